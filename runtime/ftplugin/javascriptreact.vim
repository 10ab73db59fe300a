if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql suffixesadd=.js,.jsx,.mjs,.json')
