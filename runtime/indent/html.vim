if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '<\%(area\|base\|br\|col\|hr\|img\|input\|link\|meta\|source\)\@!\([[:alpha:]][[:alnum:]:._-]*\)\%(\s[^<>]*\)\=/\@1<!>\%(.*</\1>\)\@!',
      \ closes: '^\s*</'},
      \ '<>>')
