" Syntax of assembly.

if exists('b:current_syntax')
  finish
endif

syntax match asmStatement /\%(^\|:\)\@1<=\s*\zs\a[[:alnum:].]*/
call denim#syntax#Numbers('asm')
call denim#syntax#Strings('asm', ['"'])
call denim#syntax#Comments('asm', '\%([;#]\|//\)', '/\*', '\*/')
syntax match asmPreProc /\w\@1<!\.\h\w*\|^\s*#\s*\%(include\|define\|if\w*\|else\|endif\)\>/
syntax match asmLabel /^\s*[[:alnum:]_.$]\+:/
syntax match asmIdentifier /%\a\w*/
call denim#syntax#Finish('asm', 'asm')
