" Syntax of JSON.

if exists('b:current_syntax')
  finish
endif

syntax match jsonNumber /-\=\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=/
syntax keyword jsonBoolean true false null
syntax match jsonSpecialChar contained /\\\%(u\x\{4}\|.\)/
syntax match jsonString /"\%([^"\\]\|\\.\)*"/ contains=jsonSpecialChar
syntax match jsonLabel /"\%([^"\\]\|\\.\)*"\ze\s*:/ contains=jsonSpecialChar
syntax match jsonDelimiter /[][{}]/
call denim#syntax#Finish('json', 'json')
