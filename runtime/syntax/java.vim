" Syntax of Java.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#LikeC('java')
call denim#syntax#Keywords('java', #{
      \ Include: 'import package',
      \ Statement: 'break continue return yield assert',
      \ Conditional: 'if else switch case default',
      \ Repeat: 'for while do',
      \ Exception: 'try catch finally throw throws',
      \ Operator: 'new instanceof',
      \ Structure: 'class interface enum record extends implements permits',
      \ StorageClass: 'public protected private static final abstract native sealed synchronized transient volatile',
      \ Type: 'void var boolean byte char short int long float double',
      \ Constant: 'null true false this super'})
syntax region javaString start=/"""/ skip=/\\./ end=/"""/ contains=javaSpecialChar
syntax match javaPreProc /@\h[[:alnum:]_.]*/
call denim#syntax#Finish('java', 'java')
