" Reading a buffer as code, for indenting: what is a comment or a string, and which brackets are open.

let s:SKIP = 'synIDattr(synID(line("."), col("."), 0), "name") =~? "comment\\|string\\|char"'
" How many lines back a partner is looked for.
let s:REACH = 300
let s:TEXT_START = '^\%(\a\{,2}#*["''`]\|[/%]\|<!--\|--\[\|#\=\[=*\[\|{-\|\h\w*\s*=>\)'
let s:TEXT_END = '\%(["''`]\|\*/\|-->\|\]\]\|-}\)$'

function s:IsText(line, column)
  return match(map(synstack(a:line, a:column), 'synIDattr(v:val, "name")'), 'String$\|BlockComment$\|Documentation$') >= 0
endfunction

" Whether a line starts within a string or a comment that began above it.
function denim#code#IsInText(line)
  if a:line <= 1 || !s:IsText(a:line, 1)
    return v:false
  endif
  let above = getline(a:line - 1)
  return getline(a:line) !~ s:TEXT_START || (above !~ s:TEXT_END && s:IsText(a:line - 1, max([1, len(above)])))
endfunction

" A line without its comments and the insides of its strings.
function denim#code#Of(line)
  let text = getline(a:line)
  if denim#code#IsInText(a:line)
    " Only what follows the end of the text counts.
    let isText = s:IsText(a:line, max([1, len(text)]))
    return isText && text !~ '["''`]$' ? '' : isText ? '""' : trim(matchstr(text, '[])},;{[:space:]]*$'))
  elseif &filetype ==# 'vim' && text =~ '^\s*"'
    return ''
  endif
  let quoted = '"\%(\\.\|[^"\\]\)*"\|`[^`]*`\|' .. get(b:denim_indent, 'quoted', '''\%(\\.\|[^''\\]\)*''')
  let text = substitute(text, quoted, '""', 'g')
  for leader in filter(['/*', '<!--'], 'stridx(&comments, v:val) >= 0')
    let text = substitute(text, '\V' .. leader .. '\.\{-}\%(*/\|-->\|\$\)', '', 'g')
  endfor
  for leader in filter(split(&comments, ','), 'v:val =~ ''^b\=:[^"\\]''')
    let text = substitute(text, '\%(^\|\s\)\V' .. matchstr(leader, ':\zs.*') .. '\.\*', '', '')
  endfor
  return substitute(text, '\s\+$', '', '')
endfunction

" The nearest line above that holds code, or 0.
function denim#code#Previous(line)
  let line = prevnonblank(a:line - 1)
  while line > 0 && denim#code#Of(line) == ''
    let line = prevnonblank(line - 1)
  endwhile
  return line
endfunction

" The brackets of a text that have no partner in it.
function denim#code#Unpaired(code)
  let [brackets, before] = [substitute(a:code, '[^][(){}]', '', 'g'), '']
  while brackets != before
    let [before, brackets] = [brackets, substitute(brackets, '()\|\[\]\|{}', '', 'g')]
  endwhile
  return brackets
endfunction

" Where {open} stands that is not yet closed at a place, no higher than the line {top}; [0, 0] if nowhere.
function denim#code#Opener(line, column, open, close, top = 0)
  call cursor(a:line, a:column)
  let skip = s:SKIP .. ' || col(".") <= matchend(getline("."), get(b:denim_indent, "ignored", "^$"))'
  return searchpairpos(a:open, '', a:close, 'bW', skip, a:top > 0 ? a:top : max([1, a:line - s:REACH]))
endfunction

" The line from which brackets or a string run on into {line}; else {line} itself.
function denim#code#Start(line)
  let [line, brackets] = [a:line, '']
  while line > 0 && line > a:line - s:REACH
    let code = substitute(denim#code#Of(line), get(b:denim_indent, 'ignored', '^$'), '', '')
    let brackets = matchstr(denim#code#Unpaired(code .. brackets), '^[])}]*')
    if brackets == '' && !denim#code#IsInText(line)
      return line
    endif
    let line = prevnonblank(line - 1)
  endwhile
  return a:line
endfunction
