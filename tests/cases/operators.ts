import type { Cases } from "../harness/case.ts";
import { each, PROSE } from "../harness/key_cases.ts";

const COMMENT =
  "/* ‸one two three four five six\n * seven eight\n */\n// a b c d e f g h i j k l m\n1. item that is quite long\n2. b";
const MARKS = ['getpos("\'[")', 'getpos("\']")', '@"', "getregtype()"];

export const cases: Cases = {
  ...each(
    "marks after",
    PROSE,
    `yw yj yb ye dw dd J 3J yyp ywP vjyp >j gUw g~j ~ 3rx <C-V>jyp gqq yy]p yygp ywgP :m$<CR> :t0<CR>`,
    MARKS,
  ),
  ...each(
    "formatting",
    COMMENT,
    `tw=16:gqG tw=16:gwG tw=16:gqj fo+=n:Ggqk fo+=j:J fo+=j:3J fo+=2:gqG :set<Space>tw=14<Space>fo+=n<Space>ai<CR>Ggqk
    :%center<Space>40<CR> :%right<Space>40<CR> :%left<Space>3<CR> :%><CR>:retab<Space>4<CR> :2,3j!<CR> :1,2>><CR>`,
  ),
  "gq breaks a very long line": {
    script: `call setline(1, '  # ' .. repeat('one two. three é ', 2000) .. repeat('x', 5000) .. ' end')
set textwidth=50 autoindent | call setpos("'a", [0, 1, 20000, 0]) | normal gqq`,
    values: ["sha256(join(getline(1, '$'), '|'))", `getpos("'a")`, `getpos("'.")`, "getpos('.')"],
  },
  "gq fills very long lines": {
    script: `call setline(1, repeat(['# one two.', '#   three'], 900) + ['four', 'five'])
set textwidth=3000 | call setpos("'a", [0, 700, 6, 0]) | normal gqG`,
    values: ["sha256(join(getline(1, '$'), '|'))", `getpos("'a")`, "getpos('.')"],
  },
};
