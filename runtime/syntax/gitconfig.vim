" Syntax of Git's configuration.

if exists('b:current_syntax')
  finish
endif

syntax match gitconfigKeyword /^\s*\[[^]]*\]/ contains=gitconfigString
syntax match gitconfigIdentifier /^\s*\a[[:alnum:]-]*/
syntax keyword gitconfigBoolean true false yes no on off
call denim#syntax#Strings('gitconfig', ['"'])
syntax match gitconfigEscape /\\./
call denim#syntax#Comments('gitconfig', '[#;]')
call denim#syntax#Finish('gitconfig', 'gitconfig', #{Escape: 'SpecialChar'})
