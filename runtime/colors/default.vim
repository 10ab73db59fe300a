" The built-in colours, which follow 'background'.
highlight clear Normal
set background&
highlight clear
if exists('syntax_on')
  syntax reset
endif
let colors_name = 'default'
