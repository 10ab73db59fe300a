" Syntax of patches.

if exists('b:current_syntax')
  finish
endif

syntax match diffRemoved /^[-<].*/
syntax match diffAdded /^[+>].*/
syntax match diffChanged /^! .*/
syntax match diffLine /^@@.\{-}@@\|^\d\+\%(,\d\+\)\=[acd]\d.*/
syntax match diffFile /^\%(diff\|index\|Index:\|Only in\|Binary files\|---\|+++\|\*\*\*\) .*/
syntax match diffComment /^[#\\].*/
call denim#syntax#Finish('diff', 'diff',
      \ #{Removed: 'Special', Added: 'Identifier', Changed: 'PreProc', Line: 'Statement', File: 'Type'})
