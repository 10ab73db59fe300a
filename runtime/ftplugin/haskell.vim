if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1fl:{-,mb:-,ex:-},:-- commentstring=--\ %s formatoptions-=t
      \ formatoptions+=croql expandtab')
