" Syntax of INI files.

if exists('b:current_syntax')
  finish
endif

syntax match dosiniType /^\s*[^=[:space:]][^=]*\ze=/ nextgroup=dosiniValue
syntax match dosiniValue contained /=.*/hs=s+1
syntax match dosiniSpecial /^\s*\[.*\]/
call denim#syntax#Comments('dosini', '^\s*[#;]')
call denim#syntax#Finish('dosini', 'dosini', #{Value: 'String'})
