" Syntax of the plan of an interactive rebase.

if exists('b:current_syntax')
  finish
endif

syntax match gitrebaseStatement /^\%(p\%[ick]\|r\%[eword]\|e\%[dit]\|b\%[reak]\|label\|reset\|merge\|update-ref\|[ltmu]\)\>/
      \ nextgroup=gitrebaseIdentifier skipwhite
syntax match gitrebaseType /^\%(s\%[quash]\|f\%[ixup]\|exec\|x\)\>/ nextgroup=gitrebaseIdentifier skipwhite
syntax match gitrebaseSpecial /^d\%[rop]\>/ nextgroup=gitrebaseIdentifier skipwhite
syntax match gitrebaseIdentifier contained /\x\{7,}\>/ nextgroup=gitrebaseString skipwhite
syntax match gitrebaseString contained /\S.*/
syntax match gitrebaseComment /^\s*#.*/
call denim#syntax#Finish('gitrebase', 'gitrebase')
