if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=s:<!--,m:\ \ \ \ ,e:--> commentstring=<!--\ %s\ --> matchpairs+=<:>')
let b:match_words = '<!--:-->'
      \ .. ',' .. '<\@<=\(\a[^ \t>/]*\)\%([^>]*[^>/]\)\=\%(>\|$\):<\@<=/\1>'
