" Indenting by brackets and by a language's own words. The rules are patterns, each optional:
"   opens      a line after which the indent grows
"   closes     a line that stands one step further out
"   ends       a line after which the indent shrinks
"   single     a line after which only the next line is indented
"   continues  a line that goes on from the one before
"   label      a line such as "case", which stands one step inside the braces around it
"   item       the start of a line whose end the next line lines up with
"   partner    a line such as "else" in a language where indent has meaning; there a line is never moved inward

let s:SKIP = 'synIDattr(synID(line("."), col("."), 0), "name") =~? "comment\\|string\\|character"'
let s:PAIRS = {')': '(', ']': '\[', '}': '{'}
" How many lines back a bracket's partner is looked for.
let s:REACH = 300

function denim#indent#Use(rules, keys = '')
  let b:denim_indent = a:rules
  call denim#filetype#Indent('autoindent indentexpr=denim#indent#Get(v:lnum) indentkeys=0},0),0],!^F,o,O'
        \ .. (a:keys == '' ? '' : ',' .. a:keys))
endfunction

function s:Is(rule, text)
  return has_key(b:denim_indent, a:rule) && a:text =~# b:denim_indent[a:rule]
endfunction

" A line without its comment and the insides of its strings.
function s:Code(line)
  let text = substitute(getline(a:line), '"\%(\\.\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*''', '""', 'g')
  let leader = trim(matchstr(&commentstring, '.*\ze%s'))
  if leader != '' && leader != '"'
    let text = substitute(text, '\%(^\|\s\)\V' .. escape(leader, '\') .. '\.\*', '', '')
  endif
  return substitute(text, '\s\+$', '', '')
endfunction

" The brackets of a line that have no partner in it.
function s:Unpaired(code)
  let [brackets, before] = [substitute(a:code, '[^][(){}]', '', 'g'), '']
  while brackets != before
    let [before, brackets] = [brackets, substitute(brackets, '()\|\[\]\|{}', '', 'g')]
  endwhile
  return brackets
endfunction

" The line of the bracket that is open at a place, or 0.
function s:Opener(line, column, closer)
  call cursor(a:line, a:column)
  return searchpair(s:PAIRS[a:closer], '', a:closer, 'bW', s:SKIP, max([1, a:line - s:REACH]))
endfunction

" The line where the statement starts that goes on to {line} inside brackets.
function s:Start(line)
  let closers = matchstr(s:Unpaired(s:Code(a:line)), '^[])}]*')
  if closers == ''
    return a:line
  endif
  let text = getline(a:line)
  let opener = s:Opener(a:line, strridx(text, closers[-1:]) + 1, closers[-1:])
  if opener == a:line
    let opener = s:Opener(a:line, stridx(text, closers[-1:]) + 1, closers[-1:])
  endif
  return opener > 0 && opener < a:line ? s:Start(opener) : a:line
endfunction

function s:PreviousCode(line)
  let line = prevnonblank(a:line - 1)
  while line > 0 && (s:Code(line) == '' || getline(line) =~ '^\s*\%(/\*\|\*\%([ /]\|$\)\)')
    let line = prevnonblank(line - 1)
  endwhile
  return line
endfunction

function s:After(previous, text)
  let code = s:Code(a:previous)
  let start = s:Start(a:previous)
  if s:Is('item', code)
    return matchend(code, b:denim_indent.item) + (s:Is('opens', code) ? shiftwidth() : 0)
  elseif s:Unpaired(code) =~ '[[({]$' || s:Is('opens', code) || (s:Is('single', code) && a:text !~ '^\s*{')
    return indent(start) + shiftwidth()
  endif
  let continued = s:Is('continues', a:text)
  while start > 1 && (s:Is('continues', getline(start)) || (!continued && s:Is('single', s:Code(start - 1))))
    let start = s:Start(start - 1)
  endwhile
  return indent(start) + (continued - s:Is('ends', s:Code(start))) * shiftwidth()
endfunction

" Where indent has meaning, a line that the user moved outward stays there.
function s:Offside(line, previous, amount)
  if s:Is('partner', getline(a:line)) && getline(a:line) != ''
    let line = a:previous
    while line > 1 && (indent(line) >= indent(a:previous) || getline(line) !~ '^\s*\%(if\|elif\|for\|while\|try\|except\)\>')
      let line = prevnonblank(line - 1)
    endwhile
    return min([indent(line), indent(a:line)])
  endif
  return a:amount > indent(a:previous) || getline(a:line) !~ '\S' ? a:amount : min([a:amount, indent(a:line)])
endfunction

function denim#indent#Get(line)
  let text = getline(a:line)
  let previous = s:PreviousCode(a:line)
  let above = getline(prevnonblank(a:line - 1))
  if text =~ '^\s*\*' && above =~ '^\s*/\=\*' && above !~ '\*/\s*$'
    return indent(prevnonblank(a:line - 1)) + (above =~ '^\s*/')
  elseif previous == 0
    return 0
  endif
  let closer = matchstr(text, '^\s*\zs[])}]')
  if closer != '' || s:Is('label', text)
    let opener = s:Opener(a:line, match(text, '\S') + 1, closer == '' ? '}' : closer)
    return opener == 0 ? -1 : indent(s:Start(opener)) + (closer == '' ? shiftwidth() : 0)
  endif
  let amount = max([0, s:After(previous, text) - s:Is('closes', text) * shiftwidth()])
  return has_key(b:denim_indent, 'partner') ? s:Offside(a:line, previous, amount) : amount
endfunction

" C indenting, except that a line of annotations or attributes is no unfinished statement.
function denim#indent#Annotated(line)
  let previous = prevnonblank(a:line - 1)
  return getline(previous) =~ '^\s*\%(@\h[[:alnum:]_.]*\%((.*)\)\=\|\[.*\]\)\s*$' ? indent(previous) : cindent(a:line)
endfunction
