" Syntax of Rust.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('rust')
call denim#syntax#Strings('rust', ['"'], 'multiline')
syntax match rustLabel /'\h\w*/
call denim#syntax#Characters('rust')
call denim#syntax#Comments('rust', '//', '/\*', '\*/', v:true)
call denim#syntax#Keywords('rust', #{
      \ Include: 'use mod extern crate',
      \ Statement: 'break continue return fn let await where impl as',
      \ Conditional: 'if else match',
      \ Repeat: 'for while loop in',
      \ Structure: 'struct enum union trait type',
      \ StorageClass: 'pub mut ref const static move unsafe async dyn',
      \ Type: 'bool char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 Self String Vec Box Option Result',
      \ Constant: 'true false self super Some None Ok Err'})
syntax match rustSpecialComment +//[/!].*+ contains=@Spell,rustTodo
syntax region rustString start=/\<[bc]\=r\z(#*\)"/ end=/"\z1/
syntax match rustMacro /\<\h\w*!\ze[^=]/
syntax region rustPreProc start=/#!\=\[/ end=/\]/ contains=rustString
call denim#syntax#Finish('rust', 'rust')
