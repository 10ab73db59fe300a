import type { Cases } from "../harness/case.ts";
import { steps } from "../harness/steps.ts";

const TWO =
  "call setline(1, split('a b c d e f')) | diffthis | vnew | call setline(1, split('a X c e f g h')) | diffthis";
const BOTH = "echo getline(1, '$') getbufline(1, 1, '$')";
const script = (...lines: string[]) => steps(TWO, ...lines);

export const cases: Cases = {
  "lines are changed, added or filled": script(
    "echo map(range(1, 8), '[diff_filler(v:val), synIDattr(diff_hlID(v:val, 1), \"name\")]')",
  ),
  "jumps go to the starts of blocks": script(
    "normal ]c",
    "echo line('.')",
    "normal 9]c",
    "echo line('.')",
    "normal [c",
    "echo line('.')",
  ),
  "do and dp": script("normal 2Gdo", BOTH, "normal 4Gdo", BOTH, "normal Gdp", BOTH),
  "one :normal takes over a block and goes on to the next": script("normal 2Gdo]cdo", BOTH),
  "a range picks lines of a block": script("6diffput", BOTH, "%diffget", BOTH),
  "the other buffer must be known": script(
    "vnew",
    "diffget",
    "diffthis",
    "diffget",
    "diffget 9",
    "diffoff!",
    "diffthis",
    "diffput",
  ),
  "diffoff brings the options back": script(
    "echo &fdm &fdc &wrap &scb &sbo",
    "diffoff!",
    "echo &fdm &fdc &wrap &scb &sbo &diff",
  ),
  "diffopt can ignore case and blanks": script(
    "call setline(2, 'B ')",
    "echo diff_hlID(2, 1) > 0",
    "set dip+=icase,iwhite | echo diff_hlID(1, 1)",
    "echo diff_hlID(2, 1) > 0",
    "set dip+=nope",
  ),
  "far lines are folded": {
    script:
      "call setline(1, range(40)) | diffthis | vnew | call setline(1, range(40)) | 20delete | diffthis\necho foldclosedend(1) foldclosed(39)",
  },
  "going to a difference keeps the wanted column": script(
    "call setline(1, 'a long line') | diffupdate | normal! 1G6|]ckkk",
    "echo getcurpos()",
  ),
  "an empty buffer has no lines for an external diff": steps(
    "set diffopt=filler | call setline(1, ['a', 'b']) | vnew | windo diffthis",
    "wincmd t | echo diff_filler(1) diff_hlID(1, 1)",
  ),
  "diffoff keeps a fold column that was set since": script("set foldcolumn=1 | diffoff | echo &foldcolumn"),
  "iblank passes over empty lines only": steps(
    "set diffopt+=iblank | call setline(1, ['a', ' ', 'b', 'c', 'x']) | vnew | call setline(1, ['a', 'b', '', 'c', 'y'])",
    "windo diffthis",
    "wincmd t | echo map(range(1, 5), '[diff_filler(v:val), diff_hlID(v:val, 1) > 0]')",
  ),
  "a diff on the screen": { keys: `:${TWO}<CR><C-L>`, screen: { rows: 12, columns: 50 } },
};
