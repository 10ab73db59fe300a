import type { Cases } from "../harness/case.ts";

const LINES = String
  .raw`map(range(1500), {i -> i % 7 == 3 ? '' : i .. "\tcafé  ß e\u0301 “日本” Ab" .. repeat('   x', i % 3)})`;

const STATE = [
  "line('$')",
  "getline(1, 4)",
  "getline(1499, '$')",
  "getpos('.')",
  'getpos("\'[")',
  'getpos("\']")',
  'getpos("\'a")',
  'getpos("\'.")',
  "len(join(getline(1, '$')))",
];

/** Over more than a thousand lines some commands make one edit of many. */
const doing = (keys: string) => ({
  script: `call setline(1, ${LINES})\n700mark a\nset report=9999 undolevels=100`,
  keys,
  values: STATE,
});

export const cases: Cases = {
  "gU": doing("gglgUG"),
  "g~ on characters": doing("gglvG0llg~"),
  "g? and undo": doing("ggg?Gu"),
  "r on lines": doing("ggVGrx"),
  "r on a block": doing("gg0l<C-V>G$r語"),
  "a block is put": doing("gg0<C-V>G0llyjwp"),
  ":retab": doing(":retab! 4<CR>"),
  ":s breaks lines": doing(String.raw`:%s/\d\+0\t\zs/\r/<CR>`),
  ":s among ideographs": doing(String.raw`:%s/\v<lt>Ab>|.本\ze[^é]/[&]/g<CR>`),
  "words are counted again after an edit": {
    script: `call setline(1, ${LINES})\nlet g:before = wordcount()\n800s/ /xx/g\nset fileformat=dos`,
    values: ["g:before", "wordcount()"],
  },
  "an empty DOS line counts two bytes up to the cursor": {
    given: "a\n‸",
    script: "set ff=dos",
    values: ["wordcount()"],
  },
  "completion finds words far away, in order": {
    script: String.raw`call setline(1, ${LINES})
call setline(5, 'zebra') | call setline(900, 'Zero zest') | call setline(1400, 'zeal')
set ignorecase shortmess+=C complete-=t
execute "normal! 1000Goze\<C-N>\<C-N>\<C-N> ze\<C-P>\<C-P>"`,
    values: ["getline('.')"],
  },
  "a repeated search follows an edit above": {
    script: String.raw`call setline(1, ${LINES})
let g:found = [search('^\d*00\t')]
1,9delete
call add(g:found, search('^\d*00\t'))`,
    values: ["g:found"],
  },
};
