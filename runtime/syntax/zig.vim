" Syntax of Zig.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('zig')
call denim#syntax#Strings('zig', ['"'])
call denim#syntax#Characters('zig')
call denim#syntax#Comments('zig', '//')
call denim#syntax#Keywords('zig', #{
      \ Statement: 'break continue return defer errdefer fn test unreachable asm',
      \ Conditional: 'if else switch orelse',
      \ Repeat: 'for while',
      \ Exception: 'try catch error',
      \ Operator: 'and or',
      \ Structure: 'struct enum union opaque',
      \ StorageClass: 'pub const var comptime extern export inline packed volatile threadlocal align',
      \ Type: 'void bool type anytype anyerror noreturn usize isize f16 f32 f64 f128',
      \ Constant: 'null undefined true false'})
syntax match zigType /\<[iu]\d\+\>/
syntax match zigString /\\\\.*/
syntax match zigFunction /@\h\w*/
call denim#syntax#Finish('zig', 'zig')
