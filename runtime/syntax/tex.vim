" Syntax of LaTeX.

if exists('b:current_syntax')
  finish
endif

syntax spell toplevel
syntax match texStatement /\\[[:alpha:]@]\+\*\=/
syntax match texSpecialChar /\\[^[:alpha:]@]/
syntax match texDelimiter /[{}&]/
syntax match texPreProc /\\\%(begin\|end\|documentclass\|usepackage\|input\|include\)\>\%(\[[^]]*\]\)\={[^}]*}/
syntax match texTitle /\\\%(part\|chapter\|\%(sub\)*section\|paragraph\)\*\={[^}]*}/ contains=@Spell
syntax match texIdentifier /\\\%(label\|\a*ref\|cite\a*\){[^}]*}/
syntax region texMath start=/\z(\$\$\=\)/ skip=/\\./ end=/\z1/ contains=texStatement,texComment
syntax region texMath start=/\\[[(]/ end=/\\[])]/ contains=texStatement,texComment
syntax region texVerbatim matchgroup=texPreProc start=/\\begin{\z(verbatim\|lstlisting\|minted\)}/ end=/\\end{\z1}/
call denim#syntax#Comments('tex', '%')
call denim#syntax#Finish('tex', 'tex', #{Math: 'Special', Verbatim: 'PreProc'})
