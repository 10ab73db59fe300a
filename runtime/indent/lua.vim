if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\<\%(then\|do\|else\|repeat\)$\|\<function\>[^()]*([^()]*)$',
      \ closes: '^\s*\%(end\|else\|elseif\|until\)\>',
      \ trails: '\%(\s=\|\.\.\|\<and\|\<or\)$'},
      \ '0=end,0=else,0=until')
