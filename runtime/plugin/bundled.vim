" The commands and events of the bundled tools. Each tool is loaded when it is first used.

if &compatible
  finish
endif

command! -range=% -bar TOhtml call denim#html#Convert(<line1>, <line2>)
command! -nargs=+ -complete=shellcmd Man call denim#man#Open(<q-mods>, <f-args>)

command! Tutor tabnew | setlocal buftype=nofile bufhidden=wipe | call setline(1, readfile(globpath(&rtp, 'tutor/tutor.txt', 0, 1)[0]))

augroup bundled
  autocmd!
  if !exists('g:loaded_netrwPlugin')
    command! -nargs=? -complete=dir -bar Explore call denim#explore#Open('edit', <q-args>)
    command! -nargs=? -complete=dir -bar Sexplore call denim#explore#Open('split', <q-args>)
    command! -nargs=? -complete=dir -bar Vexplore call denim#explore#Open('vsplit', <q-args>)
    command! -nargs=? -complete=dir -bar Texplore call denim#explore#Open('tabedit', <q-args>)
    command! -nargs=? -complete=dir -bar Lexplore call denim#explore#Toggle(<q-args>)
    autocmd BufEnter,VimEnter * if isdirectory(expand('%')) | call denim#explore#List() | endif
  endif
  if !exists('g:loaded_gzip')
    autocmd BufReadCmd *.gz call denim#gzip#Read(expand('<afile>'))
    autocmd BufWriteCmd *.gz call denim#gzip#Write(expand('<afile>'))
  endif
  autocmd BufNewFile,BufReadPost * if get(g:, 'editorconfig', 1) && findfile('.editorconfig', '.;') != ''
        \ | call denim#editorconfig#Apply(expand('%:p')) | endif
augroup END
