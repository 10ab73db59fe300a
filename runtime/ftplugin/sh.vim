if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql')
let b:match_words = '\<if\>:\<\%(elif\|else\)\>:\<fi\>'
      \ .. ',' .. '\<case\>:\<esac\>'
      \ .. ',' .. '\<do\>:\<done\>'
call denim#filetype#Let(#{include: '^\s*\%(source\|\.\)\ze\s'})
call denim#filetype#Jumps('^\%(function\>\|\h[[:alnum:]_:-]*\s*()\)')
