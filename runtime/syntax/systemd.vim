" Syntax of systemd's units.

if exists('b:current_syntax')
  finish
endif

syntax match systemdType /^\s*\w[[:alnum:]-]*\ze\s*=/ nextgroup=systemdString skipwhite
syntax match systemdString contained /=.*/hs=s+1 contains=systemdSpecial,systemdBoolean
" The values of these are a command or capabilities, not text.
syntax match systemdType /^\%(ExecStart\|CapabilityBoundingSet\|AmbientCapabilities\)\ze=/ nextgroup=systemdIdentifier
syntax match systemdIdentifier contained /=.*/hs=s+1 contains=systemdSpecial
syntax match systemdSpecial /^\s*\[.*\]/
syntax match systemdBoolean contained /=\@1<=\%(yes\|no\|true\|false\|on\|off\)$/
call denim#syntax#Comments('systemd', '^\s*[#;]')
syntax match systemdSpecial /%\a\|\$\%(\h\w*\|{\w*}\)/
call denim#syntax#Finish('systemd', 'systemd')
