" What filetype and syntax files commonly do. The build rehearses it.

let s:saved = &cpoptions
set cpoptions&vim
command -nargs=+ Link highlight default link <args>
augroup detect
  autocmd BufRead *.{one,two},*/etc/[[:alpha:]]*,$HOME/.three,*.\d if !did_filetype() | setfiletype idiom | endif
augroup END
if exists('*fnameescape') && has('eval') && v:version >= 700 && $IDIOM ==# ''
  doautocmd detect BufRead sample.one
endif

syntax clear
syntax case match
syntax keyword idiomWord int for contained nextgroup=idiomName skipwhite
syntax match idiomName display '\<\h\w*\>' contained
syntax match idiomNumber display transparent '\<\d\+\%(\.\d*\)\=' contains=idiomName
syntax match idiomSpace display excludenl ' \+\t'me=e-1
syntax cluster idiomInner contains=idiomWord,idiomNumber,@Spell
syntax region idiomText start=+L\="+ skip=+\\\\\|\\"+ end=+"+ end='$' contains=@idiomInner extend
syntax region idiomBlock matchgroup=idiomMark start='/\*' end='\*/' contains=@idiomInner fold keepend
syntax region idiomLine start='^\s*\zs[#%][[:space:]]*' skip='\\$' end='$' keepend contains=ALLBUT,idiomName
syntax region idiomGroup start='[({]' end='[)}]' transparent contains=ALL
syntax sync ccomment idiomBlock minlines=9
syntax sync fromstart
Link idiomWord Statement
highlight idiomMark term=bold cterm=NONE ctermfg=DarkRed gui=NONE guifg=SlateBlue guibg=NONE
delcommand Link

let &cpoptions = s:saved
unlet s:saved
