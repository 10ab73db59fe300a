" Syntax of Vim script, legacy and Vim9.

if exists('b:current_syntax')
  finish
endif

call denim#syntax#Numbers('vim')
syntax match vimString /'\%([^']\|''\)*'/
" A double quote that is never closed starts a comment.
syntax match vimComment /\s\zs"[^"]*$/ contains=@Spell,vimTodo
syntax match vimString /"\%(\\.\|[^"\\]\)*"/
call denim#syntax#Comments('vim', '\%(^[ \t:]*"\|\%(^\|\s\)\@1<=#{\@!\)')
call denim#syntax#Keywords('vim', #{
      \ Conditional: 'if el[se] elsei[f] en[dif]',
      \ Repeat: 'for in endfo[r] wh[ile] endw[hile] brea[k] con[tinue]',
      \ Exception: 'try cat[ch] fina[lly] endt[ry] th[row]',
      \ Statement: 'let unl[et] const var final fu[nction] endf[unction] def enddef retu[rn] cal[l] exe[cute] ec[ho]
      \ echom[sg] echoe[rr] se[t] setl[ocal] au[tocmd] aug[roup] com[mand] so[urce] ru[ntime] fini[sh] norm[al]
      \ sil[ent] sy[ntax] hi[ghlight] colo[rscheme] filet[ype] packadd vim9script import export'})
syntax match vimStatement /\<[nvxsoict]\=\%(nore\|un\)\=map\>/
syntax match vimIdentifier /\<[abglstvw]:[[:alnum:]_#]*/
syntax match vimPreProc /&\%([lg]:\)\=\l\+\|\$\u\w*/
syntax match vimFunction /\<\h[[:alnum:]_#]*\ze(/
syntax match vimSpecial /<\%(\a-\)*\%(\a[[:alnum:]-]*\|\S\)>/
syntax match vimSpecial /^\s*\zs\\/
syntax region vimString matchgroup=vimSpecial start=/=<<\s*\%(\l\+\s\+\)*\z(\u\S*\)$/ matchgroup=NONE end=/^\s*\z1$/
call denim#syntax#Finish('vim', 'vim')
