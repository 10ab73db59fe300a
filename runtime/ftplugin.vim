" Switches the loading of filetype plugins on.

if exists('did_load_ftplugin')
  finish
endif
let did_load_ftplugin = 1

function s:Load(types)
  if exists('b:undo_ftplugin')
    execute b:undo_ftplugin
    unlet! b:undo_ftplugin b:did_ftplugin
  endif
  for type in split(a:types, '\.')
    execute printf('runtime! ftplugin/%s.vim ftplugin/%s_*.vim ftplugin/%s/*.vim', type, type, type)
  endfor
endfunction

augroup filetypeplugin
  autocmd FileType * call s:Load(expand('<amatch>'))
augroup END
