" What the bundled syntax files have in common. Each function takes the prefix of the language's group names.

let s:STANDARD = split('Comment Constant String Character Number Boolean Float Identifier Function Statement
      \ Conditional Repeat Label Operator Keyword Exception PreProc Include Define Macro PreCondit Type StorageClass
      \ Structure Typedef Special SpecialChar Tag Delimiter SpecialComment Underlined Error Todo Title')

" Takes a dictionary from a standard group's name to its words.
function denim#syntax#Keywords(prefix, groups)
  for [group, words] in items(a:groups)
    execute 'syntax keyword' a:prefix .. group words
  endfor
endfunction

" {line} is the pattern that starts a comment, or empty. Then come the patterns that open and close a block comment,
" and whether those nest.
function denim#syntax#Comments(prefix, line, open = '', close = '', nests = v:false)
  let inside = 'contains=@Spell,' .. a:prefix .. 'Todo'
  execute 'syntax keyword' a:prefix .. 'Todo contained TODO FIXME XXX'
  if a:line != ''
    execute 'syntax match' a:prefix .. 'Comment `' .. a:line .. '.*`' inside
  endif
  if a:open != ''
    execute 'syntax region' a:prefix .. 'BlockComment start=`' .. a:open .. '` end=`' .. a:close .. '` fold'
          \ inside .. (a:nests ? ',' .. a:prefix .. 'BlockComment' : '')
    execute 'highlight default link' a:prefix .. 'BlockComment Comment'
  endif
  syntax sync minlines=1000
endfunction

" A string with backslash escapes for each quote. {more} is added to the definitions.
function denim#syntax#Strings(prefix, quotes, more = '')
  execute 'syntax match' a:prefix .. 'SpecialChar contained /\\\%(x\x\{1,2}\|u\x\{4}\|u{\x\+}\|U\x\{8}\|\o\{1,3}\|.\)/'
  for quote in a:quotes
    execute 'syntax region' a:prefix .. 'String start=+' .. quote .. '+ skip=+\\.\|\\$+ end=+' .. quote .. '+'
          \ (a:more =~# 'multiline' ? '' : 'end=+$+') 'contains=@Spell,' .. a:prefix .. 'SpecialChar,@' .. a:prefix .. 'InString'
  endfor
endfunction

function denim#syntax#Characters(prefix)
  execute 'syntax match' a:prefix .. 'Character' "/'\\%([^\\\\']\\|\\\\.[^']\\{,9}\\)'/"
endfunction

function denim#syntax#Numbers(prefix)
  execute 'syntax match' a:prefix .. 'Number display /\<\%(0[xXbBoO][0-9a-fA-F_]\+\|\d[0-9_]*\)\w*/'
  execute 'syntax match' a:prefix .. 'Float display /\<\d[0-9_]*\%(\.\d[0-9_]*\%([eE][-+]\=\d\+\)\=\|[eE][-+]\=\d\+\)\w*/'
endfunction

" Comments, strings, characters and numbers as in C.
function denim#syntax#LikeC(prefix, nests = v:false)
  call denim#syntax#Numbers(a:prefix)
  call denim#syntax#Strings(a:prefix, ['"'])
  call denim#syntax#Characters(a:prefix)
  call denim#syntax#Comments(a:prefix, '//', '/\*', '\*/', a:nests)
endfunction

" Makes another language's items available as a cluster.
function denim#syntax#Embed(cluster, language)
  execute 'syntax include @' .. a:cluster 'syntax/' .. a:language .. '.vim'
  unlet! b:current_syntax
endfunction

" Links the groups that are named after standard ones, and those in {links}.
function denim#syntax#Finish(language, prefix, links = {})
  for group in s:STANDARD
    if hlexists(a:prefix .. group)
      execute 'highlight default link' a:prefix .. group group
    endif
  endfor
  for [group, target] in items(a:links)
    execute 'highlight default link' a:prefix .. group target
  endfor
  let b:current_syntax = a:language
endfunction
