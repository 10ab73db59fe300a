" GCC and Clang, run by make.
if exists('current_compiler')
  finish
endif
let current_compiler = 'gcc'

CompilerSet makeprg=make
CompilerSet errorformat=
      \%-G%f:%l:%c:\ note:\ each\ undeclared%.%#,
      \%f:%l:%c:\ fatal\ %trror:\ %m,
      \%f:%l:%c:\ %trror:\ %m,
      \%f:%l:%c:\ %tarning:\ %m,
      \%f:%l:%c:\ %tote:\ %m,
      \%f:%l:%c:\ %m,
      \%f:%l:\ %m,
      \In\ file\ included\ from\ %f:%l%.%#,
      \%D%.%#:\ Entering\ directory\ %*[`']%f',
      \%X%.%#:\ Leaving\ directory\ %*[`']%f'
