" ESLint.
if exists('current_compiler')
  finish
endif
let current_compiler = 'eslint'

CompilerSet makeprg=npx\ eslint\ --format\ stylish
CompilerSet errorformat=
      \%-P%f,
      \%*\\s%l:%c%*\\s%t%*\\a%*\\s%m,
      \%-G%.%#
