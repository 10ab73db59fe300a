if exists('b:did_indent')
  finish
endif

call denim#filetype#Indent('cindent')
