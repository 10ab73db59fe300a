if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=fb:.. commentstring=..\ %s expandtab')
