" A vimrc of the kind that people collect over the years.
scriptencoding utf-8
set encoding=utf-8 fileencodings=ucs-bom,utf-8,latin1 fileformats=unix,dos
set hidden autoread confirm history=1000 updatetime=4000 timeoutlen=100 lazyredraw ttyfast
set number relativenumber cursorline signcolumn=yes colorcolumn=+1 textwidth=80 scrolloff=5 sidescrolloff=5
set laststatus=2 showtabline=2 showcmd noshowmode title display+=lastline mouse=a ttymouse=sgr
set list listchars=tab:▸\ ,trail:·,nbsp:␣,extends:»,precedes:« fillchars=vert:│,fold:─
set linebreak breakindent showbreak=↪\  whichwrap+=<,>,h,l virtualedit=block nostartofline nojoinspaces
set expandtab tabstop=4 shiftwidth=4 softtabstop=-1 shiftround smarttab autoindent formatoptions+=j nrformats-=octal
set ignorecase smartcase incsearch hlsearch gdefault shortmess-=S shortmess+=c
set wildmenu wildmode=longest:full,full wildignore+=*.o,*.pyc,*/.git/* wildignorecase wildcharm=<C-Z> path+=**
set completeopt=menuone,noselect complete-=i pumheight=8 splitbelow splitright diffopt+=vertical,algorithm:patience
set foldmethod=indent foldlevelstart=9 foldnestmax=3 tags=./tags;,tags grepprg=grep\ -rn\ --include=*.[ch]

for s:kind in ['undo', 'backup']
  call mkdir(expand('~/.vim/' . s:kind), 'p')
endfor
set undofile undodir=~/.vim/undo// backup backupdir=~/.vim/backup//

let &t_SI = "\e[6 q"
let &t_EI = "\e[2 q"
if has('termguicolors')
  let &t_8f = "\e[38;2;%lu;%lu;%lum"
  let &t_8b = "\e[48;2;%lu;%lu;%lum"
  set termguicolors
endif
silent! colorscheme habamax
highlight ExtraWhitespace guibg=red

function! s:Mode() abort
  return get({'n': 'NORMAL', 'i': 'INSERT', 'v': 'VISUAL', 'V': 'LINES', 'c': 'NORMAL'}, mode(), mode())
endfunction
let &statusline = '%#Search# %{' . expand('<SID>') . 'Mode()} %* %<%f %h%m%r%=%y %{&fenc ?? &enc} %-10.(%l:%c%V%) %P'

let mapleader = ' '
inoremap jk <Esc>
inoremap {<CR> {<CR>}<Esc>O
inoremap <C-U> <C-G>u<C-U>
inoremap <expr> <Tab> pumvisible() ? "\<C-N>" : getline('.')[col('.') - 2] =~ '\k' ? "\<C-N>" : "\<Tab>"
cnoremap <expr> %% getcmdtype() == ':' ? expand('%:p:h') . '/' : '%%'
nnoremap <expr> j v:count ? 'j' : 'gj'
nnoremap n nzzzv
nnoremap Y y$
nnoremap <C-H> <C-W>h
nnoremap <silent> <Leader><Space> :nohlsearch<CR>
nnoremap <Leader>w :update<CR>
nnoremap <Leader>v <Cmd>vsplit<CR>
nnoremap <Leader>b :buffers<CR>:buffer<Space>
nnoremap <Leader>t :tabedit<Space>
nnoremap <Leader>g :Grep<Space>
nnoremap <silent> ]q :cnext<CR>
nnoremap <silent> <M-Up> :move -2<CR>==
nnoremap <F1> :setlocal list! list?<CR>
xnoremap > >gv
xnoremap J :move '>+1<CR>gv=gv
iabbrev teh the
iabbrev -- —

function! s:Comment(type) abort
  '[,']substitute/\S.*/\=printf(&commentstring, submatch(0))/e
endfunction
nnoremap <silent> <Leader>c :set operatorfunc=<SID>Comment<CR>g@_

function! s:Trim() abort
  let view = winsaveview()
  keeppatterns %substitute/\s\+$//e
  call winrestview(view)
endfunction

command! -bang W write<bang>
command! -nargs=+ -complete=tag Grep silent grep! <args> . | redraw!
command! -nargs=1 -complete=command Scratch new +setlocal\ buftype=nofile | call setline(1, split(execute(<q-args>), "\n"))

augroup typical
  autocmd!
  autocmd BufWritePre * if &filetype !=# 'markdown' | call s:Trim() | endif
  autocmd BufReadPost * if line("'\"") > 1 && line("'\"") <= line('$') | execute 'normal! g`"' | endif
  autocmd InsertEnter * set norelativenumber | match none
  autocmd InsertLeave * set relativenumber | match ExtraWhitespace /\s\+$/
  autocmd WinEnter * setlocal cursorline
  autocmd WinLeave * setlocal nocursorline
  autocmd FileType markdown setlocal conceallevel=2 shiftwidth=2
  autocmd QuickFixCmdPost [^l]* nested cwindow
  autocmd FocusGained,BufEnter * silent! checktime
  autocmd VimResized * wincmd =
augroup END
packadd! matchit
