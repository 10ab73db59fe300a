if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql noexpandtab
      \ softtabstop=0 shiftwidth=0')
let b:match_words = '^ *ifn\=\%(eq\|def\)\>:^ *else\>:^ *endif\>'
      \ .. ',' .. '\<define\>:\<endef\>'
call denim#filetype#Let(#{include: '^\s*-\=include\>'})
