" Debugging with gdb. The work is done by denim#termdebug, which is loaded when a debugger starts.

command! -bang -nargs=* -complete=file Termdebug call denim#termdebug#Start(<bang>0, [<f-args>], [])
command! -bang -nargs=+ -complete=file TermdebugCommand
      \ call denim#termdebug#Start(<bang>0, [<f-args>][: 0], [<f-args>][1 :])

function! TermDebugSendCommand(command)
  call denim#termdebug#Console(a:command)
endfunction
