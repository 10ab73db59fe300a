" Syntax of reStructuredText.

if exists('b:current_syntax')
  finish
endif

syntax spell toplevel
syntax match rstStatement /^\s*\%([-*+]\|\d\+\.\|#\.\)\ze\s/
syntax match rstSpecial /\*\*\=[^* ][^*]*\*\*\=/
syntax match rstIdentifier /\%(:[[:alnum:]:-]\+:\)\=`[^`]\+`_*/
syntax match rstString /``.\{-1,}``/
syntax match rstTitle /^\%(\S.*\n\)\=\([-=~^"'`#*+]\)\1\{2,}$/ contains=@Spell
syntax region rstComment start=/^\z(\s*\)\.\.\%(\s\|$\)/ skip=/^$/ end=/^\%(\z1\s\)\@!/ contains=@Spell
syntax match rstPreProc /^\s*\.\. \%(\S\+::\|_[^:]*:\|\[.\{-}\]\|| \=\S.\{-}|.*\)/
syntax region rstString matchgroup=rstDelimiter start=/::\n\ze\s*\n\z(\s\+\)/ skip=/^$/ end=/^\z1\@!/
syntax region rstString matchgroup=rstPreProc start=/^\z(\s*\)\.\. \%(code\|code-block\|sourcecode\)::.*/ skip=/^$/
      \ end=/^\%(\z1\s\)\@!/
syntax sync minlines=100
call denim#syntax#Finish('rst', 'rst')
