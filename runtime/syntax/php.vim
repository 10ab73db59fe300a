" Syntax of PHP, inside HTML.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/html.vim
unlet! b:current_syntax
call denim#syntax#Embed('phpCode', 'phpcode')
syntax region phpRegion matchgroup=Delimiter start=/<?\%(php\|=\)\=/ end=/?>/ contains=@phpCode
      \ containedin=htmlTag,htmlString
syntax sync fromstart
let b:current_syntax = 'php'
