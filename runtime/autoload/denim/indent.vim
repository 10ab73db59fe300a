" Indenting by brackets and by a language's own words. The rules are patterns, each optional:
"   opens      a line after which the indent grows
"   closes     a line that stands one step further out
"   ends       a statement after which the indent shrinks
"   single     a line after which only the next statement is indented
"   continues  a line that goes on from the one before
"   trails     a line that the next one goes on from
"   label      a line such as "case", which stands one step inside the braces around it
"   flush      a line such as "case", which stands level with the braces around it
"   clause     a line that opens a list which ends at a brace, as "where" does
"   item       the start of a line whose end the next line lines up with
"   partner    a line such as "else" in a language where indent has meaning; there a line is never moved inward
"   kept       a line that is left as it is
"   ignored    the start of a line, whose brackets do not count
"   quoted     a string in single quotes
" and these:
"   block      the patterns that start and end a block whose end lines up with its start, whatever lies between
"   aligns     the lines in a bracket line up with the text that follows it
"   tags       there are tags as in XML

let s:HEADER = '^\s*\%(}\s*\)\=\%(else\|els\=if\|if\|unless\|for\|while\|until\|switch\|match\|class\)\>'

function denim#indent#Use(rules, keys = '')
  let b:denim_indent = a:rules
  call denim#filetype#Indent('autoindent indentexpr=denim#indent#Get(v:lnum) indentkeys=0{,0},0),0],!^F,o,O'
        \ .. (a:keys == '' ? '' : ',' .. a:keys))
endfunction

" The rules of a language with C's statements, and those in {more}.
function denim#indent#UseBraces(more = {})
  call denim#indent#Use(extend(#{
        \ opens: '^\s*\%(case\>.*\|default\):$',
        \ label: '^\s*\%(case\>\|default\s*:$\)',
        \ continues: '^\s*\%(?\=\.\%(\h\|$\)\|->\|\%([?:+.]\|&&\|||\|??\|?:\)\%( \|$\)\)',
        \ trails: '\s\%([-+*.?=|&]\|&&\|||\|??\|=>\|[-+]=\)$',
        \ single: '^\s*\%(\%(}\s*\)\=else\|do\|\%(}\s*\)\=\%(else \=\)\=\%(if\|for\|foreach\|while\)\s*(.*)\)$'},
        \ a:more), '0.,0=..,0?,0=&&,0=\|\|,0=->,0=else,:')
endfunction

function s:Is(rule, text)
  return get(b:denim_indent, a:rule, '') != '' && a:text =~# b:denim_indent[a:rule]
endfunction

function s:Joined(first, last)
  return join(map(range(a:first, a:last), 'denim#code#Of(v:val)'))
endfunction

function s:GoesOn(previous, line)
  let code = denim#code#Of(a:previous)
  return code !~ '[[({]$' && (s:Is('continues', getline(a:line)) || s:Is('trails', code))
endfunction

" The first line of the statement that {line} is part of.
function s:Statement(line)
  let start = denim#code#Start(a:line)
  let previous = denim#code#Previous(start)
  while previous > 0 && s:GoesOn(previous, start) && denim#code#Unpaired(denim#code#Of(previous)) !~ '[[({]$'
    let start = denim#code#Start(previous)
    let previous = denim#code#Previous(start)
  endwhile
  return start
endfunction

