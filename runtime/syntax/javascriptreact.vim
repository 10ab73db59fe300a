" Syntax of JavaScript with JSX.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/jsx.vim syntax/javascript.vim
let b:current_syntax = 'javascriptreact'
