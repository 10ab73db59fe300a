" Syntax of Terraform.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('terraform')
call denim#syntax#Strings('terraform', ['"'])
call denim#syntax#Comments('terraform', '\%(#\|//\)', '/\*', '\*/')
call denim#syntax#Keywords('terraform', #{
      \ Repeat: 'for in if',
      \ Type: 'string number bool list map set object tuple any',
      \ Constant: 'true false null'})
syntax match terraformStructure /^\s*\zs\h[[:alnum:]_-]*\ze\%(\s\+"[^"]*"\)*\s*{/
syntax match terraformIdentifier /\h[[:alnum:]_-]*\ze\s*=[^=>]/
syntax match terraformFunction /\h\w*\ze(/
syntax cluster terraformInString contains=terraformInterpolation
syntax region terraformInterpolation contained matchgroup=terraformSpecial start=/[$%]{/ end=/}/ contains=TOP
syntax region terraformString start=/<<-\=\z(\h\w*\)$/ end=/^\s*\z1$/ contains=terraformInterpolation
call denim#syntax#Finish('terraform', 'terraform')
