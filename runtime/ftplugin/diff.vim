if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('nomodeline formatoptions-=t')
call denim#filetype#Jumps('^@@')
