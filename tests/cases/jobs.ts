import type { Case, Cases } from "../harness/case.ts";

const PRELUDE = `let g:got = []
function Until(test)
  for _ in range(1000)
    if eval(a:test) | return | endif
    sleep 5m
  endfor
endfunction
`;

function running(script: string, ...values: string[]): Case {
  return { script: PRELUDE + script, values: ["g:got", ...values] };
}

function inTerminal(output: string, script: string): Case {
  const start =
    `set background=light t_Co=256\nlet b = term_start(['sh', '-c', 'printf "$0"; read x', '${output}end'], #{term_rows: 4, term_cols: 12, hidden: 1})`;
  const wait = `call Until('term_getline(g:b, ".") =~ "end"')`;
  return running(`${start}\n${wait}\n${script}\nexecute b 'bwipe!'`);
}

export const cases: Cases = {
  "the keys of :normal do not go to a terminal's job": inTerminal(
    "",
    "execute 'sbuffer' b\ncall Until('getline(1) != \"\"')\nnormal! 0ye\ncall add(g:got, @0)",
  ),
  "rows that a job scrolls away are kept": inTerminal(
    String.raw`1\n2\n3\033[2S\033[3H`,
    "call extend(g:got, getbufline(b, 1, term_getscrolled(b)))",
  ),
  "output of a timer that scrolls gives the hit-enter prompt": {
    script: 'function Say(_)\necho "a\\nb"\nendfunction',
    keys: ":call timer_start(1, 'Say')<CR>",
    screen: { rows: 6, columns: 50 },
  },
  "output does not move the cursor of a terminal's window until the job ends": running(
    `let b = term_start(['sh', '-c', 'seq 30; read x'], #{term_rows: 5})
call Until('line("$") >= 30')
call add(g:got, line('.'))
call term_sendkeys(b, "\\r")
call Until('line(".") > 1')
call add(g:got, line('$') - line('.'))`,
  ),
  "a changed prompt buffer is not given up": { script: "new\nset buftype=prompt\ncall setline(1, 'x')\nquit" },
  "a terminal is modified while its job runs": inTerminal("", "call add(g:got, getbufvar(b, '&modified'))"),
  "a timer repeats, and is then gone": running(
    "let t = timer_start(1, {id -> add(g:got, timer_info(id)[0].repeat)}, #{repeat: 3})\ncall Until('len(g:got) == 3')",
    "timer_info(g:t)",
  ),
  "a timer's error does not reach the code that waits": running(
    "call timer_start(1, {-> execute('silent! frob') . add(g:got, 1)[0]})\ntry\ncall Until('len(g:got)')\ncatch\ncall add(g:got, 2)\nendtry\nlet v:errmsg = ''",
  ),
  "a job's lines come one by one, the last without a line feed too": running(
    "call job_start(['printf', 'a\\nb'], #{out_cb: {_, m -> add(g:got, m)}, close_cb: {_ -> add(g:got, 0)}})\ncall Until('len(g:got) == 3')",
  ),
  "a job's exit status": running(
    "let j = job_start('sh -c \"exit 4\"', #{exit_cb: {_, s -> add(g:got, s)}})\ncall Until('len(g:got)')",
    "job_status(g:j)",
  ),
  "a stopped job names the signal": running(
    "let j = job_start('cat')\ncall ch_evalraw(j, \"x\\n\")\ncall job_stop(j, 'kill')\ncall Until('job_status(g:j) == \"dead\"')",
    "[job_info(g:j).termsig, job_info(g:j).exitval]",
  ),
  "a JSON request gets its reply": running(
    "let j = job_start('cat', #{mode: 'json'})\ncall add(g:got, ch_evalexpr(j, {'a': [1]}))\ncall job_stop(j)",
  ),
  "the other end may run commands": running(
    `let j = job_start(['echo', '["ex", "call add(g:got, 1)"]["call", "execute", ["call add(g:got, 2)"]]'], #{mode: 'json', callback: 'type'})\ncall Until('len(g:got) == 2')`,
  ),
  "LSP messages have a header": running(
    "let j = job_start('cat', #{in_mode: 'lsp', out_mode: 'raw', drop: 'never'})\ncall ch_sendexpr(j, {})\ncall add(g:got, matchstr(ch_readraw(j), '^[^\\r]*'))\ncall job_stop(j)",
  ),
  "a job reads one buffer and writes another": running(
    "call setline(1, ['b', 'a'])\ncall job_start('sort', #{in_io: 'buffer', in_buf: bufnr(), out_io: 'buffer', out_name: 'out'})\n" +
      "call Until('len(getbufline(\"out\", 1, 9)) == 3')",
    "getbufline('out', 1, '$')",
  ),
  "bad options are refused": {
    values: [
      "job_start('cat', #{frob: 1})",
      "job_start('cat', #{mode: 'x'})",
      "job_start('')",
      "job_start('cat', #{in_io: 'file'})",
      "ch_open('nowhere')",
    ],
  },
  "a terminal's rows and cursor": inTerminal(
    "1\\n2\\n3\\n4\\n5\\n",
    "let g:got = [term_getline(b, 1), term_getcursor(b)[:1], term_getscrolled(b), term_getstatus(b)]",
  ),
  "a terminal's colours": inTerminal(
    "\\033[31;48;5;100mx\\033[m",
    "let g:got = map(term_scrape(b, 1)[:1], '[v:val.chars, v:val.fg, v:val.bg]')",
  ),
  "a screen dump": inTerminal(
    "\\033[0m-\\033[7ma\\033[0;92m漢字\\033[m\\n",
    "call term_dumpwrite(b, 'dump')\nlet g:got = readfile('dump')",
  ),
  "a finished terminal leaves its text in the buffer": running(
    "let b = term_start(['printf', 'a\\nb\\n'])\ncall Until('term_getstatus(g:b) == \"finished\"')\ncall term_wait(b)",
    "[getline(1, '$'), &modifiable, &buftype]",
  ),
  "the difference of two dumps": {
    files: { a: ">a+0&#ffffff0|b@1\n", b: "|a+0&#ffffff0>b|c|d\n" },
    script: "call term_dumpdiff('a', 'b')",
    values: ["getline(1, '$')"],
  },
  "a prompt buffer hands over each line": {
    ...running(
      "set buftype=prompt\ncall prompt_setprompt('', '> ')\ncall prompt_setcallback('', {text -> add(g:got, text)})",
      "getline(1, '$')",
    ),
    keys: "ione<CR><BS>two<CR><Esc>",
  },
};
