" Syntax of Python.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('python')
call denim#syntax#Strings('python', ['"', "'"])
call denim#syntax#Comments('python', '#')
call denim#syntax#Keywords('python', #{
      \ Include: 'import from',
      \ Statement: 'as assert break continue del global nonlocal lambda pass return with yield async await',
      \ Conditional: 'if elif else',
      \ Repeat: 'for while',
      \ Exception: 'try except finally raise',
      \ Operator: 'and or not in is',
      \ Constant: 'None True False NotImplemented'})
syntax keyword pythonStatement def class nextgroup=pythonFunction skipwhite
syntax match pythonFunction contained /\h\w*/
syntax match pythonConditional /^\s*\zs\%(match\|case\)\ze\s.*:\s*\%(#.*\)\=$/
syntax keyword pythonBuiltin abs all any bool bytes callable dict enumerate filter float format getattr hasattr int
      \ isinstance iter len list map max min next object open print range repr reversed set setattr sorted str sum
      \ super tuple type zip
syntax match pythonAttribute /\.\h\w*/ transparent contains=NONE
syntax match pythonStructure /\<\%(\u\w*\)\=\%(Error\|Exception\|Warning\)\>/
syntax match pythonDefine /^\s*\zs@\h[[:alnum:]_.]*/
syntax region pythonString start=/\%(\<[bBuUfF]\)\=\z('''\|"""\)/ skip=/\\./ end=/\z1/ contains=@Spell,pythonSpecialChar
syntax region pythonString start=/\<\c[bf]\=r[bf]\=\z(['"]\)/ skip=/\\.\|\\$/ end=/\z1\|$/
syntax region pythonString start=/\<\c[bf]\=r[bf]\=\z('''\|"""\)/ skip=/\\./ end=/\z1/
syntax sync match pythonSync grouphere NONE /^\%(def\|class\)\s\+\h\w*\s*[(:]/
syntax sync minlines=0 maxlines=2000
call denim#syntax#Finish('python', 'python', #{Builtin: 'Function'})
