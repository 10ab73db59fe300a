if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\<\%(then\|do\|else\)$\|^\s*case\>.*\<in$\|^\s*[^()[:space:]][^()]*)$',
      \ closes: '^\s*\%(fi\|done\|else\|elif\|esac\)\>',
      \ ends: '^[^)]*;;$'},
      \ '0=fi,0=done,0=else,0=elif,0=esac')
