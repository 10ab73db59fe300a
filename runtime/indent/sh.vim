if exists('b:did_indent')
  finish
endif

let s:CHOICE = '^\s*[^()[:space:]][^()]*)'
call denim#indent#Use(#{
      \ opens: '\%(^\|[;[:space:]]\)\%(then\|do\|else\)$\|^\s*\%(then\|do\|else\)\s\%(.*\<\%(fi\|done\)\>\)\@!'
      \   .. '\|\<case\>.*\<in$\|' .. s:CHOICE .. '\%(.*;[;&]$\)\@!',
      \ closes: '^\s*\%(fi\|done\|else\|elif\)\>',
      \ ends: '^\%(' .. s:CHOICE .. '\)\@!.*;[;&]$',
      \ trails: '\%(\\\|&&\||\)$',
      \ ignored: s:CHOICE,
      \ quoted: '''[^'']*''\|\\.',
      \ block: ['\<case\>\ze.*\<in\>', '\<esac\>']},
      \ '0=fi,0=done,0=else,0=elif,0=esac')
