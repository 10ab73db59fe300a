import type { Cases } from "../harness/case.ts";

const LONG = "0123456789".repeat(8);

function shown(keys: string, set = ""): Cases[string] {
  return { given: "‸one\ntwo\nthree\nfour", keys, screen: { rows: 9, columns: 60 }, set: `updatetime=1 ${set}` };
}

function scrolled(keys: string): Cases[string] {
  return { ...shown(keys), given: `‸${"line\n".repeat(40)}end` };
}

export const cases: Cases = {
  "a mapped colon at the hit-enter prompt brings the windows back": {
    given: "‸one",
    script: 'nnoremap : x\nnnoremap Q <Cmd>echo "a\\nb"<CR>',
    keys: "Q:",
    screen: { rows: 6, columns: 50 },
  },
  "scrolling wipes a message": scrolled(":echo 'hello'<CR><C-E>"),
  "scrolling back wipes a message": scrolled("G:echo 'hello'<CR><C-Y>"),
  "a far jump leaves a message": scrolled(":echo 'hello'<CR>G"),
  "deleting a line wipes the command": scrolled(":2d<CR>"),
  "putting a line wipes the command": scrolled("yy:2put<CR>"),
  "changing a line leaves the command": scrolled(":s/l/L/<CR>"),
  "a search that scrolls": scrolled("8G/^line<CR>"),
  "a jump by a command that scrolls": scrolled(":10<CR>"),
  "two echoes stack up": shown(":echo 1|echo 2<CR>"),
  "echon goes on in the row": shown(":echon 1|echon 2<CR>"),
  "a listing keeps its command in sight": shown(":marks<CR>"),
  "a message as wide as the screen needs a prompt": shown(`:echo '${LONG}'<CR>`),
  "a message that reaches the ruler needs a prompt": shown(":echo repeat('x', 50)<CR>", "ruler showcmd"),
  "a taller command line holds two rows": shown(":echo 1|echo 2<CR>", "cmdheight=2"),
  "a report stays after the redraw": shown("3dd"),
  "a report replaces the mode": shown("Vjjy"),
  "the mode replaces a message": shown(":echo 'hello'<CR>i"),
  "leaving Insert mode wipes the mode": shown(":echo 'hello'<CR>i<Esc>"),
  "one command from Insert mode": shown("i<C-O>"),
  "an echo from Insert mode": shown("i<C-O>:echo 1|echo 2<CR><CR>"),
  "a failed search": shown("/nothing<CR>"),
  "a search that wraps": shown("G/one<CR>"),
  "the search count": shown("/o<CR>n", "shortmess-=S"),
  "an abandoned command line": shown(":abc<C-U><BS>"),
  "an abandoned command line after output": shown(":marks<CR>:abc<C-U><BS>"),
  "a key at the prompt is a command": shown(":marks<CR>x"),
  "two errors": shown(":echoerr 'a'|echoerr 'b'<CR>"),
  "the history of messages": shown(":echomsg 'a'<CR>:echomsg 'b'<CR>:2messages<CR>"),
  "redraw drops the prompt": shown(":echo 1|echo 2|redraw|echo 3<CR>"),
  "input() shows its prompt": shown(":let x = input('Name? ', 'ab')<CR>c"),
  "input() needs no further key": shown(":let x = input('Name? ')<CR>c<CR>"),
  "inputlist()": shown(":let x = inputlist(['Pick', '1. a'])<CR>"),
  "confirm() lists the choices": shown(":call confirm('Sure?', \"&Yes\\n&No\")<CR>"),
  "a backwards range asks": shown(":3,1d<CR>"),
  "substitute asks": shown(":%s/o/x/c<CR>y"),
  "a mapping echoes": shown(":nnoremap <lt>silent> Q :echo 'mapped'<lt>CR><CR>Q"),
  "a typed block": shown(":if 1<CR>echo 5<CR>"),
  "a typed function": shown(":function Do()<CR>echo 1<CR>"),
  "completions are listed": shown(":set foldl<C-D>"),
  "Ex mode": shown(":redraw<CR>Q2p<CR>"),
  "the last output again": shown(":echo 1|echo 2|echo 3<CR><CR>g<lt>"),
  "a pending operator in showcmd": shown('"a2d', "showcmd"),
  "CTRL-L wipes a message": shown(":echo 'hello'<CR><C-L>"),
};
