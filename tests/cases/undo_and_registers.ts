import type { Cases } from "../harness/case.ts";
import { each, PROSE } from "../harness/key_cases.ts";

export const cases: Cases = {
  "U knows nothing of :s": { given: "‸ax\nb", keys: "$x:2s/b/c/<CR>U" },
  "U knows nothing of setline()": { given: "‸ax\nb", keys: "$x:call setline(2, 'c')<CR>U" },
  "U knows nothing of a shift of several lines": { given: "a\n‸bx\nc", keys: "$xgg>GU" },
  "U knows nothing of a change to a block": { given: "‸ax\nb\nc", keys: "$xj<C-V>jrzU" },
  ...each(
    "undo",
    PROSE,
    `xxuu dwjddu ddpuu<C-R> oX<Esc>u xjxU xxUU xuiY<Esc>g- xuiY<Esc>g-g-g+ :g/e/d<CR>u ggdGu Ju >Gu :m0<CR>u xx<Esc>:undo<Space>1<CR>
    maddu'ax xGxggg;x G<C-O>x G<C-O><Tab>x`,
  ),
  ...each(
    "registers",
    PROSE,
    `"ayw"Ayy"ap dddd"2p dddd"1pu. dw"-P yw"_dwp qaxlq2@a qaxq@a@@ "=1+1<CR>p iab<Esc>".p d/six<CR>"1p yw3p 3x2.`,
  ),
  "going back from the oldest state counts no negative changes": {
    script:
      "call setline(1, 'a')\nlet &ul = &ul\ncall execute('undo')\necho matchstr(execute('earlier 1'), '\\S\\+ change')",
  },
  "a register is done once the keys that were fed are": {
    script: "let @q = '0'\ncall feedkeys('@q', 'xt')",
    values: ["reg_executing()"],
  },
  "clearing the screen shows that a register is recorded": {
    given: "‸",
    keys: `:echo 'old' | exe 'norm qx' | redraw! | call setline(1, screenstring(&lines, 1))<CR>`,
    screen: { rows: 8, columns: 90 },
  },
  "appending to a register in every way": {
    given: "‸a b",
    script: String.raw`let @a = 'x' | let @a .= "y\n" | let @a .= 'z' | let @a .= "\r" | let first = @a
call setreg('A', 'p', 'c') | normal "Ayw
call setreg('a', ['q', 'r'], 'al') | let @A = "s\nt"`,
    values: ["first", "getreg('a', 1, 1)", "getregtype('a')"],
  },
};
