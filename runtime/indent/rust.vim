if exists('b:did_indent')
  finish
endif

" A single quote may start a lifetime.
call denim#indent#UseBraces(#{
      \ quoted: '''\%(\\.[^'']*\|[^''\\]\)''',
      \ opens: '^\s*where$',
      \ clause: '^\s*where$',
      \ trails: '\s\%(=\|=>\)$',
      \ single: '',
      \ label: ''})
