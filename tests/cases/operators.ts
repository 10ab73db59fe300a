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
};
