if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('textwidth=78 conceallevel=2 concealcursor=nc keywordprg=:help')
