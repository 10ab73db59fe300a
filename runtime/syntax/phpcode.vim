" Syntax of the code between PHP's tags.

if exists('b:current_syntax')
  finish
endif

syntax case ignore
call denim#syntax#Numbers('php')
call denim#syntax#Strings('php', ['"'], 'multiline')
call denim#syntax#Comments('php', '\%(//\|#\[\@!\)', '/\*', '\*/')
call denim#syntax#Keywords('php', #{
      \ Include: 'namespace use require require_once include include_once',
      \ Statement: 'return break continue yield echo print exit die isset unset empty function fn declare',
      \ Conditional: 'if elseif else endif switch case default match',
      \ Repeat: 'for foreach endforeach while endwhile do as',
      \ Exception: 'try catch finally throw',
      \ Operator: 'new clone instanceof and or xor',
      \ Structure: 'class interface trait enum extends implements',
      \ StorageClass: 'public protected private static final abstract readonly const global',
      \ Type: 'array bool int float string void mixed callable iterable object self parent',
      \ Constant: 'null true false'})
syntax case match
syntax match phpIdentifier /\$\h\w*/
syntax cluster phpInString contains=phpIdentifier
syntax region phpString start=/'/ skip=/\\./ end=/'/
syntax region phpString start=/<<<['"]\=\z(\h\w*\)/ end=/^\s*\z1\>/ contains=phpIdentifier
call denim#syntax#Finish('php', 'php')
