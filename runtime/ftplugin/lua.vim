if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:-- commentstring=--\ %s formatoptions-=t formatoptions+=croql
      \ suffixesadd=.lua')
let b:match_words = '\<\%(do\|function\|if\)\>:\<else\%(if\)\=\>:\<end\>'
      \ .. ',' .. '\<repeat\>:\<until\>'
call denim#filetype#Let(#{include: '\<require\>', includeexpr: 'tr(v:fname, ".", "/")', define: '\<function\>'})
call denim#filetype#Jumps('^\%(local \)\=function\>')
