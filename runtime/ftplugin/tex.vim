if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:% commentstring=%\ %s suffixesadd=.tex')
let b:match_words = '\\begin{\([^}]*\)}:\\end{\1}'
call denim#filetype#Let(#{include: '\\\%(input\|include\){', define: '\\\%(def\|\%(re\)\=newcommand\)'})
call denim#filetype#Jumps('^\s*\zs\\\%(part\|chapter\|\%(sub\)*section\)\>')
