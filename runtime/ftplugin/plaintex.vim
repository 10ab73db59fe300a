if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=:% commentstring=%\ %s suffixesadd=.tex')
let b:match_words = '\\begin{\([^}]*\)}:\\end{\1}'
