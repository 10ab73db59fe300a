if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('
      \ statusline=%t%{exists(''w:quickfix_title'')?''\ ''.w:quickfix_title:''''}\ %=%-15(%l,%c%V%)\ %P')
