" Syntax of Ruby.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('ruby')
call denim#syntax#Strings('ruby', ['"', '`'], 'multiline')
call denim#syntax#Comments('ruby', '#', '^=begin\>', '^=end\>')
call denim#syntax#Keywords('ruby', #{
      \ Include: 'require require_relative include extend prepend',
      \ Statement: 'begin end do break next redo retry return yield alias undef private protected public
      \ attr_reader attr_writer attr_accessor',
      \ Conditional: 'if elsif else unless case when then',
      \ Repeat: 'for while until in loop',
      \ Exception: 'rescue ensure raise',
      \ Operator: 'and or not',
      \ Define: 'class module',
      \ Constant: 'nil true false self super __FILE__'})
syntax keyword rubyDefine def nextgroup=rubyFunction skipwhite
syntax match rubyFunction contained /\h[[:alnum:]_.]*[?!=]\=/
syntax match rubyType /\<\u\w*/
syntax match rubyIdentifier /@@\=\h\w*\|\$\%(\h\w*\|[^[:space:]]\)/
syntax match rubyConstant /:\@1<!:\h\w*[?!]\=\|\<\h\w*:\ze\s/
syntax region rubyString start=/'/ skip=/\\./ end=/'/
syntax cluster rubyInString contains=rubyInterpolation
syntax region rubyInterpolation contained matchgroup=rubyDelimiter start=/#{/ end=/}/ contains=TOP
syntax match rubyString +\%(\%(^\|[(,=~!&|]\|\<when\|\<if\)\s*\)\@9<=/\%(\\.\|[^/\\]\)\+/\l*+
for s:pair in ['()', '[]', '{}']
  execute printf('syntax region rubyString start=/\w\@1<!%%[qQwWiIr]\=\V%s/ skip=/\\./ end=/\V%s/', s:pair[0], s:pair[1])
endfor
syntax region rubyString start=/<<[-~]\=['"]\=\z(\u\w*\)/ end=/^\s*\z1$/ contains=rubyInterpolation
call denim#syntax#Finish('ruby', 'ruby')
