if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,://!,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql expandtab shiftwidth=4 softtabstop=4 suffixesadd=.rs')
call denim#filetype#Let(#{
      \ include: '^\s*\%(pub\s\+\)\=mod\>',
      \ define: '\<\%(fn\|struct\|enum\|trait\|type\|const\|macro_rules!\)'})
call denim#filetype#Jumps('^\%(pub\S* \)\=\%(async \|unsafe \)*\%(fn\|impl\|struct\|enum\|trait\|mod\)\>')
