" What plugins commonly do while the editor starts. The build rehearses it.
if exists('g:loaded_idioms') || &compatible || v:version < 800 || !has('job') || !exists('##TextChanged')
  finish
endif
let g:loaded_idioms = get(g:, 'loaded_idioms', 1)
let s:kept = [&cpoptions, expand('<sfile>:p:h'), fnamemodify(resolve(expand('<sfile>')), ':t:r')]
set cpoptions&vim

let s:palette = {'names': ['Normal', 'Comment'], 'colors': {}}
function! s:palette.read(name, ...) dict abort
  let id = synIDtrans(hlID(a:name))
  let self.colors[a:name] = [synIDattr(id, 'fg', 'cterm'), synIDattr(id, 'bg', 'gui'), a:0 ? a:1 : '']
  return has_key(self.colors, a:name) && hlexists(a:name) ? copy(self.colors[a:name]) : []
endfunction

function! s:Label() abort
  let parts = filter(split(bufname(winbufnr(winnr())), '[/.]'), {_, part -> !empty(part) && part !~? '^tmp'})
  let label = substitute(join(reverse(sort(parts)), ','), '\v^(\w)', '\u\1', '')
  let label .= printf(' %d%%', 100 * line('.') / max([1, line('$')])) . repeat(' ', strwidth(label) % 2)
  return escape(strpart(label, stridx(label, ',') + 1), '%') . tolower(matchstr(getline(1), '\a\+'))[:3]
endfunction

function! s:Refresh() abort
  for [index, name] in items({'1': 'Normal', '2': 'Comment'})
    let colors = call(function(s:palette.read, [name]), [], s:palette)
    execute 'highlight default Idiom' . index 'ctermfg=' . (colors[0] ==# '' ? 'NONE' : colors[0])
  endfor
  let [settings, index] = [extend(deepcopy(s:palette.colors), {'width': winwidth(0)}, 'keep'), 0]
  while index(keys(settings), 'width') >= 0 && index < str2nr('2')
    let index += type(remove(settings, 'width')) == type(0)
  endwhile
  call setbufvar(bufnr(''), 'idiom', add(getbufvar('%', 'idiom', []), tabpagenr() + win_getid()))
  call setwinvar(0, '&statusline', getwinvar(0, '&statusline') . '%{' . expand('<SID>') . 'Label()}')
  try
    call eval('idioms#missing()')
  catch /^Vim\%((\a\+)\)\=:E117/
    let s:failure = v:exception
  finally
    unlet! s:failure
  endtry
  if executable('git') || isdirectory('.git') || filereadable(findfile('tags', '.;'))
    silent! doautocmd <nomodeline> User IdiomsRefreshed
  endif
  call timer_stop(timer_start(1000, {-> execute('echo')}))
endfunction

nnoremap <silent> <Plug>(Idiom) :<C-U>call <SID>Refresh()<CR>
if !hasmapto('<Plug>(Idiom)', 'n') && maparg('gy', 'n') ==# '' && !exists(':Idiom') && !exists('*Idiom')
  nmap gy <Plug>(Idiom)
endif
command! -bar -range -nargs=* -complete=customlist,s:Label Idiom call s:Refresh()
sign define Idiom text=> texthl=Comment
highlight default link IdiomSign Comment
let s:files = globpath(&runtimepath, 'autoload/idioms/*.vim', 0, 1) + glob('*.none', 0, 1)

augroup idioms
  autocmd!
  autocmd VimEnter,ColorScheme * ++nested Idiom
augroup END
let &cpoptions = s:kept[0]
