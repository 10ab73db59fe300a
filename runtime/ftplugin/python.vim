if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=b:#,fb:- commentstring=#\ %s suffixesadd=.py expandtab shiftwidth=4
      \ softtabstop=4')
call denim#filetype#Let(#{
      \ include: '^\s*\%(from\|import\)',
      \ includeexpr: 'v:fname->substitute(''^\.\ze\w'', "", "")->tr(".", "/")',
      \ define: '^\s*\%(\%(async\s\+\)\=def\|class\)',
      \ keywordprg: 'python3 -m pydoc'})
call denim#filetype#Jumps('^\%(class\|def\|async def\)\>', '^\s*\zs\%(class\|def\|async def\)\>')
