" For -y: an editor that stays in Insert mode. CTRL-L leaves it, and CTRL-O runs one command.
source $VIMRUNTIME/defaults.vim
behave mswin
set insertmode hidden autoindent whichwrap+=<,>,[,] mouse=a
inoremap <C-S> <Cmd>update<CR>
inoremap <C-Z> <Cmd>undo<CR>
inoremap <C-Y> <Cmd>redo<CR>
inoremap <C-Q> <Cmd>confirm quitall<CR>
inoremap <C-V> <C-G>u<C-R><C-O>+
vnoremap <C-C> "+y
vnoremap <C-X> "+x
