" pytest.
if exists('current_compiler')
  finish
endif
let current_compiler = 'pytest'

CompilerSet makeprg=pytest\ --tb=line\ -q
CompilerSet errorformat=
      \%f:%l:\ %m,
      \E\ %#File\ \"%f\"\\,\ line\ %l,
      \%-G%.%#
