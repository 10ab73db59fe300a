if exists('b:did_indent')
  finish
endif

call denim#indent#UseBraces(#{
      \ flush: '^\s*\%(case\>\|default:\)',
      \ trails: '\%(\s[*=|&-]\|[^+]+\|[^.]\.\|&&\|||\|:=\)$',
      \ kept: '^\h\w*:$',
      \ continues: '',
      \ label: ''})
