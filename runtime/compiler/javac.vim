" The Java compiler.
if exists('current_compiler')
  finish
endif
let current_compiler = 'javac'

CompilerSet makeprg=javac\ %:S
CompilerSet errorformat=
      \%E%f:%l:\ error:\ %m,
      \%W%f:%l:\ warning:\ %m,
      \%-Z%p^,
      \%-C%.%#,
      \%-G%.%#
