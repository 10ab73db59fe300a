" Rust's cargo: :make build, :make test.
if exists('current_compiler')
  finish
endif
let current_compiler = 'cargo'

CompilerSet makeprg=cargo\ $*
CompilerSet errorformat=
      \%Eerror[E%n]:\ %m,
      \%-Gerror:\ could\ not\ compile%.%#,
      \%Eerror:\ %m,
      \%Wwarning:\ %m,
      \%Z\ %#-->\ %f:%l:%c,
      \%.%#panicked\ at\ %f:%l:%c:,
      \%-G%.%#
