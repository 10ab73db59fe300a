if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\c^\s*\%(host\|match\)\s',
      \ closes: '\c^\s*\%(host\|match\)\s'})
