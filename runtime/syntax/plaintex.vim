" Syntax of plain TeX.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/tex.vim
let b:current_syntax = 'plaintex'
