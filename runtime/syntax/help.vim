" Syntax of help pages.

if exists('b:current_syntax')
  finish
endif

syntax match helpStatement /^\u[A-Z0-9 .()-]*[A-Z)]\ze\%(\s\+\*\|$\)/
syntax match helpPreProc /^\([-=]\)\1\{5,}$/
syntax match helpMark contained /[|*`~]/ conceal
syntax match helpPreProc /^.*\s\~$/ contains=helpMark
syntax match helpHyperTextJump /\\\@1<!|[#-)!+-{}~]\+|/ contains=helpMark
syntax match helpHyperTextEntry /\*[#-)!+-~]\+\*\ze\%(\s\|$\)/ contains=helpMark
syntax match helpComment /`[^` \t][^`]*`/ contains=helpMark
syntax match helpType /'\%(\l\{2,}\|t_..\)'/
syntax match helpSpecial /<[-[:alnum:]_]\+>\|{[-[:alnum:]_.]\+}\|\<CTRL-\S\+\|\[\l\{2,}\]/
syntax region helpComment matchgroup=Ignore start=/\%(^\| \)>\l*$/ end=/^\ze[^ \t<]/ end=/^</ concealends
syntax sync minlines=40
call denim#syntax#Finish('help', 'help', #{HyperTextJump: 'Identifier', HyperTextEntry: 'String', Mark: 'Ignore'})
