if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: ':$\|[|>][-+]\=$',
      \ item: '^\s*- \ze\%(\S\+:\%(\s\|$\)\|&\S*$\)',
      \ kept: '^\s*-\s',
      \ partner: '^$'})
