if exists('b:did_ftplugin')
  finish
endif

call denim#filetype#Set('iskeyword+=.,-,: keywordprg=:Man nolist nonumber')

nnoremap <buffer> <silent> q <Cmd>quit<CR>
nnoremap <buffer> <silent> <C-]> <Cmd>execute 'Man' expand('<cWORD>')<CR>
