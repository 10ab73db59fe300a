" Syntax of Fortran.

if exists('b:current_syntax')
  finish
endif

syntax case ignore
call denim#syntax#Numbers('fortran')
syntax region fortranString start=/\z(['"]\)/ skip=/&\s*$/ end=/\z1\|$/
call denim#syntax#Comments('fortran', expand('%:e') =~? '^\%(f\|for\|f77\)$' ? '\%(!\|^[c*]\)' : '!')
call denim#syntax#Keywords('fortran', #{
      \ Structure: 'program module subroutine function interface type end use implicit none result',
      \ Statement: 'call return stop cycle exit continue goto print read write open close format allocate deallocate',
      \ Conditional: 'if then else elseif endif select case where',
      \ Repeat: 'do enddo while forall',
      \ StorageClass: 'parameter dimension allocatable pointer target intent optional save public private common',
      \ Type: 'integer real double precision complex logical character'})
syntax match fortranStructure /\<contains\>/
syntax match fortranOperator /\.\%(and\|or\|not\|eqv\=\|ne\|[lg][te]\)\./
syntax match fortranBoolean /\.\%(true\|false\)\./
call denim#syntax#Finish('fortran', 'fortran')
