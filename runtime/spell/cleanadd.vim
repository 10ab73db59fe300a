" Removes the lines that zw and zug turned into comments from the word lists in 'runtimepath'. Those with ## stay.
" A list that changed in the last g:spell_clean_limit seconds is left alone.
for s:list in globpath(&runtimepath, 'spell/*.add', 1, 1)
  if filewritable(s:list) && localtime() - getftime(s:list) > get(g:, 'spell_clean_limit', 1)
    let s:lines = readfile(s:list)
    let s:kept = filter(copy(s:lines), {_, line -> line !~ '^#\%([^#]\|$\)'})
    if len(s:kept) < len(s:lines)
      call writefile(s:kept, s:list)
    endif
  endif
endfor
unlet! s:list s:lines s:kept
