" Syntax of e-mail.

if exists('b:current_syntax')
  finish
endif

syntax spell toplevel
syntax region mailHeaders start=/\%^\%(From \|[[:alnum:]-]\+:\)/ end=/^$/ contains=mailType,mailStatement,mailSpecial
syntax match mailType contained /^[[:alnum:]-]\+:/
syntax match mailStatement contained /^Subject:.*/ contains=@Spell
syntax match mailSpecial /[[:alnum:]._+-]\+@[[:alnum:].-]\+/
syntax match mailUnderlined +\<https\=://[^[:space:]>]\++
syntax match mailComment /^>.*/
syntax match mailIdentifier /^> \=>.*/
syntax region mailPreProc start=/^-- $/ end=/\%$/
syntax sync minlines=100
call denim#syntax#Finish('mail', 'mail')
