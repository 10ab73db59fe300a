" Syntax of Lua.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('lua')
call denim#syntax#Strings('lua', ['"', "'"])
call denim#syntax#Comments('lua', '\%(--\|\%^#!\)')
call denim#syntax#Keywords('lua', #{
      \ Statement: 'local return break goto do end function',
      \ Conditional: 'if then elseif else',
      \ Repeat: 'for in while repeat until',
      \ Operator: 'and or not',
      \ Function: 'assert error ipairs pairs next pcall print require select setmetatable getmetatable tonumber tostring type',
      \ Constant: 'nil true false self'})
syntax region luaString start=/\[\z(=*\)\[/ end=/\]\z1\]/
syntax region luaBlockComment start=/--\[\z(=*\)\[/ end=/\]\z1\]/ contains=@Spell,luaTodo
call denim#syntax#Finish('lua', 'lua', #{BlockComment: 'Comment'})
