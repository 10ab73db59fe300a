" Syntax of HTML.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Embed('htmlScript', 'javascript')
call denim#syntax#Embed('htmlStyle', 'css')
syntax case ignore
syntax spell toplevel
syntax match htmlSpecialChar /&#\=\w\+;/
syntax region htmlString contained start=/\z(['"]\)/ end=/\z1/ contains=htmlSpecialChar
syntax match htmlString contained /=\@1<=[^'"> ]\+/
syntax match htmlAttribute contained /=\@1<![[:alpha:]@:][[:alnum:]_:.-]*/
syntax match htmlTagName contained +\%(</\=\)\@2<=[[:alnum:]-]\++
syntax region htmlTag start=+</\=\a+ end=/>/ contains=htmlTagName,htmlAttribute,htmlString
syntax region htmlEmbedded start=/<script\>/ end=+\ze</script>+ keepend contains=htmlOpening,@htmlScript
syntax region htmlEmbedded start=/<style\>/ end=+\ze</style>+ keepend contains=htmlOpening,@htmlStyle
syntax region htmlOpening contained start=/<\%(script\|style\)\>/ end=/>/ contains=htmlTagName,htmlAttribute,htmlString
syntax region htmlComment start=/<!doctype/ end=/>/
call denim#syntax#Comments('html', '', '<!--', '-->')
call denim#syntax#Finish('html', 'html', #{TagName: 'Statement', Attribute: 'Type', Tag: 'Function', Opening: 'Function'})
