" Setting a buffer's options so that a change of filetype takes them back.

function s:Undo(settings)
  let names = split(a:settings, '\\\@<! ')->map({_, setting -> matchstr(setting, '^\%(no\)\=\zs\a\+')})
  return 'setlocal ' .. names->sort()->uniq()->map('v:val .. "<"')->join()
endfunction

" For a filetype plugin. {settings} is an argument for :setlocal.
function denim#filetype#Set(settings)
  let b:did_ftplugin = 1
  execute 'setlocal' a:settings
  let b:undo_ftplugin = s:Undo(a:settings) .. ' | unlet! b:match_words'
endfunction

" For an indent script.
function denim#filetype#Indent(settings)
  let b:did_indent = 1
  execute 'setlocal' a:settings
  let b:undo_indent = s:Undo(a:settings)
endfunction