" The indent from which a block that opens in {line} counts.
function s:BlockIndent(line)
  let statement = s:Statement(a:line)
  return indent(getline(statement) =~# s:HEADER ? statement : denim#code#Start(a:line))
endfunction

" For a line in a bracket that opened at or after {start}. Else -1.
function s:InBracket(line, start)
  let [line, column] = denim#code#Opener(a:line, 1, '[[({]', '[])}]', a:start)
  if line == 0
    return -1
  endif
  let code = denim#code#Of(line)
  if get(b:denim_indent, 'aligns') && code !~ '[[({]$\|{\s*|.*|$' && code !~ '\<do\>'
    return virtcol([line, matchend(getline(line), '\s*', column)])
  endif
  return s:BlockIndent(line) + shiftwidth()
endfunction

function s:Continued(previous)
  let [start, statement] = [denim#code#Start(a:previous), s:Statement(a:previous)]
  let followsBlock = getline(a:previous) =~ '^\s*[])}]\+$'
  let isOperand = denim#code#Of(denim#code#Previous(start)) =~ '($' && denim#code#Of(a:previous) =~ '[-+&|]$'
  return indent(start) + (start == statement && !followsBlock && !isOperand ? shiftwidth() : 0)
endfunction

" For a line that starts with "else", the line of its "if"; for any other, that line.
function s:IfOf(line)
  let line = a:line
  if getline(line) =~ '^\s*else$'
    while line > 1 && (line == a:line || indent(line) > indent(a:line))
      let line = denim#code#Previous(line)
    endwhile
  endif
  return line
endfunction

" The indent after a statement, which may have been the one body of an "if" or of several.
function s:AfterStatement(statement, line)
  let [outer, text] = [a:statement, getline(a:line)]
while text !~ '^\s*{' && getline(outer) !~ '^\s*{' && s:Is('single', denim#code#Of(denim#code#Previous(outer)))
    let outer = s:IfOf(denim#code#Previous(outer))
    if text =~ '^\s*else\>' && getline(outer) =~ '\<if\>'
      break
    endif
  endwhile
  return indent(outer)
endfunction

" The nearest line above that has less indent.
function s:Outer(line)
  let line = a:line
  while line > 0 && indent(line) >= indent(a:line)
    let line = prevnonblank(line - 1)
  endwhile
  return line
endfunction

function s:After(previous, line)
  let code = denim#code#Of(a:previous)
  let start = denim#code#Start(a:previous)
  let inside = start < a:previous || code =~ '[[({]' ? s:InBracket(a:line, start) : -1
  let isBrace = getline(a:line) =~ '^\s*{'
  if s:Is('item', code)
    return matchend(code, b:denim_indent.item) + (s:Is('opens', code) ? shiftwidth() : 0)
  elseif inside >= 0
    return inside
  elseif s:Is('opens', code) || (!isBrace && code =~ '[^;}]$' && s:Is('single', s:Joined(start, a:previous)))
    return s:BlockIndent(a:previous) + shiftwidth()
elseif isBrace && has_key(b:denim_indent, 'clause') && s:Is('clause', getline(s:Outer(a:previous)))
    return indent(s:Outer(a:previous))
  elseif s:GoesOn(a:previous, a:line)
    return s:Continued(a:previous)
  endif
  let statement = s:Statement(a:previous)
  let ends = has_key(b:denim_indent, 'ends') && s:Is('ends', s:Joined(statement, a:previous))
  return s:AfterStatement(statement, a:line) - ends * shiftwidth()
endfunction

" Where indent has meaning, a line that the user moved outward stays there.
function s:Offside(line, previous, amount)
  if s:Is('partner', getline(a:line)) && getline(a:line) != ''
    let [line, body] = [a:previous, indent(s:Statement(a:previous))]
    while line > 1 && (indent(line) >= body || getline(line) !~ '^\s*\%(if\|elif\|for\|while\|try\|except\)\>')
      let line = prevnonblank(line - 1)
    endwhile
    return min([indent(line), indent(a:line)])
  endif
  let opensBlock = a:amount > indent(a:previous) && !denim#code#IsInText(prevnonblank(a:line - 1))
  return opensBlock || getline(a:line) !~ '\S' ? a:amount : min([a:amount, indent(a:line)])
endfunction

" For a line that lines up with where its bracket or block opened. Else v:none.
function s:ByOpener(line)
  let text = getline(a:line)
  let column = match(text, '\S') + 1
  let block = get(b:denim_indent, 'block', [])
  if !empty(block) && text =~# '^\s*' .. block[1]
    let [line, _] = denim#code#Opener(a:line, column, block[0], block[1])
  elseif text =~ '^\s*[])}]' || s:Is('label', text) || s:Is('flush', text)
    let [line, _] = denim#code#Opener(a:line, column, '[[({]', '[])}]')
  else
    return v:none
  endif
  return line == 0 ? -1 : s:BlockIndent(line) + s:Is('label', text) * shiftwidth()
endfunction

function denim#indent#Get(line)
  let text = getline(a:line)
  let above = getline(prevnonblank(a:line - 1))
  if text =~ '^\s*\*' && above =~ '^\s*/\=\*' && above !~ '\*/\s*$' && &comments =~ 'mb:\*'
    return indent(prevnonblank(a:line - 1)) + (above =~ '^\s*/')
  elseif denim#code#IsInText(a:line)
    " The end of a plain here document counts only at the margin.
    return text !~ '\S' && above =~ '<<\s*[''"]\=\h' && !denim#code#IsInText(a:line - 1) ? 0 : -1
  elseif s:Is('kept', text)
    return -1
  endif
  let previous = denim#code#Previous(a:line)
  let amount = previous == 0 ? 0 : s:ByOpener(a:line)
  if amount is v:none && get(b:denim_indent, 'tags')
    let amount = denim#markup#Indent(a:line, previous)
  endif
  if amount isnot v:none
    return amount
  endif
  let amount = max([0, s:After(previous, a:line) - s:Is('closes', text) * shiftwidth()])
  return has_key(b:denim_indent, 'partner') ? s:Offside(a:line, previous, amount) : amount
endfunction

" C indenting, except that a line of annotations or attributes is no unfinished statement.
function denim#indent#Annotated(line)
  let previous = prevnonblank(a:line - 1)
  return getline(previous) =~ '^\s*\%(@\h[[:alnum:]_.]*\%((.*)\)\=\|\[.*\]\)\s*$' ? indent(previous) : cindent(a:line)
endfunction
