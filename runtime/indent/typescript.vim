if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '^\s*\%(case\>.*\|default\):$',
      \ label: '^\s*\%(case\>\|default:\)',
      \ continues: '^\s*\%(?\=\.\h\|[?:] \)',
      \ single: '^\s*\%(\%(}\s*\)\=else\|\%(else \)\=\%(if\|for\|while\)\s*(.*)\)$'},
      \ '0.,:')
