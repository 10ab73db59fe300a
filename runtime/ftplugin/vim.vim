if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:\",:# commentstring=\"\ %s formatoptions-=t formatoptions+=croql
      \ iskeyword+=# keywordprg=:help')
let b:match_words = '\<\%(fu\%[nction]\|def\)\>:\<retu\%[rn]\>:\<end\%(f\%[unction]\|def\)\>'
      \ .. ',' .. '\<if\>:\<el\%[seif]\>:\<en\%[dif]\>'
      \ .. ',' .. '\<for\>:\<endfor\=\>'
      \ .. ',' .. '\<wh\%[ile]\>:\<endw\%[hile]\>'
      \ .. ',' .. '\<try\>:\<\%(catch\|finally\)\>:\<endtry\>'
call denim#filetype#Jumps('^\s*\zs\%(export \)\=\%(fu\%[nction]\|def\)\>')
