if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:! commentstring=!\ %s formatoptions-=t formatoptions+=croql')
let b:match_ignorecase = 1
let b:match_words = '^\s*if\>.*\<then\>:^\s*else:^\s*end\s*if\>,^\s*do\>:^\s*end\s*do\>'
