" Termdebug's windows, and its talk with gdb.
"
" With terminals, the user types at gdb in one window, the program runs in another, and GDB/MI goes over a third,
" hidden one. In prompt mode gdb speaks only MI, over pipes, and its console is shown in a prompt buffer.

let s:session = {}
let s:START_TIMEOUT = 20.0

function s:Fail(message)
  echohl ErrorMsg
  echomsg 'Termdebug:' a:message
  echohl None
endfunction

function s:Announce(event)
  if exists('#User#Termdebug' .. a:event)
    execute 'doautocmd <nomodeline> User Termdebug' .. a:event
  endif
endfunction

" The single variables count only while there is no g:termdebug_config.
function denim#termdebug#Setting(name, variable, default)
  return exists('g:termdebug_config') ? get(g:termdebug_config, a:name, a:default) : get(g:, a:variable, a:default)
endfunction

" Sends an MI command. {Done} gets the line of its result.
function denim#termdebug#Send(command, Done = v:null)
  let s:session.token += 1
  if a:Done isnot v:null
    let s:session.waiting[s:session.token] = a:Done
  endif
  let line = s:session.token .. substitute(a:command, '[\r\n]', ' ', 'g')
  if s:session.isPrompt
    call ch_sendraw(s:session.job, line .. "\n")
  else
    call term_sendkeys(s:session.control, line .. "\r")
  endif
endfunction

" Runs a command as if it were typed at gdb.
function denim#termdebug#Console(command)
  if empty(s:session)
    call s:Fail('no debugger is running')
  elseif s:session.isPrompt
    call denim#termdebug#Send('-interpreter-exec console ' .. denim#mi#Quote(a:command))
  else
    call term_sendkeys(s:session.console, a:command .. "\r")
  endif
endfunction

function denim#termdebug#Interrupt()
  if s:session.isRunning && s:session.isPrompt
    call job_stop(s:session.job, 'int')
  elseif s:session.isRunning
    call denim#termdebug#Send('-exec-interrupt')
  endif
  for _ in range(100)
    if empty(s:session) || !s:session.isRunning
      break
    endif
    sleep 10m
  endfor
endfunction

function denim#termdebug#IsRunning()
  return s:session.isRunning
endfunction

" The windows for the source and the disassembly are made if they are not there.
function denim#termdebug#Visit(role)
  if win_gotoid(get(s:session.windows, a:role))
    return
  elseif a:role ==# 'source'
    new
    let s:session.windows.source = win_getid()
    call denim#debugging#Toolbar()
  elseif a:role ==# 'assembly'
    call denim#disassembly#Open()
    let s:session.windows.assembly = win_getid()
  endif
endfunction

" gdb sends a line of its console in several pieces.
function s:Print(text)
  if s:session.isPrompt && bufloaded(s:session.console)
    let lines = split(s:session.unprinted .. a:text, "\n", v:true)
    let s:session.unprinted = remove(lines, -1)
    call appendbufline(s:session.console, getbufinfo(s:session.console)[0].linecount - 1, lines)
  endif
endfunction

