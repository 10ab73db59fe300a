if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s1:/*,mb:*,ex:*/,:///,:// commentstring=//\ %s formatoptions-=t
      \ formatoptions+=croql suffixesadd=.java')
call denim#filetype#Let(#{include: '^\s*import\>', includeexpr: 'tr(v:fname, ".", "/")'})
