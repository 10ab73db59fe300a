if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: ':$',
      \ ends: '^\s*\%(return\|pass\|break\|continue\|raise\)\>',
      \ partner: '^\s*\%(elif\|else\|except\|finally\)\>'},
      \ '<:>,=elif,=except')
