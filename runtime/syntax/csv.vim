" Syntax of comma-separated values, with a colour for each column.

if exists('b:current_syntax')
  finish
endif

let s:colours = ['Normal', 'Identifier', 'Statement', 'Type', 'Constant', 'PreProc']
let s:separator = escape(get(b:, 'csv_delimiter', ','), '/\]^-')
let s:field = printf('\%%("\%%([^"]\|""\)*"\)\=[^%s]*[%s]\=', s:separator, s:separator)
for s:index in range(len(s:colours))
  execute printf('syntax match csvColumn%d contained /%s/ nextgroup=csvColumn%d', s:index, s:field, (s:index + 1) % 6)
  if s:index > 0
    execute 'highlight default link csvColumn' .. s:index s:colours[s:index]
  endif
endfor
execute printf('syntax match csvFirst /^%s/ nextgroup=csvColumn1', s:field)
let b:current_syntax = 'csv'
