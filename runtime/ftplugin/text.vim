if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=fb:-,fb:*,n:> commentstring=')
