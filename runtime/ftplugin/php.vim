if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql suffixesadd=.php')
call denim#filetype#Let(#{include: '\<\%(require\|include\)\%(_once\)\=\>', define: '\<\%(function\|class\)\>'})
call denim#filetype#Jumps('^\s*\zs\%(\l\+ \)*\%(function\|class\|interface\|trait\)\>')
