" Syntax of cron's tables.

if exists('b:current_syntax')
  finish
endif

syntax match crontabNumber /^\s*[0-9*]\S*\%(\s\+\S\+\)\{4}/ nextgroup=crontabStatement skipwhite
syntax match crontabSpecial /^\s*@\l\+/ nextgroup=crontabStatement skipwhite
syntax match crontabStatement contained /\S.*/
syntax match crontabIdentifier /^\s*\h\w*\ze\s*=/
call denim#syntax#Comments('crontab', '^\s*#')
call denim#syntax#Finish('crontab', 'crontab')
