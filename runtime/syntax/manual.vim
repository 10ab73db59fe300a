" :syntax manual: a buffer gets highlighting only once 'syntax' is set in it.

if !exists('syntax_on')
  source <sfile>:p:h/synload.vim
endif
let syntax_manual = 1

augroup syntaxset
  autocmd! FileType * if &syntax != '' | let &l:syntax = &syntax | endif
augroup END
