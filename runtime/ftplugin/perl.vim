if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql')
call denim#filetype#Let(#{
      \ include: '\<\%(use\|require\)\>',
      \ includeexpr: 'substitute(v:fname, "::", "/", "g")',
      \ suffixesadd: '.pm',
      \ define: '^\s*sub\>',
      \ keywordprg: 'perldoc -f'})
call denim#filetype#Jumps('^sub\>')
