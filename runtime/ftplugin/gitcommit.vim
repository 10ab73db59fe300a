if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('nomodeline textwidth=72 comments=:# commentstring=#\ %s formatoptions+=tl
      \ formatoptions-=c')
