" Switches filetype detection on. The rules are built in: see detectfiletype().

if exists('did_load_filetypes')
  finish
endif
let did_load_filetypes = 1

function s:Detect(guess)
  if did_filetype() || (exists('g:ft_ignore_pat') && expand('<amatch>') =~ g:ft_ignore_pat)
    return
  endif
  if a:guess
    runtime! scripts.vim
  endif
  let type = detectfiletype(expand('<afile>'), a:guess)
  if type != ''
    execute 'setfiletype' type
  endif
endfunction

function s:LastResort()
  if !did_filetype() && (expand('<afile>') =~ '\.conf$' || match(getline(1, 5), '^#') >= 0)
    setfiletype FALLBACK conf
  endif
endfunction

augroup filetypedetect
  autocmd BufNewFile,BufRead * call s:Detect(v:false)
  if exists('myfiletypefile') && filereadable(expand(myfiletypefile))
    execute 'source' myfiletypefile
  endif
  autocmd BufNewFile,BufRead,StdinReadPost * call s:Detect(v:true)
  runtime! ftdetect/*.vim
  autocmd BufNewFile,BufRead,StdinReadPost * call s:LastResort()
augroup END
