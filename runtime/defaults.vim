" Settings for a user without a vimrc. A vimrc can start from them with:
"   source $VIMRUNTIME/defaults.vim

if exists('skip_defaults_vim')
  finish
endif

if &compatible
  set nocompatible
endif

set backspace=indent,eol,start history=200 nrformats-=octal nolangremap
set ruler showcmd wildmenu incsearch display=truncate scrolloff=5
set ttimeout ttimeoutlen=100
let &mouse = &term =~# 'xterm' ? 'a' : 'nvi'

map Q gq
sunmap Q
" Start a new undo step first, so that the erased text can be had back.
inoremap <C-U> <C-G>u<C-U>

function s:ReturnToLastPosition()
  let [line, column] = getpos("'\"")[1:2]
  if line > 0 && line <= line('$') && [line, column] != [line('.'), col('.')] && &filetype !~# 'commit\|gitrebase'
    normal! g`"
  endif
endfunction

silent! filetype plugin indent on
augroup vimStartup
  autocmd!
  autocmd BufReadPost * call s:ReturnToLastPosition()
augroup END

if &t_Co > 2
  silent! syntax on
  let c_comment_strings = 1
endif

if !exists(':DiffOrig')
  command DiffOrig vertical new | setlocal buftype=nofile | read ++edit # | 0delete _ | diffthis | wincmd p | diffthis
endif
