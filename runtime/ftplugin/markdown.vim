if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('comments=fb:*,fb:-,fb:+,n:> commentstring=<!--\ %s\ --> formatoptions+=tln
      \ formatoptions-=r formatoptions-=o')
call denim#filetype#Let(#{formatlistpat: '^\s*\%(\d\+[.)]\|[-*+]\)\s\+'})
call denim#filetype#Jumps('^#\{1,6}\s')
