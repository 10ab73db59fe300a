" Moving between the words of a block. A set is a list of patterns: the opening word, any middle ones, the closing one.

let s:UNESCAPED = '\%(\\\@<!\%(\\\\\)*\)\@<='
let s:IN_COMMENT_OR_STRING = 'synID(line("."), col("."), 1)->synIDattr("name") =~? "comment\\|string"'

" Under an operator the motion is made inclusive, as % is.
function denim#matchit#Keys(call)
  return (mode(1) ==# 'no' ? 'v' : '') .. "\<Cmd>call denim#matchit#" .. a:call .. "\<CR>"
endfunction

function s:Sets()
  let words = get(b:, 'match_words', '')
  let words = words == '' || words =~ ':' ? words : eval(words)
  let sets = split(words, s:UNESCAPED .. ',')->map({_, set -> split(set, s:UNESCAPED .. ':')})
  let brackets = split(&matchpairs, ',')->map({_, pair -> split(pair, ':')->map('escape(v:val, ''[]^$.*~\'')')})
  let usual = [['/\*', '\*/'], ['#\s*if\%(n\=def\)\=\>', '#\s*el\%(se\|if\)\>', '#\s*endif\>']]
  let case = get(b:, 'match_ignorecase') ? '\c' : '\C'
  return (sets + brackets + usual)->filter('len(v:val) > 1')
        \ ->map({_, set -> map(set, {_, word -> case .. substitute(word, s:UNESCAPED .. '\\\([,:]\)', '\1', 'g')})})
endfunction

" The text of each \( \) in a pattern, in the order in which they open.
function s:Groups(pattern)
  let [groups, open] = [[], []]
  for token in split(a:pattern, '\%(\\%\=.\|.\)\zs')
    if token ==# '\(' || token ==# '\%('
      call add(open, token ==# '\(' ? len(add(groups, '')) - 1 : -1)
    endif
    for index in filter(copy(open), 'v:val >= 0')
      let groups[index] ..= token
    endfor
    if token ==# '\)' && !empty(open)
      call remove(open, -1)
    endif
  endfor
  return groups
endfunction

function s:Uncaptured(pattern)
  return substitute(a:pattern, s:UNESCAPED .. '\\(', '\\%(', 'g')
endfunction

function s:FillIn(word, texts)
  return substitute(a:word, s:UNESCAPED .. '\\\([1-9]\)', {found -> get(a:texts, found[1] - 1, '')}, 'g')
endfunction

" The set, with its groups and references tied to what they stand for in the word found at byte {start}.
function s:Resolve(set, index, start)
  let groups = s:Groups(a:set[0])
  let texts = copy(groups)
  for number in range(len(groups))
    let only = mapnew(groups, {other, group -> other == number ? '\(' .. s:Uncaptured(group) .. '\)' : s:Uncaptured(group)})
    let pattern = a:index == 0 ? a:set[0] : s:FillIn(s:Uncaptured(a:set[a:index]), only)
    let text = matchlist(getline('.'), pattern, a:start, 1)->get(a:index == 0 ? number + 1 : 1, '')
    if text != '' && join(a:set[1 :]) =~# '\\' .. (number + 1)
      let texts[number] = '\%(' .. escape(text, '[]^$.*~\') .. '\)'
    endif
  endfor
  let opening = a:set[0]
  for number in range(len(groups))
    let opening = substitute(opening, '\C\V' .. escape(groups[number], '\'), {-> texts[number]}, '')
  endfor
  return map([opening] + a:set[1 :], {_, word -> s:Uncaptured(s:FillIn(word, texts))})
endfunction

" The word under the cursor, or else the first after it in its line.
function s:WordAtCursor()
  let best = #{start: col('$')}
  for set in s:Sets()
    let groups = s:Groups(set[0])->map('s:Uncaptured(v:val)')
    for index in range(len(set))
      let pattern = index == 0 ? set[0] : s:FillIn(set[index], groups)
      let [_, start, end] = matchstrpos(getline('.'), pattern)
      while start >= 0 && end < col('.')
        let [_, start, end] = matchstrpos(getline('.'), pattern, max([end, start + 1]), 1)
      endwhile
      if start >= 0 && start < best.start
        let best = #{start: start, set: set, index: index}
      endif
    endfor
  endfor
  return best
endfunction

" An expression for the places to pass over. Starting in such a place, none are.
function s:Skip()
  let [_, kind, pattern; _] = matchlist(get(b:, 'match_skip', ''), '^\([sSrR]\):\(.*\)') ?? ['', '', '']
  let subject = kind ==? 's' ? 'synID(line("."), col("."), 1)->synIDattr("name")' : 'strpart(getline("."), 0, col("."))'
  let skip = kind == '' ? get(b:, 'match_skip', s:IN_COMMENT_OR_STRING)
        \ : subject .. (kind =~# '\l' ? '=~?' : '!~?') .. string(pattern)
  return eval(skip) ? '0' : skip
endfunction

function s:Either(patterns)
  return mapnew(a:patterns, {_, pattern -> '\%(' .. pattern .. '\)'})->join('\|')
endfunction

function s:Arrive(from, words, isForward)
  let target = getpos('.')
  call setpos('.', a:from)
  normal! m'
  call cursor(target[1 : 2])
  if a:isForward && mode(1) !=# 'n' && mode(1) !~# '^ni'
    call search(s:Either(a:words), 'ce', line('.'))
  endif
  if &foldopen =~# 'percent\|all'
    normal! zv
  endif
endfunction

function denim#matchit#Cycle(isForward)
  let [from, word] = [getcurpos(), s:WordAtCursor()]
  if !has_key(word, 'set')
    return
  endif
  let set = s:Resolve(word.set, word.index, word.start)
  let wrapsRound = word.index == (a:isForward ? len(set) - 1 : 0)
  let goesDown = !!a:isForward != wrapsRound
  call cursor(0, word.start + 1)
  if searchpair(set[0], wrapsRound ? '' : s:Either(set[1 : -2]), set[-1], goesDown ? 'W' : 'bW', s:Skip()) > 0
    call s:Arrive(from, set, goesDown)
  else
    call setpos('.', from)
  endif
endfunction

" To the end or the start of the [count]th block around the cursor.
function denim#matchit#Leave(isForward, count = v:count1)
  let [from, skip] = [getcurpos(), s:Skip()]
  let sets = s:Sets()->map({_, set -> mapnew(set, {_, word -> s:Uncaptured(s:FillIn(word, s:Groups(set[0])))})})
  let [opening, closing] = [mapnew(sets, 'v:val[0]'), mapnew(sets, 'v:val[-1]')]
  for _ in range(a:count)
    call searchpair(s:Either(opening), '', s:Either(closing), a:isForward ? 'W' : 'bW', skip)
  endfor
  call s:Arrive(from, closing, a:isForward)
endfunction

function denim#matchit#Select()
  call denim#matchit#Leave(v:false, 1)
  normal! v
  call denim#matchit#Leave(v:true, 1)
endfunction
