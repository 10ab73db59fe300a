" Syntax of the quickfix window.

if exists('b:current_syntax')
  finish
endif

syntax match qfFileName /^[^|]*/ nextgroup=qfPlace
syntax match qfPlace contained /|[^|]*|/ contains=qfError
syntax keyword qfError contained error
call denim#syntax#Finish('qf', 'qf', #{FileName: 'Directory', Place: 'LineNr'})
