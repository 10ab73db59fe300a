" :Man [section] page, or :Man page(section)

function denim#man#Open(modifiers, ...)
  let [page, section] = a:0 > 1 ? [a:2, a:1] : matchlist(a:1, '\([[:alnum:]_.:+-]*\)\%((\(\w*\))\)\=')[1 : 2]
  if !executable('man')
    echoerr 'The program "man" is not installed'
    return
  endif
  let words = (section == '' ? [page] : [section, page])->map('shellescape(v:val)')
  let lines = systemlist(printf('MANPAGER=cat MANWIDTH=%d man -- %s 2>/dev/null', min([winwidth(0), 120]), join(words)))
  if v:shell_error != 0 || empty(lines)
    echoerr 'No manual entry for' page
    return
  endif
  execute 'silent' a:modifiers (&filetype ==# 'man' ? 'edit' : 'split') fnameescape(printf('man://%s(%s)', page, section))
  setlocal buftype=nofile bufhidden=hide noswapfile modifiable
  silent keepjumps %delete _
  call setline(1, lines->map({_, line -> substitute(line, ".\b\\|\e\\[[0-9;]*m", '', 'g')}))
  setlocal nomodified nomodifiable filetype=man
endfunction
