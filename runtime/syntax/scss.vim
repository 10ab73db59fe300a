" Syntax of SCSS.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/css.vim
syntax match scssIdentifier /\$[[:alnum:]_-]\+/
syntax match scssSpecial /&\|#{[^}]*}/
call denim#syntax#Comments('scss', ':\@1<!//')
syntax cluster cssInValue add=scssIdentifier,scssSpecial,scssComment
call denim#syntax#Finish('scss', 'scss')
