" Syntax of CMake.

if exists('b:current_syntax')
  finish
endif

syntax match cmakeFunction /^\s*\zs\h\w*\ze\s*(/
syntax match cmakeConditional /\c^\s*\zs\%(else\|elseif\|\%(end\)\=\%(if\|foreach\|while\|function\|macro\|block\)\)\ze\s*(/
syntax match cmakeType /\<\u[A-Z0-9_]\+\>(\@!/
syntax keyword cmakeBoolean ON OFF TRUE FALSE
syntax region cmakeIdentifier start=/\$\%(ENV\|CACHE\)\={/ end=/}/ oneline contains=cmakeIdentifier
syntax cluster cmakeInString contains=cmakeIdentifier
call denim#syntax#Strings('cmake', ['"'], 'multiline')
syntax match cmakeEscape /\\./
syntax region cmakeString start=/\[\z(=*\)\[/ end=/\]\z1\]/
call denim#syntax#Comments('cmake', '#')
syntax region cmakeBlockComment start=/#\[\z(=*\)\[/ end=/\]\z1\]/ contains=@Spell,cmakeTodo
call denim#syntax#Finish('cmake', 'cmake', #{BlockComment: 'Comment', Escape: 'SpecialChar'})
