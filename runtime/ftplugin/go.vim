if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql noexpandtab')
call denim#filetype#Let(#{define: '^\%(func\%(\s*([^)]*)\)\=\|type\)'})
call denim#filetype#Jumps('^\%(func\|type\)\>')
