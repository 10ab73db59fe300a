" What Termdebug adds to the source window: commands, signs, the toolbar and the popup menu.

let s:GROUP = 'TermDebug'
let s:STEPS = #{Step: 'step', Over: 'next', Finish: 'finish', Continue: 'continue'}
let s:WINDOWS = #{Gdb: 'gdb', Program: 'program', Source: 'source', Asm: 'assembly'}
let s:TOOLBAR = [['Step', 'Step'], ['Next', 'Over'], ['Finish', 'Finish'], ['Cont', 'Continue'], ['Stop', 'Stop'], ['Eval', 'Evaluate']]
let s:POPUP = [['Set\ breakpoint', 'Break'], ['Clear\ breakpoint', 'Clear'], ['Evaluate', 'Evaluate']]
" The sign of a breakpoint has its number plus this as its id, and that of the current line has 1.
let s:FIRST_ID = 1

function s:MarkBreakpoint(number, place)
  if bufloaded(a:place.file)
    call sign_define('debugBreakpoint' .. a:number, #{text: a:number < 100 ? string(a:number) : '9+', texthl: 'debugBreakpoint'})
    call sign_place(s:FIRST_ID + a:number, s:GROUP, 'debugBreakpoint' .. a:number, bufnr(a:place.file), #{lnum: a:place.line})
  endif
endfunction

function s:MarkBreakpoints()
  call mapnew(s:breakpoints, {number, place -> s:MarkBreakpoint(str2nr(number), place)})
endfunction

function s:ShowPosition(place)
  let origin = win_getid()
  call denim#termdebug#Visit('source')
  if expand('%:p') !=# a:place.file
    execute &modified ? 'split' : 'edit' fnameescape(a:place.file)
  endif
  execute a:place.line
  normal! zv
  call sign_place(s:FIRST_ID, s:GROUP, 'debugPC', '%', #{lnum: a:place.line, priority: 110})
  call win_gotoid(origin)
endfunction

" Follows a record from gdb.
function denim#debugging#Show(record)
  let place = #{file: denim#mi#Field(a:record, 'fullname'), line: str2nr(denim#mi#Field(a:record, 'line'))}
  let hasPlace = filereadable(place.file) && place.line > 0
  if a:record =~# '^\%(breakpoint-\%(created\|modified\)\|done\),bkpt=' && hasPlace
    let s:breakpoints[str2nr(denim#mi#Field(a:record, 'number'))] = place
    call s:MarkBreakpoints()
  elseif a:record =~# '^breakpoint-deleted'
    call s:Forget(str2nr(denim#mi#Field(a:record, 'id')))
  elseif a:record =~# '^\%(running\|stopped\|thread-selected\|done,frame=\)'
    call sign_unplace(s:GROUP, #{id: s:FIRST_ID})
    if hasPlace
      call s:ShowPosition(place)
    endif
  endif
endfunction

function s:Forget(number)
  silent! unlet s:breakpoints[a:number]
  call sign_unplace(s:GROUP, #{id: s:FIRST_ID + a:number})
endfunction

" gdb takes no breakpoint while the program runs, so that is stopped for a moment.
function s:WhileStopped(command)
  let wasRunning = denim#termdebug#IsRunning()
  if wasRunning
    call denim#termdebug#Interrupt()
  endif
  call denim#termdebug#Send(a:command)
  if wasRunning
    call denim#termdebug#Send('-exec-continue')
  endif
endfunction

function s:Clear()
  let here = #{file: expand('%:p'), line: line('.')}
  for number in keys(s:breakpoints)->filter({_, number -> s:breakpoints[number] == here})
    call s:WhileStopped('-break-delete ' .. number)
    call s:Forget(str2nr(number))
  endfor
endfunction

function s:Run(arguments)
  if a:arguments != ''
    call denim#termdebug#Send('-exec-arguments ' .. a:arguments)
  endif
  call denim#termdebug#Send('-exec-run')
endfunction

function s:Ask(expression, Answer)
  call denim#termdebug#Send('-data-evaluate-expression ' .. denim#mi#Quote(a:expression),
        \ {result -> a:Answer(printf('"%s": %s', a:expression, denim#mi#Field(result, result =~# '^error' ? 'msg' : 'value')))})
endfunction

function s:Evaluate(isSelection, given)
  let expression = a:given ?? expand('<cexpr>')
  if a:isSelection && a:given == ''
    let lines = getline("'<", "'>")
    let lines[-1] = lines[-1][: col("'>") - 1]
    let expression = join([lines[0][col("'<") - 1 :]] + lines[1 :])
  endif
  call s:Ask(expression, {text -> execute('echomsg ' .. string(text), '')})
endfunction

function denim#debugging#Balloon()
  if !denim#termdebug#IsRunning()
    call s:Ask(v:beval_text, function('balloon_show'))
  endif
  return ''
endfunction

function denim#debugging#Toolbar()
  for [label, command] in s:TOOLBAR
    execute 'nnoremenu WinBar.' .. label '<Cmd>' .. command .. '<CR>'
  endfor
  call add(s:saved.toolbars, win_getid())
endfunction

function denim#debugging#Install()
  let s:breakpoints = {}
  let s:saved = #{K: maparg('K', 'n', 0, 1), mousemodel: &mousemodel, balloonexpr: &g:balloonexpr,
        \ balloonevalterm: &balloonevalterm, toolbars: []}
  let colour = &background ==# 'light' ? 'lightblue' : 'darkblue'
  execute 'highlight default debugPC term=reverse ctermbg=' .. colour 'guibg=' .. colour
  highlight default debugBreakpoint term=reverse ctermbg=red guibg=red
  call sign_define('debugPC', #{linehl: 'debugPC'})
  for [name, step] in items(s:STEPS)
    execute 'command!' name 'call denim#termdebug#Send("-exec-' .. step .. '")'
  endfor
  for [name, role] in items(s:WINDOWS)
    execute 'command!' name 'call denim#termdebug#Visit("' .. role .. '")'
  endfor
  command! -nargs=? Break call s:WhileStopped('-break-insert ' .. denim#mi#Quote(<q-args> ?? expand('%:p') .. ':' .. line('.')))
  command! -nargs=? Until call denim#termdebug#Send('-exec-until ' .. denim#mi#Quote(<q-args> ?? expand('%:p') .. ':' .. line('.')))
  command! Clear call s:Clear()
  command! -nargs=* Run call s:Run(<q-args>)
  command! -nargs=* Arguments call denim#termdebug#Send('-exec-arguments ' .. <q-args>)
  command! Stop call denim#termdebug#Interrupt()
  command! -range -nargs=* Evaluate call s:Evaluate(<range> == 2, <q-args>)
  command! Winbar call denim#debugging#Toolbar()
  if denim#termdebug#Setting('map_K', 'termdebug_map_K', 1)
    nnoremap K <Cmd>Evaluate<CR>
  endif
  if &mouse != '' && denim#termdebug#Setting('winbar', 'termdebug_winbar', 1)
    call denim#debugging#Toolbar()
  endif
  if denim#termdebug#Setting('popup', 'termdebug_popup', 1)
    set mousemodel=popup_setpos
    for [label, command] in s:POPUP
      execute 'anoremenu PopUp.' .. label '<Cmd>' .. command .. '<CR>'
    endfor
  endif
  set balloonexpr=denim#debugging#Balloon() balloonevalterm
  augroup termdebug
    autocmd BufReadPost * call s:MarkBreakpoints()
  augroup END
endfunction

function denim#debugging#Uninstall()
  autocmd! termdebug
  for name in keys(s:STEPS) + keys(s:WINDOWS) + ['Break', 'Until', 'Clear', 'Run', 'Arguments', 'Stop', 'Evaluate', 'Winbar']
    execute 'silent! delcommand' name
  endfor
  call sign_unplace(s:GROUP)
  for window in s:saved.toolbars
    call win_execute(window, 'silent! nunmenu WinBar')
  endfor
  for [label, _] in s:POPUP
    execute 'silent! aunmenu PopUp.' .. label
  endfor
  silent! nunmap K
  if !empty(s:saved.K)
    call mapset('n', 0, s:saved.K)
  endif
  let [&mousemodel, &g:balloonexpr, &balloonevalterm] = [s:saved.mousemodel, s:saved.balloonexpr, s:saved.balloonevalterm]
endfunction
