" Syntax of YAML.

if exists('b:current_syntax')
  finish
endif

syntax match yamlNumber /\%(^\|[[:space:][,]\)\@1<=[-+]\=\d[0-9_]*\%(\.\d\+\)\=\ze\s*\%($\|[],}#]\)/
syntax match yamlBoolean /\%([:,[-]\s*\)\@9<=\%(true\|false\|null\|\~\)\ze\s*\%($\|[],}#]\)/
syntax region yamlString start=/\%(\%(^\|[:,[{-]\)\s*\)\@40<="/ skip=/\\./ end=/"/
syntax region yamlString start=/\%(\%(^\|[:,[{-]\)\s*\)\@40<='/ skip=/''/ end=/'/
syntax match yamlIdentifier /[^-[:space:]#'"[{,][^:#]*\ze:\%(\s\|$\)/
syntax match yamlStatement /^\s*\zs-\ze\%(\s\|$\)/
syntax match yamlPreProc /^\%(---\|\.\.\.\|%.*\)/
syntax match yamlType /\s\zs[&*!][^[:space:],]\+/
syntax match yamlSpecial /\s\zs[|>][-+]\=\d\=$/
call denim#syntax#Comments('yaml', '\S\@1<!#')
call denim#syntax#Finish('yaml', 'yaml')
