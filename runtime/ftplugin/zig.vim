if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:///,://!,:// commentstring=//\ %s formatoptions-=t formatoptions+=croql
      \ expandtab shiftwidth=4 softtabstop=4')
call denim#filetype#Jumps('^\%(pub \)\=\%(fn\|test\)\>')