function s:Handle(line)
  let [token, kind, rest] = (matchlist(a:line, '^\(\d*\)\([~@&^*=]\)\(.*\)') ?? ['', '', '', ''])[1 : 3]
  if kind == '^' && has_key(s:session.waiting, token)
    call call(remove(s:session.waiting, token), [rest])
  elseif kind == '^' && rest =~# '^error'
    call s:Fail(denim#mi#Field(rest, 'msg'))
  elseif kind =~ '[~@]'
    call s:Print(denim#mi#Unquote(rest))
  elseif kind == '' && a:line !~# '^(gdb)'
    call s:Print(a:line .. "\n")
  endif
  if kind == '*'
    let s:session.isRunning = rest =~# '^running'
  endif
  if kind =~ '[*=^]'
    call denim#debugging#Show(rest)
    call denim#disassembly#Follow(rest)
  endif
endfunction

function s:Receive(_, text)
  if empty(s:session)
    return
  endif
  let s:session.hasAnswered = v:true
  let lines = split(s:session.partial .. a:text, '\r*\n', v:true)
  let s:session.partial = remove(lines, -1)
  for line in lines
    if !empty(s:session)
      call s:Handle(line)
    endif
  endfor
endfunction

function s:End(...)
  if empty(s:session)
    return
  endif
  let [session, s:session] = [s:session, {}]
  call s:Announce('StopPre')
  if bufnr() == session.console
    stopinsert
    call feedkeys("\<Ignore>", 'n')
  endif
  for buffer in [session.console, session.control, session.program]->filter('v:val > 0 && bufexists(v:val)')
    execute 'silent! bwipeout!' buffer
  endfor
  call denim#disassembly#Close()
  call denim#debugging#Uninstall()
  let &columns = session.columns
  call win_gotoid(session.windows.source)
  call s:Announce('StopPost')
endfunction

function s:OpenProgram(vertical)
  let s:session.program = term_start('NONE', #{term_name: 'debugged program', vertical: a:vertical})
  let s:session.windows.program = win_getid()
  return job_info(term_getjob(s:session.program)).tty_out
endfunction

function s:Filtered(words)
  return denim#termdebug#Setting('command_filter', '', {words -> words})(a:words)
endfunction

function s:StartInTerminals(command, operands, vertical)
  let tty = s:OpenProgram(a:vertical)
  let s:session.control = term_start('NONE', #{term_name: 'gdb communication', hidden: v:true, out_cb: function('s:Receive')})
  let interface = 'new-ui mi ' .. job_info(term_getjob(s:session.control)).tty_out
  let options = ['-quiet', '-iex', 'set pagination off', '-iex', 'set mi-async on', '-tty', tty]
  let AddOptions = denim#termdebug#Setting('command_add_args', '', {command, _ -> command + options})
  let words = s:Filtered(AddOptions(copy(a:command), tty) + ['-ex', interface])
  let s:session.console = term_start(words + a:operands, #{term_finish: 'close', exit_cb: function('s:End')})
  let s:session.windows.gdb = win_getid()
  " gdb's console ignores CTRL-C for a program that was set going through MI.
  tnoremap <buffer> <expr> <C-C> denim#termdebug#IsRunning() ? '<Cmd>Stop<CR>' : '<C-C>'
  let started = reltime()
  while !empty(s:session) && !s:session.hasAnswered && reltimefloat(reltime(started)) < s:START_TIMEOUT
    sleep 10m
  endwhile
  return !empty(s:session) && s:session.hasAnswered
endfunction

function s:StartInPrompt(command, operands, vertical)
  execute a:vertical ? 'vnew' : 'new'
  setlocal buftype=prompt bufhidden=wipe noswapfile
  silent! file gdb
  let [s:session.console, s:session.windows.gdb] = [bufnr(), win_getid()]
  call prompt_setprompt(bufnr(), 'gdb> ')
  call prompt_setcallback(bufnr(), function('denim#termdebug#Console'))
  call prompt_setinterrupt(bufnr(), function('denim#termdebug#Interrupt'))
  let s:session.job = job_start(s:Filtered(a:command + ['-quiet', '--interpreter=mi2']) + a:operands,
        \ #{mode: 'raw', callback: function('s:Receive'), exit_cb: function('s:End')})
  autocmd BufWipeout <buffer> if !empty(s:session) | call job_stop(s:session.job, 'kill') | endif
  if job_status(s:session.job) !=# 'run'
    return v:false
  elseif has('terminal')
    call denim#termdebug#Send('-inferior-tty-set ' .. s:OpenProgram(v:false))
    call win_gotoid(s:session.windows.gdb)
  endif
  return v:true
endfunction

" {operands} are gdb's: a program, and perhaps a core file or a process. {arguments} are the program's.
function denim#termdebug#Start(runs, operands, arguments)
  let command = flattennew([denim#termdebug#Setting('command', 'termdebugger', 'gdb')])
  if !empty(s:session)
    return s:Fail('the debugger is already running')
  elseif !executable(command[0])
    return s:Fail('cannot run "' .. command[0] .. '": install gdb, or set g:termdebugger')
  endif
  call s:Announce('StartPre')
  let wide = denim#termdebug#Setting('wide', 'termdebug_wide', 0)
  let s:session = #{windows: #{source: win_getid()}, columns: &columns, token: 0, waiting: {}, partial: '', unprinted: '',
        \ console: 0, control: 0, program: 0, isRunning: v:false, hasAnswered: v:false,
        \ isPrompt: !has('terminal') || denim#termdebug#Setting('use_prompt', 'termdebug_use_prompt', 0)}
  let &columns = max([&columns, wide])
  call denim#debugging#Install()
  if !call(s:session.isPrompt ? 's:StartInPrompt' : 's:StartInTerminals', [command, a:operands, wide > 0])
    call s:End()
    return s:Fail('gdb did not start; it must be version 7.12 or later')
  endif
  if !empty(a:arguments)
    call denim#termdebug#Send('-exec-arguments ' .. join(a:arguments))
  endif
  if len(a:operands) > 1
    call denim#termdebug#Send('-stack-info-frame', {_ -> 0})
  endif
  if denim#termdebug#Setting('disasm_window', 'termdebug_disasm_window', 0)
    let origin = win_getid()
    call denim#termdebug#Visit('assembly')
    call win_gotoid(origin)
  endif
  call s:Announce('StartPost')
  if a:runs
    call denim#termdebug#Send('-exec-run')
    call denim#termdebug#Visit('program')
  elseif s:session.isPrompt
    startinsert
  endif
endfunction
