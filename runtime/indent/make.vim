if exists('b:did_indent')
  finish
endif

function s:Indent(line)
  if getline(a:line - 1) =~ '\\$'
    return indent(a:line - 1) + (getline(a:line - 2) =~ '\\$' ? 0 : shiftwidth())
  elseif getline(a:line) =~ '\S'
    " A tab makes a line part of a recipe, so only its writer can say whether it has one.
    return -1
  endif
  let start = a:line - 1
  while getline(start - 1) =~ '\\$'
    let start -= 1
  endwhile
  return getline(start) =~ '^[^#=.[:space:]][^=]*:\%([^=]\|$\)' ? &tabstop : indent(start)
endfunction

call denim#filetype#Indent('autoindent indentkeys=!^F,o,O indentexpr=' .. expand('<SID>') .. 'Indent(v:lnum)')
