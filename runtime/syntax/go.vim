" Syntax of Go.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('go')
call denim#syntax#Keywords('go', #{
      \ Include: 'package import',
      \ Statement: 'break continue fallthrough goto return defer go func var const',
      \ Conditional: 'if else switch select case default',
      \ Repeat: 'for range',
      \ Structure: 'type struct interface',
      \ Type: 'any bool byte rune string error chan map int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64
      \ uintptr float32 float64 complex64 complex128 comparable',
      \ Function: 'append cap clear close copy delete len make max min new panic print println recover',
      \ Constant: 'nil true false iota'})
syntax region goString start=/`/ end=/`/
syntax cluster goInString contains=goSpecial
syntax match goSpecial contained /%[-+ #0-9.*]*[a-zA-Z%]/
call denim#syntax#Finish('go', 'go')
