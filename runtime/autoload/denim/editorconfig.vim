" Applies .editorconfig files. Set g:editorconfig to 0 to turn that off.

let s:ENCODINGS = {'latin1': 'latin1', 'utf-8': 'utf-8', 'utf-8-bom': 'utf-8', 'utf-16be': 'utf-16', 'utf-16le': 'utf-16le'}
let s:FORMATS = #{lf: 'unix', crlf: 'dos', cr: 'mac'}
let s:WILDCARDS = {'/**/': '/\%(\.\*/\)\=', '**': '\.\*', '*': '\[^/]\*', '?': '\[^/]', '{': '\%(', '}': '\)'}
let s:TOKEN = '\\.\|/\*\*/\|\*\*\|{-\=\d\+\.\.-\=\d\+}\|{[^,{}]*}\|\[!\=[^]/]\+\]\|.'
let s:MOST_NUMBERS = 1000

function s:Pattern(glob)
  let [pattern, depth, rest] = ['', 0, a:glob]
  while rest != ''
    let token = matchstr(rest, s:TOKEN)
    let rest = rest[len(token) :]
    let span = matchlist(token, '^{\(-\=\d\+\)\.\.\(-\=\d\+\)}$')[1 : 2]->map('str2nr(v:val)')
    if !empty(span) && span[0] <= span[1] && span[1] - span[0] <= s:MOST_NUMBERS
      let pattern ..= '\%(' .. join(range(span[0], span[1]), '\|') .. '\)'
    elseif token =~ '^\[.'
      let pattern ..= '\' .. substitute(token, '^\[!', '[^', '')
    elseif has_key(s:WILDCARDS, token) && (token != '}' || depth > 0)
      let depth += (token == '{') - (token == '}')
      let pattern ..= s:WILDCARDS[token]
    else
      let pattern ..= token == ',' && depth > 0 ? '\|' : escape(substitute(token, '^\\', '', ''), '\')
    endif
  endwhile
  return pattern .. repeat('\)', depth)
endfunction

" Gives the settings of one file that apply to {path}, and whether that file is the root.
function s:Read(folder, path)
  let [settings, isRoot, applies] = [{}, v:false, v:none]
  for line in readfile(a:folder .. '/.editorconfig')->map('trim(v:val)')
    let pair = matchlist(tolower(line), '^\(\w\+\)\s*=\s*\(.*\)')
    if line =~ '^\[.*\]$'
      let glob = line[1 : -2] =~ '/' ? substitute(line[1 : -2], '^/\=', '/', '') : '/**/' .. line[1 : -2]
      let applies = a:path[len(a:folder) :] =~# '\V\^' .. s:Pattern(glob) .. '\$'
    elseif !empty(pair) && applies is v:none
      let isRoot = isRoot || pair[1 : 2] == ['root', 'true']
    elseif !empty(pair) && applies
      let settings[pair[1]] = pair[2]
    endif
  endfor
  return [settings, isRoot]
endfunction

function s:Trim()
  let view = winsaveview()
  silent keepjumps keeppatterns %substitute/\s\+$//e
  call winrestview(view)
endfunction

function s:Use(settings)
  let Get = {name -> get(a:settings, name, '')}
  if Get('indent_style') =~ '^\%(tab\|space\)$'
    let &l:expandtab = Get('indent_style') == 'space'
  endif
  let size = str2nr(Get('indent_size'))
  if size > 0 || Get('indent_size') == 'tab' || Get('indent_style') == 'tab'
    let [&l:shiftwidth, &l:softtabstop] = [size, -1]
  endif
  let width = str2nr(Get('tab_width')) ?? size
  let &l:tabstop = width > 0 && width < 100 ? width : &tabstop
  let &l:textwidth = Get('max_line_length') =~ '^\%(\d\+\|off\)$' ? str2nr(Get('max_line_length')) : &textwidth
  if Get('insert_final_newline') =~ '^\%(true\|false\)$'
    let &l:fixendofline = Get('insert_final_newline') == 'true'
  endif
  if &modifiable
    let modified = &modified
    let &l:fileformat = get(s:FORMATS, Get('end_of_line'), &fileformat)
    if has_key(s:ENCODINGS, Get('charset'))
      let [&l:fileencoding, &l:bomb] = [s:ENCODINGS[Get('charset')], Get('charset') =~ 'bom\|16']
    endif
    let &l:modified = modified
  endif
  augroup editorconfig
    autocmd! * <buffer>
    if Get('trim_trailing_whitespace') == 'true'
      autocmd BufWritePre <buffer> call s:Trim()
    endif
  augroup END
endfunction

function denim#editorconfig#Apply(path)
  let [settings, folder, isRoot] = [{}, a:path, v:false]
  while !isRoot && folder =~ '/'
    let folder = matchstr(folder, '.*\ze/')
    if filereadable(folder .. '/.editorconfig')
      let [found, isRoot] = s:Read(folder, a:path)
      call extend(settings, found, 'keep')
    endif
  endwhile
  let b:editorconfig = settings
  call s:Use(settings)
endfunction
