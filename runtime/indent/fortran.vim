if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\c\<then$\|^\s*\%(program\|module\|subroutine\|\%(\w\+\s\+\)*function\|do\|else\|select\|case\|contains\|interface\|type\s\+\h\)\>\%(^\s*end.*\)\@<!',
      \ closes: '\c^\s*\%(end\|else\|case\>\|contains\>\)'},
      \ '=~end,=~else,=~case,=~contains')
