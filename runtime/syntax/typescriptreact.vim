" Syntax of TypeScript with JSX.

if exists('b:current_syntax')
  finish
endif

runtime! syntax/jsx.vim syntax/typescript.vim
let b:current_syntax = 'typescriptreact'
