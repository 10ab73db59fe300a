" :Cfilter and :Lfilter make a new list of the entries whose text or file name matches; with ! of the others.

function s:Narrow(Get, Set, name, argument, inverts)
  let pattern = a:argument =~ '^\([/"'']\).*\1$' ? a:argument[1 : -2] ?? @/ : a:argument
  if pattern != ''
    let items = a:Get()->filter({_, item -> (item.text =~# pattern || bufname(item.bufnr) =~# pattern) != a:inverts})
    call a:Set([], ' ', #{items: items, title: printf(':%s%s /%s/', a:name, a:inverts ? '!' : '', pattern)})
  endif
endfunction

command! -bang -nargs=+ Cfilter call s:Narrow(function('getqflist'), function('setqflist'), 'Cfilter', <q-args>, <bang>0)
command! -bang -nargs=+ Lfilter
      \ call s:Narrow(function('getloclist', [0]), function('setloclist', [0]), 'Lfilter', <q-args>, <bang>0)
