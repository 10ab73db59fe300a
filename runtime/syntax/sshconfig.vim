" Syntax of the SSH client's configuration.

if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match sshconfigKeyword /^\s*\a\w*/
syntax match sshconfigTitle /^\s*\%(host\|match\)\s.*/
syntax keyword sshconfigBoolean yes no ask auto none
syntax match sshconfigNumber /\s\zs\d\+$/
syntax match sshconfigSpecial /%\a/
syntax match sshconfigString /"[^"]*"/
call denim#syntax#Comments('sshconfig', '\S\@1<!#')
call denim#syntax#Finish('sshconfig', 'sshconfig')
