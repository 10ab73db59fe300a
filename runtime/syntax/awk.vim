" Syntax of AWK.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('awk')
call denim#syntax#Strings('awk', ['"'])
syntax match awkString +\%(\%(^\|[(,~!&|]\)\s*\)\@9<=/\%(\\.\|[^/\\]\)\+/+
call denim#syntax#Comments('awk', '#')
call denim#syntax#Keywords('awk', #{
      \ Special: 'BEGIN END NR NF FNR FS OFS RS ORS FILENAME ARGC ARGV ENVIRON RSTART RLENGTH SUBSEP',
      \ Statement: 'break continue delete exit function getline next nextfile print printf return',
      \ Conditional: 'if else',
      \ Repeat: 'for while do in',
      \ Function: 'close gsub index int length match split sprintf sub substr system tolower toupper'})
syntax match awkIdentifier /\$\w\+/
call denim#syntax#Finish('awk', 'awk')
