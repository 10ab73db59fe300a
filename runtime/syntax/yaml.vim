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
" Text in a block goes on while it has the indent of its first line. It has no colour, as other plain values have none.
syntax region yamlBlockString matchgroup=yamlSpecial start=/\S\@1<![|>][-+]\=\d\=\ze\n\+\z( \+\)/ skip=/^\s*$/
      \ end=/^\z1\@!/ contains=@Spell
call denim#syntax#Comments('yaml', '\S\@1<!#')
call denim#syntax#Finish('yaml', 'yaml')
