if exists('b:did_indent')
  finish
endif

" A case of an enum has no colon after it.
call denim#indent#UseBraces(#{flush: '^\s*\%(case\>[^(]*\%((.*)[^(]*\)\=\|default\):', label: '', single: ''})
