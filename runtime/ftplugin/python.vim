if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=b:#,fb:- commentstring=#\ %s suffixesadd=.py expandtab shiftwidth=4
      \ softtabstop=4')
