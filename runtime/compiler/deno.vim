" Deno's type checker.
if exists('current_compiler')
  finish
endif
let current_compiler = 'deno'

CompilerSet makeprg=NO_COLOR=1\ deno\ check\ %:S
CompilerSet errorformat=
      \%E%.%#TS%n\ [ERROR]:\ %m,
      \%Eerror:\ %m,
      \%Z%*\\sat\ file://%f:%l:%c,
      \%-C%.%#,
      \%-G%.%#
