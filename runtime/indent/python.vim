if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: ':$',
      \ ends: '^\s*\%(return\|pass\|break\|continue\|raise\)\>',
      \ trails: '\\$',
      \ partner: '^\s*\%(elif\|else\|except\|finally\)\>',
      \ aligns: 1},
      \ '<:>,=elif,=except')
