if exists('b:did_indent')
  finish
endif

call denim#indent#Use(#{
      \ opens: '\c^\s*\%(if\|elseif\|else\|foreach\|while\|function\|macro\|block\)\s*(',
      \ closes: '\c^\s*\%(end\l\+\|elseif\|else\)\s*('},
      \ '=~end,=~else,(')
