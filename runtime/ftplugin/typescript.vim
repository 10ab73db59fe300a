if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql suffixesadd=.ts,.tsx,.js')
call denim#filetype#Let(#{
      \ include: '\<\%(from\s*\|import\s*\|require(\)\ze["'']',
      \ define: '\<\%(function\*\=\|class\|const\|let\|interface\|type\)\ze\s'})
call denim#filetype#Jumps('^\%(export \)\=\%(default \)\=\%(async \|abstract \)\=\%(function\|class\|interface\)\>')
