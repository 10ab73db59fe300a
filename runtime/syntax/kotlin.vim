" Syntax of Kotlin.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('kotlin', v:true)
call denim#syntax#Keywords('kotlin', #{
      \ Include: 'import package',
      \ Statement: 'break continue return fun val var init constructor by where',
      \ Conditional: 'if else when',
      \ Repeat: 'for while do',
      \ Exception: 'try catch finally throw',
      \ Operator: 'in is as',
      \ Structure: 'class interface object enum typealias companion',
      \ StorageClass: 'public protected private internal open abstract final override sealed data inline suspend
      \ lateinit const operator infix vararg reified',
      \ Type: 'Any Unit Nothing Boolean Byte Char Short Int Long Float Double String Array List Map Set',
      \ Constant: 'null true false this super'})
syntax cluster kotlinInString contains=kotlinSpecial
syntax match kotlinSpecial contained /\$\%(\h\w*\|{[^}]*}\)/
syntax region kotlinString start=/"""/ end=/"""\%("\)\@!/ contains=kotlinSpecial
syntax match kotlinPreProc /@\h[[:alnum:]_.:]*/
call denim#syntax#Finish('kotlin', 'kotlin')
