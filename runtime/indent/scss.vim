if exists('b:did_indent')
  finish
endif

runtime! indent/css.vim
