" Syntax of JSON with comments.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/json.vim
call denim#syntax#Comments('jsonc', '//', '/\*', '\*/')
call denim#syntax#Finish('jsonc', 'jsonc')
