import type { Cases } from "../harness/case.ts";
import { each } from "../harness/key_cases.ts";

const GRID = "a‸bc def\nabcdef\nabcdefghijk";
const MARKS = [`getpos("'.")`, `getpos("'<")`, `getpos("'>")`];
const NUMBERS = "call setline(1, range(1, 100))";

export const cases: Cases = {
  ...each("forced and repeated blocks", GRID, "d<C-V>j 0d<C-V>0 <C-V>lj~j$. <C-V>Ix<Esc> jyy<C-V>kp 3rx", MARKS),
  ...each(
    "soft tabs in a block",
    "ab  ‸cd\nab  cd",
    "sts=4:<C-V>jI<Tab><Esc> sts=4:<C-V>jI<Tab>x<Esc> sts=4:<C-V>jc<Tab>well<Esc>",
  ),
  ...each(
    "corners of an exclusive block",
    GRID,
    "sel=exclusive:<C-V>3ljOd sel=exclusive:<C-V>3ljOOd sel=exclusive:<C-V>3ljoOd",
  ),
  ...each("going back in the only line", "abc ‸def", "{ d{ [[ 1G<C-O>"),
  ...each("an insertion that goes on", "ab‸c def", "i<Right><C-W> ax<Esc>uAy<C-O>.z cpo+=X:3grx x<C-R>xu"),
  "appending left of a block's first column stays in one line": {
    given: "a‸aa\nbbb",
    keys: "$<C-V>jA<Left><Left><Left>x",
  },
  "g; to a line that is gone": {
    given: "a\nb\n‸c",
    script: "normal ddgg\nsilent! normal g;",
    values: ["v:errmsg"],
  },
  ...each("appending to a selection", "a‸bc\nabc", "v$Ax<Esc> vAx<Esc>0. v~V$Ax<Esc> vl~V$Ax<Esc> i<C-O>v$<Esc>x"),
  ...each("a single level of undo", "‸abc", "ul=0:xuu ul=0:xuuu ul=0:xu<C-R>"),
  "nothing is later than the newest change": { given: "‸ab", script: "normal x\nlater 1\nlater 1d" },
  ...each("undo at the end of the buffer", "aaa\nb‸bb\n  ccc", ":.,$t$<CR>u Gddu<C-R> nosol:Gddu<C-R>"),
  "a block change that breaks its line": { given: "‸abc\ndef", keys: "<C-V>j$cx<CR>" },
  "a failing <Cmd> leaves the command line to run": {
    script: `cnoremap q <Cmd>throw 'x'<CR>\ncall assert_fails('call feedkeys(":let x q= 2\\r", "xt")', 'E605:')`,
    quiet: true,
    values: ["g:x"],
  },
  ...each("U after a line was opened", "‸abc", "Ax<CR>y<Esc>U xox<Esc>U xo<Esc>U xr<CR>U"),
  ...each("a forced quote object", '‸a "b" cd', 'dva" d<C-V>a"'),
  ...each("a word that ends in a tab", "o‸ne\ttwo\t\tthree", "ve=all:daw ve=all:y3iw ve=all:v2iwy ve=all:wcawx"),
  "r with a line break is no insertion": {
    given: "a‸bc",
    script: "au InsertEnter,InsertLeave * let g:fired = 1",
    keys: "r<CR>",
    values: ["exists('g:fired')"],
  },
  "a register that ends in an empty mapping is over": {
    script: "nnoremap s <Nop>\nlet @a = 's'",
    keys: "@aqaq",
    values: ["@a"],
  },
  "a put into a virtual block reaches short lines": { given: "ab‸cd\n}\nefgh", set: "ve=block", keys: "yl<C-V>jjp" },
  "gi past the end of a line": { given: "‸foobar", set: "ve=all", keys: "A<Right><Esc>:s/bar//<CR>gix" },
  "gn takes an empty match at the cursor": { given: "ab‸c", script: "let @/ = '\\zs'", keys: "gnd" },
  "gn finds a match that needs the line above": { given: " x\n\n‸x", script: "let @/ = '\\_s\\zsx'", keys: "cgny" },
  "a recorded Esc does not start a key code": {
    given: "‸",
    script: 'call feedkeys("qqia\\<Esc>", "xt")\ncall feedkeys("OA\\<Esc>q", "xt")',
    quiet: true,
    keys: "Go<Esc>@q",
  },
  "a linewise register ends in CR on the command line": {
    given: "‸a",
    keys: "yy:<C-R>0<C-C>",
    values: ["histget(':')"],
  },
  "a typed gq leaves its filter in the history": { given: "‸a\nb", set: "fp=cat", keys: "gqG", values: ["@:"] },
  "K needs a keyword": { given: "‸#$", script: "try | exe 'normal K' | catch | echo v:exception | endtry" },
  "8g8 finds an overlong sequence": {
    script: 'call setline(1, "ab\\xF0\\x82\\x82\\xAC")\nnormal 8g8',
    values: ["col('.')"],
  },
  "g$ with a count keeps to the window without 'wrap'": {
    script: "call setline(1, repeat([repeat('x', 200)], 3))\nset nowrap\nnormal 5g$",
    values: ["getpos('.')"],
  },
  "CTRL-U over a closed fold": {
    script: `${NUMBERS}\n10,35fold\nnormal 36Gzt`,
    keys: "10<C-U>",
    values: ["line('.')"],
  },
  "shifted Enter turns the page": { script: NUMBERS, keys: "<S-CR>", values: ["line('w0')"] },
};
