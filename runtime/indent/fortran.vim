if exists('b:did_indent')
  finish
endif

" In fixed form a line's columns have meaning.
if expand('%:e') =~? '^\%(f\|for\|f77\)$'
  call denim#filetype#Indent('autoindent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\c\<then$\|^\s*\%(\s*end\)\@!\%(\w\+:\s*\)\=\%(program\|module\%(\s\+procedure\)\@!'
      \   .. '\|\%(\S\+\s\+\)*\%(subroutine\|function\)\|do\%(\s\+\d\)\@!\|else\|select\|case\|contains\|interface'
      \   .. '\|type\%(\s\+\h\|\s*,\|\s*::\)\@=\)\>',
      \ closes: '\c^\s*\%(end\|else\|case\>\|contains\>\)',
      \ trails: '&$'},
      \ '=~end,=~else,=~case,=~contains')
