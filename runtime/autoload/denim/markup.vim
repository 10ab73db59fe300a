" Indenting by tags, for HTML, XML and JSX.

let s:NAME = '[[:alpha:]][[:alnum:]:._-]*'
" Elements without content, and the outermost, whose content is not indented.
let s:VOID = '\c<\%(area\|base\|br\|col\|embed\|hr\|html\|img\|input\|link\|meta\|source\|track\|wbr\)\>[^<>]*>'
" A word before it makes "<" the start of type arguments.
let s:OPENING = '\w\@1<!<\%(' .. s:NAME .. '\|>\@=\)'
let s:MOST_ATTRIBUTE_LINES = 50

" Without what is in braces, where ">" is an operator.
function s:Code(line)
  return substitute(denim#code#Of(a:line), '={\%([^{}]\|{[^{}]*}\)*}\|=>', '""', 'g')
endfunction

" Without the elements that are complete.
function s:Unpaired(code)
  let code = substitute(&filetype ==# 'html' ? substitute(a:code, s:VOID, '', 'g') : a:code, '<[^<>]*/>', '', 'g')
  let before = ''
  while code != before
    let [before, code] = [code, substitute(code, '<\(' .. s:NAME .. '\)\>[^<]*</\1>', '', 'g')]
  endwhile
  return code
endfunction

" The line that starts the tag whose attributes go on to {line}, or 0.
function s:TagStart(line)
  for line in range(a:line, max([1, a:line - s:MOST_ATTRIBUTE_LINES]), -1)
    if indent(line) > indent(a:line) || getline(line) == ''
      continue
    elseif s:Code(line) =~ s:OPENING .. '[^<>]*$'
      return line
    elseif s:Code(line) =~ '>$'
      break
    endif
  endfor
  return 0
endfunction

function s:ElementIndent(line, column, name)
  let opening = '\V<' .. a:name .. '\m\%(>\|\_s\%(\%(=>\|\_[^<>]\)*/>\)\@!\)'
  let [line, _] = denim#code#Opener(a:line, a:column, opening, '\V</' .. a:name .. '>')
  return line == 0 ? -1 : indent(line)
endfunction

" Gives v:none where tags do not decide it.
function denim#markup#Indent(line, previous)
  let text = getline(a:line)
  if text =~ '^\s*</'
    return s:ElementIndent(a:line, match(text, '\S') + 1, matchstr(text, '</\zs[^>\\]*'))
  elseif text =~ '^\s*/\=>'
    let start = s:TagStart(a:previous)
    return start == 0 ? v:none : indent(start)
  endif
  let [start, code] = [a:previous, s:Code(a:previous)]
  if start > 1 && code =~ '^[^<]*>' && s:TagStart(start - 1) > 0
    let start = s:TagStart(start - 1)
    let code = matchstr(s:Code(start), s:OPENING .. '\ze[^<>]*$') .. ' ' .. matchstr(code, '/\=>.*')
  endif
  let code = s:Unpaired(code)
  let closed = matchstr(code, '.*\S.*\zs</[^>\\]*>\ze[^<]*$')
  if code =~ s:OPENING .. '\%([^<>]*>\|\s[^<>]*$\|$\)[^<]*$' && code !~ '[[({]$'
    return indent(start) + shiftwidth()
  elseif closed != '' && start == a:previous
    return s:ElementIndent(start, strridx(getline(start), closed) + 1, closed[2 : -2])
  endif
  return start == a:previous ? v:none : indent(start)
endfunction
