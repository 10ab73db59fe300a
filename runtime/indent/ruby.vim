if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\%(^\|[^=!<>]=\)\s*\%(if\|unless\|elsif\|else\|case\|when\|in\|while\|until\|for\|def\|class\|module'
      \   .. '\|begin\|rescue\|ensure\)\>\%(:\|.*\<end$\)\@!\|\<do\%(\s*|.*|\)\=$',
      \ closes: '^\s*\%(end\|elsif\|else\|when\|in\|rescue\|ensure\)\>:\@!',
      \ continues: '^\s*&\=\.\%(\h\|$\)',
      \ trails: '\%(\s[=+]\|\\\|&&\|||\|[^.]\.\)$',
      \ kept: '^=\a',
      \ aligns: 1},
      \ '0=end,0=els,0=when,0=rescue,0=ensure,0.')
