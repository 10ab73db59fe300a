" Syntax of nginx's configuration.

if exists('b:current_syntax')
  finish
endif

syntax match nginxStatement /\%(^\|[{;]\)\@1<=\s*\zs\h\w*/
syntax keyword nginxStructure http server location upstream events stream map if
syntax keyword nginxBoolean on off
syntax match nginxNumber /\s\zs\d\+[kKmMgGsdh]\=\ze[[:space:];]/
syntax match nginxIdentifier /\$\%(\w\+\|{\w\+}\)/
syntax cluster nginxInString contains=nginxIdentifier
call denim#syntax#Strings('nginx', ['"', "'"], 'multiline')
call denim#syntax#Comments('nginx', '\S\@1<!#')
call denim#syntax#Finish('nginx', 'nginx')
