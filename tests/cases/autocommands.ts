import type { Cases } from "../harness/case.ts";
import { steps } from "../harness/steps.ts";

const EVENTS =
  "BufNew BufAdd BufEnter BufLeave BufWinEnter BufWinLeave BufHidden BufUnload BufDelete BufWipeout BufNewFile WinNew WinEnter WinLeave WinClosed TabNew TabEnter TabLeave TabClosed";
/** Shows the events of each command. */
const events = (...commands: string[]) =>
  steps(
    `for e in split('${EVENTS}') | exe 'au' e '* call add(g:log, "' .. e .. ':" .. expand("<afile>"))' | endfor`,
    ...commands.flatMap((command) => ["let log = []", `silent ${command}`, "echo join(log)"]),
  );

export const cases: Cases = {
  "text in brackets and braces is not required of a name": {
    script: String.raw`let g:hits = []
for glob in ['*.{foo,ba[rz]}', 'one[abc]*', '[[:alpha:]]ne*.baz', '{one,two}?.*az', 'xx\=one*', '*[]ab].baz', 'one?.bar*']
  execute 'autocmd User' glob 'call add(g:hits, ' string(glob) ')'
endfor
doautocmd User onea.baz`,
    values: ["g:hits"],
  },
  "a window stays current when an autocommand for a hidden buffer closes the one it came from": {
    files: { a: "one\n" },
    script: "split | autocmd BufRead a 2close\nsilent call bufload(bufadd('a'))\necho winnr() winnr('$')",
  },
  "the events of editing files": events("edit a", "edit b", "hide edit a", "edit", "buffer b", "bdelete a", "bwipeout"),
  "the events of windows and tab pages": events(
    "edit a",
    "split",
    "new b",
    "wincmd w",
    "close",
    "tabnew c",
    "tabnext",
    "tabclose",
    "tabnew",
    "tabonly",
  ),
  "autocommands are listed by group and event": steps(
    "augroup G",
    "au BufEnter *.c,long_pattern_* echo 1",
    "au BufEnter <buffer> echo 2",
    "augroup END",
    "au User X echo 3",
    "au User X echo 4",
    "au G",
    "au User",
    "au! G * *.c",
    "au",
  ),
  "patterns": steps(
    "au User *.{c,h} echo 1",
    "au User a?c echo 2",
    "au User x/* echo 3",
    "do User a.c",
    "do User x/y.h",
    "do User none",
  ),
  "once and nested": steps(
    "au User A ++once echo 'once'",
    "au User B edit x",
    "au User C ++nested edit y",
    "au BufNewFile * echo 'new' @%",
    "do User A",
    "do User A",
    "silent do User B",
    "do User C",
  ),
  "nesting has a limit": steps("let n = 0", "au User A let n += 1 | do User A", "do User A", "echo n"),
  "bad definitions are refused": steps(
    "au Nope * x",
    "au *x",
    "au * * echo",
    "au User * ++once ++once x",
    "au User <buffer=9> x",
    "au User {a x",
    "do *",
    "augroup! None",
  ),
  "eventignore and noautocmd": steps(
    "au User A echo 1",
    "set ei=User",
    "do User A",
    "set ei=",
    "noautocmd do User A",
    "set ei=Nope",
  ),
  "exists knows groups, events and patterns": steps(
    "augroup G | au! | augroup END",
    "au G User A x",
    "echo map(['#G', '#User', '#G#User#A', '#User#B', '##BufRead', '##No', '#G#BufRead'], 'exists(v:val)')",
  ),
  "buffer-local autocommands go with their buffer": steps(
    "new | au User <buffer> echo 'here'",
    "do User",
    "wincmd w | do User",
    "2bwipeout",
    "au User",
  ),
  "the functions add, get and delete": steps(
    "call autocmd_add([#{group: 'G', event: ['User', 'BufEnter'], pattern: 'a', cmd: 'echo 1', once: v:true}])",
    "echo map(autocmd_get(#{group: 'G'}), '[v:val.event, v:val.pattern, v:val.cmd, v:val.once]')",
    "echo autocmd_delete([#{group: 'G', event: 'User'}]) len(autocmd_get()) autocmd_delete([#{group: 'G'}]) exists('#G')",
  ),
  "a buffer in use cannot be wiped": steps(
    "edit a | new b",
    "au BufUnload b bwipeout b",
    "bdelete",
    "echo winnr('$') @%",
  ),
  "the new buffer can be wiped under edit": steps("edit a", "au BufLeave a bwipeout b", "edit b", "echo @%"),
  "a window can be closed under a command": steps(
    "split | split",
    "au WinLeave * ++once 2close",
    "wincmd j",
    "echo winnr() winnr('$')",
  ),
  "hidden buffers get the autocommand window": steps(
    "set hidden | edit a | edit b",
    "au User * echo @% win_gettype()",
    "doautoall User",
    "echo winnr('$')",
  ),
};
