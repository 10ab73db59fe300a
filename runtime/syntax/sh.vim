" Syntax of the Bourne shell and its heirs.

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,.,/
syntax match shNumber /\<\d\+\>/
call denim#syntax#Comments('sh', '\%(^\|[[:space:];]\)\@1<=#')
call denim#syntax#Keywords('sh', #{
      \ Conditional: 'if then elif else fi case esac',
      \ Repeat: 'for while until select in do done',
      \ Keyword: 'function export local readonly declare typeset set unset',
      \ Statement: 'alias break cd command continue eval exec exit getopts printf read return shift source test
      \ trap umask wait true false'})
syntax match shIdentifier /\<\h\w*\ze+\==/
syntax match shFunction /^\s*\zs\h[[:alnum:]_:-]*\ze\s*()/
syntax keyword shStatement echo nextgroup=shWords skipwhite
syntax region shWords contained start=/[^-[:space:];|&<>)`#"']/ skip=/\\./ end=/\ze\%([;|&<>)`]\|\s#\|\s\d>\)\|$/
      \ contains=shVariable,shSubstitution,shString,shSpecialChar
syntax match shOperator /&&\|||\|[|;]\|\d\=[<>]\+&\=/
syntax match shSpecialChar /\\./
syntax match shVariable /\$\%(\h\w*\|[-0-9@*#?$!]\)/
syntax region shVariable start=/\${/ end=/}/ contains=shVariable,shString,shSubstitution,shSpecialChar
syntax region shSubstitution matchgroup=shSpecial start=/\$(/ end=/)/ contains=TOP
syntax region shSubstitution matchgroup=shSpecial start=/`/ skip=/\\./ end=/`/ contains=shVariable,shString
syntax region shGroup contained containedin=shSubstitution,shGroup transparent start=/(/ end=/)/
syntax region shString matchgroup=shOperator start=/'/ end=/'/
syntax region shString start=/\$'/ skip=/\\./ end=/'/ contains=shSpecialChar
syntax region shString matchgroup=shOperator start=/"/ skip=/\\./ end=/"/
      \ contains=@Spell,shVariable,shSubstitution,shSpecialChar
syntax region shString matchgroup=shOperator start=/<\@1<!<<-\=\s*\z(\h\w*\).*/ matchgroup=NONE end=/^\t*\z1$/
      \ contains=shVariable,shSubstitution,shSpecialChar
syntax region shString matchgroup=shOperator start=/<\@1<!<<-\=\s*['"\\]\z(\w\+\).*/ matchgroup=NONE end=/^\t*\z1$/
call denim#syntax#Finish('sh', 'sh', #{Variable: 'PreProc', Words: 'String'})
