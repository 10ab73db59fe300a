if exists('b:did_indent')
  finish
endif

runtime! indent/javascript.vim
let b:denim_indent.opens ..= '\|^\s*<\%(\a[^/]*\)\=>$'
let b:denim_indent.closes = '^\s*</'
setlocal indentkeys+=<>>
