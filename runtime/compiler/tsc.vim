" The TypeScript compiler.
if exists('current_compiler')
  finish
endif
let current_compiler = 'tsc'

CompilerSet makeprg=tsc\ --pretty\ false
CompilerSet errorformat=
      \%E%f(%l\\,%c):\ error\ TS%n:\ %m,
      \%W%f(%l\\,%c):\ warning\ TS%n:\ %m,
      \%C%*\\s%m,
      \%-G%.%#
