" % goes round the words of b:match_words, such as if, else and end, and g% goes the other way.

if exists('g:loaded_matchit') || &compatible
  finish
endif
let g:loaded_matchit = 1

noremap <expr> % v:count ? '%' : denim#matchit#Keys('Cycle(v:true)')
noremap <expr> g% denim#matchit#Keys('Cycle(v:false)')
noremap <expr> ]% denim#matchit#Keys('Leave(v:true)')
noremap <expr> [% denim#matchit#Keys('Leave(v:false)')
sunmap %
sunmap g%
sunmap ]%
sunmap [%
xnoremap a% <Esc><Cmd>call denim#matchit#Select()<CR>
