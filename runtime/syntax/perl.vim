" Syntax of Perl.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('perl')
call denim#syntax#Strings('perl', ['"', '`'], 'multiline')
call denim#syntax#Comments('perl', '#')
call denim#syntax#Keywords('perl', #{
      \ Include: 'use no require package',
      \ Statement: 'return last next redo goto die warn eval print printf say defined exists delete ref bless keys
      \ values each push pop shift unshift splice map grep sort join split open close chomp length substr undef',
      \ Conditional: 'if elsif else unless',
      \ Repeat: 'for foreach while until do',
      \ Operator: 'and or not xor eq ne lt gt le ge cmp',
      \ StorageClass: 'my our local state'})
syntax keyword perlKeyword sub nextgroup=perlFunction skipwhite
syntax match perlFunction contained /\h\w*/
syntax match perlIdentifier /\%(\$#\=\|[@%]\)\$*\%(\w\|::\)\+\|\$[^[:space:][:alnum:]_{]/
syntax cluster perlInString contains=perlIdentifier
syntax region perlString start=/\w\@1<!'/ skip=/\\./ end=/'/
syntax match perlString /\<\h\w*\ze\s*=>\|{\@1<=\h\w*\ze}/
syntax match perlString +\%(\%([(,~!&|]\|\<split\|\<if\|\<unless\|\<grep\)\s*\)\@9<=/\%(\\.\|[^/\\]\)\+/\l*+
syntax region perlString matchgroup=perlOperator start=+\<\%(q[qwrx]\=\|m\)\z([/|!#]\)+ skip=/\\./ end=/\z1/
syntax match perlString +\<\%(s\|tr\|y\)\([/|!#,]\)\%(\%(\\.\|\1\@![^\\]\)*\1\)\{2}\l*+
for [s:name, s:pair] in items(#{Round: '()', Square: '[]', Curly: '{}'})
  let s:ends = printf('skip=/\\./ end=/\V%s/ contains=perlNested%s', s:pair[1], s:name)
  execute printf('syntax region perlString matchgroup=perlOperator start=/\<\%%(q[qwrx]\=\|[ms]\)\s*\V%s/', s:pair[0]) s:ends
  execute printf('syntax region perlNested%s contained transparent start=/\V%s/', s:name, s:pair[0]) s:ends
endfor
syntax region perlString matchgroup=perlOperator start=/<<\~\=['"]\=\z(\h\w*\).*/ matchgroup=NONE end=/^\s*\z1$/
syntax match perlPodCommand contained /^=\a.*/
syntax match perlPodVerbatim contained /^\s.*/
syntax match perlPodFormat contained /\<[BCEFILSXZ]<[^>]*>\+/
syntax region perlDocumentation start=/^=\a/ end=/^=cut\>.*/ keepend contains=@Spell,perlPod.* fold
syntax region perlBlockComment start=/^__\%(END\|DATA\)__$/ end=/\%$/ contains=perlPodCommand
call denim#syntax#Finish('perl', 'perl', 
      \ #{BlockComment: 'Comment', PodCommand: 'Statement', PodVerbatim: 'PreProc', PodFormat: 'Identifier'})
