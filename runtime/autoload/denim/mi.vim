" The strings of GDB/MI, which are written as in C.

let s:STRING = '"\%(\\.\|[^"\\]\)*"'
let s:ESCAPES = #{n: "\n", t: "\t", r: '', e: "\e"}

function denim#mi#Quote(text)
  return '"' .. escape(a:text, '"\') .. '"'
endfunction

function denim#mi#Unquote(text)
  return substitute(matchstr(a:text, s:STRING)[1 : -2], '\\\(\o\{3}\|.\)',
        \ {found -> len(found[1]) == 3 ? printf('%c', str2nr(found[1], 8)) : get(s:ESCAPES, found[1], found[1])}, 'g')
endfunction

" The first field of that name in a record; empty if there is none.
function denim#mi#Field(record, name)
  return denim#mi#Unquote(matchstr(a:record, '[,{]' .. a:name .. '=\zs' .. s:STRING))
endfunction
