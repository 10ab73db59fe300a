" :syntax off

autocmd! Syntax
augroup syntaxset
  autocmd!
  autocmd BufEnter * syntax clear | unlet! b:current_syntax
  doautoall syntaxset BufEnter *
  autocmd!
augroup END
unlet! syntax_on syntax_manual
