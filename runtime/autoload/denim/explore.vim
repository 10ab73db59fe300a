" The directory browser.

function denim#explore#Open(command, folder)
  let name = expand('%:t')
  let command = a:command ==# 'edit' && &modified && !&hidden ? 'split' : a:command
  execute command fnameescape(a:folder != '' ? expand(a:folder) : expand('%:p:h'))
  call s:GoTo(name)
endfunction

" Opens or closes a narrow list at the left, whose files open in the window that was left for it.
function denim#explore#Toggle(folder)
  if win_id2win(get(t:, 'explorer_window')) > 0 && winnr('$') > 1
    call win_execute(t:explorer_window, 'close')
    return
  endif
  execute 'topleft vertical 30split' fnameescape(a:folder != '' ? expand(a:folder) : getcwd())
  setlocal winfixwidth
  let t:explorer_window = win_getid()
endfunction

function s:Pick(command)
  let path = s:Path()
  if a:command ==# 'edit' && win_getid() == get(t:, 'explorer_window') && !isdirectory(path)
    execute winnr('#') > 1 ? 'wincmd p' : 'wincmd l'
  endif
  execute a:command fnameescape(path)
endfunction

function s:GoTo(name)
  call search('\V\^' .. escape(a:name, '\') .. '/\=\$', 'cw')
endfunction

function s:Path()
  return simplify(b:explored .. getline('.'))
endfunction

function s:Up()
  let name = fnamemodify(b:explored, ':h:t')
  execute 'edit' fnameescape(fnamemodify(b:explored, ':h:h'))
  call s:GoTo(name)
endfunction

function s:Create(kind)
  let name = input(a:kind ==# 'file' ? 'New file: ' : 'New folder: ')
  if name != '' && a:kind ==# 'file'
    execute 'edit' fnameescape(b:explored .. name)
  elseif name != ''
    call mkdir(b:explored .. name, 'p')
    call denim#explore#List()
    call s:GoTo(name)
  endif
endfunction

function s:Rename()
  let from = substitute(s:Path(), '/$', '', '')
  let to = input('Rename to: ', from, 'file')
  if to != '' && to !=# from && (getftype(to) != '' || rename(from, to) != 0)
    echoerr 'Cannot rename to' to
  endif
  call denim#explore#List()
endfunction

" A folder must be empty.
function s:Delete()
  let path = s:Path()
  if confirm('Delete ' .. path .. '?', "&Yes\n&No", 2) == 1 && delete(path, path =~ '/$' ? 'd' : '') != 0
    echoerr 'Cannot delete' path
  endif
  call denim#explore#List()
endfunction

function denim#explore#List()
  let b:explored = expand('%:p')
  let [folders, files] = [[], []]
  for name in readdir(b:explored)
    if isdirectory(b:explored .. name)
      call add(folders, name .. '/')
    else
      call add(files, name)
    endif
  endfor
  let view = winsaveview()
  setlocal buftype=nowrite bufhidden=hide noswapfile nobuflisted modifiable noreadonly undolevels=-1
  silent keepjumps %delete _
  call setline(1, ['../'] + folders + files)
  setlocal nomodified nomodifiable filetype=directory
  call winrestview(view)
  syntax match Directory +.*/$+
  for [key, command] in items({'<CR>': 'edit', 'o': 'split', 'v': 'vsplit', 't': 'tabedit'})
    execute 'nnoremap <buffer>' key '<Cmd>call <SID>Pick("' .. command .. '")<CR>'
  endfor
  nnoremap <buffer> - <Cmd>call <SID>Up()<CR>
  nnoremap <buffer> % <Cmd>call <SID>Create('file')<CR>
  nnoremap <buffer> <nowait> d <Cmd>call <SID>Create('folder')<CR>
  nnoremap <buffer> R <Cmd>call <SID>Rename()<CR>
  nnoremap <buffer> D <Cmd>call <SID>Delete()<CR>
  nnoremap <buffer> <C-L> <Cmd>call denim#explore#List()<CR>
endfunction
