" Syntax of systemd's units.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/dosini.vim
syntax match systemdSpecial contained containedin=dosiniValue /%\a\|\$\%(\h\w*\|{\w*}\)/
call denim#syntax#Finish('systemd', 'systemd')
