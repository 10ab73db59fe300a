" Microsoft's C and C++ compiler, run by nmake.
if exists('current_compiler')
  finish
endif
let current_compiler = 'msvc'

CompilerSet makeprg=nmake
CompilerSet errorformat=
      \%f(%l\\,%c)%\\s%#:\ %t%*[a-z\ ]\ %*\\a%n:\ %m,
      \%f(%l)%\\s%#:\ %t%*[a-z\ ]\ %*\\a%n:\ %m,
      \%f(%l)%\\s%#:\ %m
