if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=/*\ %s\ */ formatoptions-=t
      \ formatoptions+=croql')
let b:match_words = '^\s*#\s*if\%(n\=def\)\=\>:^\s*#\s*el\%(if\|se\)\>:^\s*#\s*endif\>'
