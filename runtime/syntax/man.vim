" Syntax of manual pages.

if exists('b:current_syntax')
  finish
endif

syntax match manPreProc /\<[[:alnum:]_.:-]\+(\d\w*)/
syntax match manConstant /\%(^\s*\|, \)\@12<=--\=[[:alnum:]][[:alnum:]-]*/
syntax match manStatement /^\u.*\|^   \u.*/
syntax match manTitle /\%^.*/
call denim#syntax#Finish('man', 'man')
