" Editing .gz files. The text passes through a temporary file, so that line endings and encodings are found as usual.

function denim#gzip#Read(path)
  if !filereadable(a:path)
    execute 'doautocmd BufNewFile' fnameescape(fnamemodify(a:path, ':r'))
    return
  endif
  let [plain, levels] = [tempname(), &l:undolevels]
  try
    " A file that cannot be unpacked must not be written over by an empty buffer.
    setlocal readonly
    call gzipfile(a:path, plain, 'unpack')
    setlocal noreadonly undolevels=-1
    silent execute 'noautocmd keepalt read ++edit' v:cmdarg fnameescape(plain)
    silent 1delete _
    let &l:readonly = !filewritable(a:path)
  finally
    let &l:undolevels = levels
    call delete(plain)
  endtry
  execute 'doautocmd BufReadPost' fnameescape(fnamemodify(a:path, ':r'))
endfunction

function denim#gzip#Write(path)
  let plain = tempname()
  if &readonly && !v:cmdbang && fnamemodify(a:path, ':p') ==# expand('%:p')
    echoerr "E45: 'readonly' option is set (add ! to override)"
    return
  endif
  try
    silent execute 'noautocmd keepalt write' v:cmdarg fnameescape(plain)
    call gzipfile(plain, a:path, 'pack')
  finally
    call delete(plain)
  endtry
  if fnamemodify(a:path, ':p') ==# expand('%:p')
    setlocal nomodified
  endif
  echomsg printf('"%s" %dL, %dB written', a:path, line('$'), getfsize(a:path))
endfunction
