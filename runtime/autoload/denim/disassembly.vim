" Termdebug's window with the instructions of the function that the program has stopped in.

let s:buffer = 0
let s:address = ''

function s:MarkAddress()
  let line = getbufline(s:buffer, 1, '$')->match('^' .. s:address .. '\>') + 1
  call sign_unplace('TermDebugAssembly')
  if line > 0
    call sign_place(1, 'TermDebugAssembly', 'debugPC', s:buffer, #{lnum: line})
    call win_execute(bufwinid(s:buffer), string(line))
  endif
  return line > 0
endfunction

function s:Fill(result)
  if bufloaded(s:buffer)
    let lines = split(a:result, '\ze{address=')[1 :]->map({_, record ->
          \ printf('%s <+%s>: %s', denim#mi#Field(record, 'address'), denim#mi#Field(record, 'offset'), denim#mi#Field(record, 'inst'))})
    silent call deletebufline(s:buffer, 1, '$')
    call setbufline(s:buffer, 1, lines)
    call s:MarkAddress()
  endif
endfunction

function s:Update()
  if s:address != '' && s:buffer > 0 && bufloaded(s:buffer) && !s:MarkAddress()
    call denim#termdebug#Send('-data-disassemble -a ' .. s:address .. ' -- 0', function('s:Fill'))
  endif
endfunction

function denim#disassembly#Follow(record)
  if a:record =~# '^\%(stopped\|thread-selected\|done,frame=\)'
    let s:address = denim#mi#Field(a:record, 'addr')
    call s:Update()
  endif
endfunction

function denim#disassembly#Open()
  let height = denim#termdebug#Setting('disasm_window_height', 'termdebug_disasm_window', 0)
  execute (height > 1 ? height : '') 'new'
  setlocal buftype=nofile bufhidden=wipe noswapfile nobuflisted nowrap number signcolumn=no
  silent! file Termdebug-asm-listing
  let s:buffer = bufnr()
  call s:Update()
endfunction

function denim#disassembly#Close()
  if s:buffer > 0
    execute 'silent! bwipeout!' s:buffer
  endif
  let [s:buffer, s:address] = [0, '']
endfunction
