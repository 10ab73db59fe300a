if exists('b:did_indent')
  finish
endif

runtime! indent/sh.vim
