if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('nomodeline textwidth=72 comments=n:> commentstring=>\ %s formatoptions+=tcql')
