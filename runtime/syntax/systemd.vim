" Syntax of systemd's units.

if exists('b:current_syntax')
  finish
endif

syntax match systemdType /^\s*\w[[:alnum:]-]*\ze\s*=/
syntax match systemdSpecial /^\s*\[.*\]/
syntax match systemdBoolean /=\@1<=\%(yes\|no\|true\|false\|on\|off\)$/
call denim#syntax#Comments('systemd', '^\s*[#;]')
syntax match systemdSpecial /%\a\|\$\%(\h\w*\|{\w*}\)/
call denim#syntax#Finish('systemd', 'systemd')
