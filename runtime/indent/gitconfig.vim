if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '^\s*\[',
      \ closes: '^\s*\['},
      \ '0[')
