" Go's compiler.
if exists('current_compiler')
  finish
endif
let current_compiler = 'go'

CompilerSet makeprg=go\ build
CompilerSet errorformat=
      \%-G#%.%#,
      \%A%\\s%#%f:%l:%c:\ %m,
      \%A%\\s%#%f:%l:\ %m,
      \%C%*\\s%m,
      \%-G%.%#
