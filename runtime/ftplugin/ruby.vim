if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql
      \ suffixesadd=.rb')
let b:match_words = '\%(^\s*\)\@<=\%(if\|unless\|case\|while\|until\|def\|class\|module\|begin\)\>\|\<do\>:\<\%(elsif\|else\|when\|rescue\|ensure\)\>:\<end\>'
call denim#filetype#Let(#{include: '^\s*require\%(_relative\)\=\>', define: '^\s*\%(def\|class\|module\)\>'})
call denim#filetype#Jumps('^\s*\zs\%(class\|module\)\>', '^\s*\zs\<def\>')
