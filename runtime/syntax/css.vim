" Syntax of CSS.

if exists('b:current_syntax')
  finish
endif

syntax match cssIdentifier /[.#][[:alpha:]_-][[:alnum:]_-]*/
syntax match cssPreProc /::\=\a[[:alnum:]-]*\|@[[:alnum:]-]\+/
syntax match cssStatement /[[:alnum:]_.#:-]\@1<!\a[[:alnum:]-]*\ze[^;{}()]*[{,]\s*$/
syntax region cssDeclaration matchgroup=cssType start=/\%(^\|[{;]\)\@1<=\s*[-[:alpha:]][[:alnum:]-]*\ze\s*:\%([^{]*$\|[^{]*[;}]\)/
      \ matchgroup=NONE end=/\ze[;{}]/ contains=cssNumber,cssFunction,cssString,cssSpecial,cssBlockComment,@cssInValue
syntax match cssNumber contained /#\x\{3,8}\>\|[[:alnum:]-]\@1<!-\=\.\=\d[0-9.]*\%(%\|\a*\)/
syntax match cssFunction contained /[[:alpha:]-]\+\ze(/
syntax match cssString contained /\%(url(\)\@4<=[^'")]\+/
syntax match cssSpecial contained /!\s*important/
call denim#syntax#Strings('css', ['"', "'"])
call denim#syntax#Comments('css', '', '/\*', '\*/')
call denim#syntax#Finish('css', 'css')
