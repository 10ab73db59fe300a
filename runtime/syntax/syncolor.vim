" The colours of the groups that syntax files link to.

if get(g:, 'syntax_cmd', 'on') ==# 'skip'
  finish
endif
let s:command = get(g:, 'syntax_cmd', 'on') ==# 'enable' ? 'highlight default ' : 'highlight '
let s:link = get(g:, 'syntax_cmd', 'on') ==# 'reset' ? 'highlight! link ' : s:command .. 'link '
let s:dark = &background ==# 'dark'

" A group, its look without colours, and its terminal and true colour on a light and on a dark background.
for [s:group, s:plain, s:light, s:night] in [
      \ ['Comment', 'bold', 'DarkBlue Blue', 'Cyan #80a0ff'],
      \ ['Constant', 'underline', 'DarkRed Magenta', 'Magenta #ffa0a0'],
      \ ['Special', 'bold', 'DarkMagenta #6a5acd', 'LightRed Orange'],
      \ ['Identifier', 'underline', 'DarkCyan DarkCyan', 'Cyan #40ffff cterm=bold'],
      \ ['Statement', 'bold', 'Brown Brown gui=bold', 'Yellow #ffff60 gui=bold'],
      \ ['PreProc', 'underline', 'DarkMagenta #6a0dad', 'LightBlue #ff80ff'],
      \ ['Type', 'underline', 'DarkGreen SeaGreen gui=bold', 'LightGreen #60ff60 gui=bold'],
      \ ['Underlined', 'underline', 'DarkMagenta SlateBlue cterm=underline gui=underline',
      \   'LightBlue #80a0ff cterm=underline gui=underline'],
      \ ['Ignore', 'NONE', 'White bg', 'Black bg'],
      \ ['Error', 'reverse', 'White White ctermbg=Red guibg=Red', 'White White ctermbg=Red guibg=Red'],
      \ ['Todo', 'standout', 'Black Blue ctermbg=Yellow guibg=Yellow', 'Black Blue ctermbg=Yellow guibg=Yellow']]
  let [s:terminal, s:true; s:rest] = split(s:dark ? s:night : s:light)
  execute s:command .. s:group 'term=' .. s:plain 'cterm=NONE ctermbg=NONE gui=NONE guibg=NONE'
        \ 'ctermfg=' .. s:terminal 'guifg=' .. s:true join(s:rest)
endfor

for [s:target, s:groups] in [
      \ ['Constant', 'String Character Number Boolean'],
      \ ['Number', 'Float'],
      \ ['Identifier', 'Function'],
      \ ['Statement', 'Conditional Repeat Label Operator Keyword Exception'],
      \ ['PreProc', 'Include Define Macro PreCondit'],
      \ ['Type', 'StorageClass Structure Typedef'],
      \ ['Special', 'Tag SpecialChar Delimiter SpecialComment Debug']]
  for s:group in split(s:groups)
    execute s:link .. s:group s:target
  endfor
endfor
