if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=fb:*,fb:-,fb:+,n:> commentstring=<!--\ %s\ --> formatoptions+=tln
      \ formatoptions-=r formatoptions-=o')
