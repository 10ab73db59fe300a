if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '^\s*\%(case\>.*\|default\):$',
      \ closes: '^\s*\%(case\>\|default:\)'},
      \ ':')
