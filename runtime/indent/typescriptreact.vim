if exists('b:did_indent')
  finish
endif

runtime! indent/typescript.vim
let b:denim_indent.tags = 1
setlocal indentkeys+=<>>
