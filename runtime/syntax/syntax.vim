" :syntax on

if exists('syntax_on') || exists('syntax_manual')
  source <sfile>:p:h/nosyntax.vim
endif
runtime syntax/synload.vim

let s:had_detection = exists('did_load_filetypes')
if !s:had_detection
  filetype on
endif

augroup syntaxset
  autocmd! FileType * 0verbose execute 'set syntax=' .. expand('<amatch>')
augroup END

doautoall syntaxset FileType
if !s:had_detection
  doautoall filetypedetect BufRead
endif
