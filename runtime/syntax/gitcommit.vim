" Syntax of Git's commit messages.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Embed('gitcommitDiff', 'diff')
syntax spell toplevel
syntax match gitcommitSummary /\%^[^#].\{,49}/ contains=@Spell
syntax match gitcommitError /\%2l^[^#].*/
syntax match gitcommitLabel /^\u[[:alnum:]]*\%(-[[:alnum:]]\+\)\+:/
syntax match gitcommitComment /^#.*/ contains=gitcommitType
syntax match gitcommitType contained /\t\zs\l[a-z ]*:.*/
syntax region gitcommitPatch start=/^\zediff --git / end=/\%$/ contains=@gitcommitDiff
syntax sync fromstart
call denim#syntax#Finish('gitcommit', 'gitcommit', #{Summary: 'Keyword'})
