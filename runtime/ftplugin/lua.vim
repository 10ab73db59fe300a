if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:-- commentstring=--\ %s formatoptions-=t formatoptions+=croql
      \ suffixesadd=.lua')
let b:match_words = '\<\%(do\|function\|if\)\>:\<else\%(if\)\=\>:\<end\>'
      \ .. ',' .. '\<repeat\>:\<until\>'
