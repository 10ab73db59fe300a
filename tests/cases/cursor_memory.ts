import type { Cases } from "../harness/case.ts";
import { each } from "../harness/key_cases.ts";

const SHORT_LAST = "abc\nabcdefghij\n‸abc";
const RAGGED = "abc ‸def\nx\n  abc def\nabc def\nabc def";
const JUMPS = [`getpos("''")`, "map(getjumplist()[0], '[v:val.lnum, v:val.col]')"];

export const cases: Cases = {
  ...each(
    "a failed motion and the wanted column",
    SHORT_LAST,
    "$:sil!norm`a<CR>k $:sil!norm!n<CR>k $3)k $3}k $fzk $%k $ditk",
    [],
  ),
  ...each(
    "the column under 'nostartofline'",
    RAGGED,
    `nosol:ddj nosol:dd.j nosol:>>j nosol:<lt>2h nosol:>wj nosol::1,3><CR> nosol::1,3><CR>j nosol:3Gd{
     nosol:Vjd nosol:cwa<Tab><Esc>:.,$m0<CR>`,
    [],
  ),
  ...each("the last change", "‸x", "ia<Space>b<Esc> iéab<Esc> iab0cd^ef<Esc> ia<Tab>cd<Esc> Rabc<Esc>", [
    `getpos("'.")`,
  ]),
  ...each("objects and the jump list", "x\n<a>b (c‸d) e</a>", "yi( yi[ vi(<Esc> vli(<Esc> yit vlat<Esc> yip l", JUMPS),
  ...each("repeating a selection to the line's end", "one t‸wo\nabcdefgh", "v$~j0. v$~j0l. v$~j0ll.", []),
  ...each(
    "a cursor that is left past the end of its line",
    "ab  \nabcd‸ef\n\t",
    "ve=block:<C-V>$d ve=block:<C-V>$dh ve=block:<C-V>$dx ve=block:<C-V>ky ve=block:<C-V>$dyy k3|<C-V><lt> :$><CR>",
  ),
  "undoing an insertion and a change of several lines": { given: "a\nb\n‸", keys: ":exe 'norm 3oe' | norm c2{x<CR>u" },
  "dT takes a combining mark": { given: "e\u0301tud‸e", keys: "dTe" },
  "a failed :put keeps the wanted column": { given: "abcdefgh\nabcdefghijkl\n\t‸ab", keys: "l:sil!1put z<CR>j" },
  "a search in a range forgets the wanted column": { given: "‸a\nb\nabcdef", keys: "5|:/b/sort<CR>jj" },
  "T stays on a character with a combining mark": { given: "e\u0301tud‸e", keys: "Te" },
  "a block is shifted where a line ends at its edge": { given: "}\n‸abc", keys: "$<C-V>k>" },
  "undoing a sort that changed nothing": { given: "a\nb\n‸c", keys: ":sort<CR>u" },
  "undoing an insertion into a buffer that was emptied": { given: "a\nb\n‸c", keys: ":norm dipsx<CR>u" },
};
