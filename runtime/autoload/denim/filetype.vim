" Setting a buffer's options so that a change of filetype takes them back.

function s:Undo(settings)
  let names = split(a:settings, '\\\@<! ')->map({_, setting -> matchstr(setting, '^\%(no\)\=\zs\a\+')})
  return 'setlocal ' .. names->sort()->uniq()->map('v:val .. "<"')->join()
endfunction

" For a filetype plugin. {settings} is an argument for :setlocal.
function denim#filetype#Set(settings)
  let b:did_ftplugin = 1
  execute 'setlocal' a:settings
  let b:undo_ftplugin = s:Undo(a:settings) .. ' | unlet! b:match_words b:match_ignorecase'
endfunction

" For an indent script.
function denim#filetype#Indent(settings)
  let b:did_indent = 1
  execute 'setlocal' a:settings
  let b:undo_indent = s:Undo(a:settings)
endfunction

" Takes a dictionary of options, for values that would need much escaping. Call it after denim#filetype#Set().
function denim#filetype#Let(values)
  for [name, value] in items(a:values)
    execute 'let &l:' .. name '= value'
    let b:undo_ftplugin ..= ' | setlocal ' .. name .. '<'
  endfor
endfunction

function s:Jump(keys)
  let flags = a:keys[0] == '[' ? 'bW' : 'W'
  let times = v:count1
  normal! m'
  for _ in range(times)
    if search(b:denim_jumps[a:keys[1] == 'm'], flags, 0, 0, 'denim#code#IsInText(line("."))') == 0
      call cursor(a:keys[0] == '[' ? 1 : line('$'), 1)
    endif
  endfor
  if mode(1) =~ '^n$' && &foldopen =~ 'block\|all'
    normal! zv
  endif
endfunction

" Makes [[ and ]] go to what matches {section}, and [m and ]m to what matches {method}.
function denim#filetype#Jumps(section, method = '')
  if exists('g:no_plugin_maps') || exists('g:no_' .. &filetype .. '_maps')
    return
  endif
  let b:denim_jumps = [a:section, a:method]
  for keys in ['[[', ']]'] + (a:method == '' ? [] : ['[m', ']m'])
    for mode in ['n', 'x', 'o']
      execute mode .. 'noremap <buffer>' keys '<Cmd>call <SID>Jump("' .. keys .. '")<CR>'
      let b:undo_ftplugin ..= printf(' | execute "silent! %sunmap <buffer> %s"', mode, keys)
    endfor
  endfor
endfunction
