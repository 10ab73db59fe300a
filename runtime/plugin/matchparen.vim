" Highlights the bracket under the cursor and its partner.

if exists('g:loaded_matchparen') || &compatible
  finish
endif
let g:loaded_matchparen = 1

let s:QUOTED = 'synstack(line("."), col("."))->map("synIDattr(v:val, ''name'')")->match(''\cstring\|character\|comment'') >= 0'

function s:Clear()
  if exists('w:matchparen_id')
    silent! call matchdelete(w:matchparen_id)
    unlet w:matchparen_id
  endif
endfunction

function s:Show()
  call s:Clear()
  let brackets = split(&matchpairs, '.\zs[:,]')
  let [text, column] = [getline('.'), col('.')]
  let index = index(brackets, strpart(text, column - 1, 1, v:true))
  if index < 0 && mode() =~# '[iR]' && column > 1
    let column -= 1
    let index = index(brackets, text[column - 1])
  endif
  if index < 0 || pumvisible() || foldclosed('.') > 0 || (&synmaxcol > 0 && column > &synmaxcol)
    return
  endif
  let [view, forward] = [winsaveview(), index % 2 == 0]
  let [open, close] = brackets[index / 2 * 2 : index / 2 * 2 + 1]->map('''\V'' .. escape(v:val, ''\'')')
  call cursor(0, column)
  " A bracket in a string pairs only with another in a string.
  let skip = exists('b:current_syntax') ? '(' .. s:QUOTED .. ') != ' .. eval(s:QUOTED) : ''
  let partner = searchpairpos(open, '', close, forward ? 'nW' : 'bnW', skip, line(forward ? 'w$' : 'w0'),
        \ get(g:, 'matchparen_timeout', 100))
  call winrestview(view)
  if partner[0] > 0
    let w:matchparen_id = matchaddpos('MatchParen', [[line('.'), column], partner])
  endif
endfunction

function s:Switch(on)
  augroup matchparen
    autocmd!
    if a:on
      autocmd CursorMoved,CursorMovedI,WinEnter,BufWinEnter,TextChanged,TextChangedI * call s:Show()
      autocmd WinLeave,BufLeave * call s:Clear()
    endif
  augroup END
  call s:Clear()
endfunction

command DoMatchParen call s:Switch(v:true)
command NoMatchParen call s:Switch(v:false)
call s:Switch(v:true)
