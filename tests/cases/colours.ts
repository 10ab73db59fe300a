import type { Cases } from "../harness/case.ts";

const WORDS = "the quick brown fox jumps over the lazy dog and keeps on running far away";
const NESTED = "a\n  b\n  c\n    d\n    e\n  f\ng\n  h\n  i";
const OLD = "same\nchanged here\nsame too\ngone\nend";
const DIFF = "diffthis | vnew | call setline(1, ['same', 'changed there', 'same too', 'end', 'new']) | diffthis";

function coloured(given: string, script: string, keys = "", rows = 8, columns = 30): Cases[string] {
  return {
    given: given.includes("‸") ? given : `‸${given}`,
    script: `set t_Co=256 background=light updatetime=1\nhighlight clear\n${script}`,
    keys,
    screen: { rows, columns, styled: true },
  };
}

export const cases: Cases = {
  "status lines and the separator": coloured("a", "set ruler", "<C-W>s<C-W>v", 8, 50),
  "the tab line": coloured("a", "silent tabnew one | split | tabnew"),
  "the cursor line and column": coloured(`${WORDS}\nsecond ‸line`, "set cursorline cursorcolumn number"),
  "only the cursor's row": coloured(WORDS, "set cursorline cursorlineopt=screenline", "gj"),
  "colour columns": coloured(`a\n${WORDS}`, "set colorcolumn=3,+1 textwidth=34"),
  "a selected line break": coloured("one\ntwo\nthree", "", "lvj"),
  "list shows no selected line break without eol": coloured("one\ntwo\nthree", "set list listchars=tab:>-", "Vj"),
  "a block over a tab": coloured("abcdefghijkl\n\tx\nabcdefghijkl", "", "ll<C-V>jjl"),
  "closed folds and their column": coloured(NESTED, "set sw=2 fdm=indent fdc=3 number", "jzo"),
  "two sides of a diff": coloured(OLD, DIFF, "", 9, 50),
  "search matches": coloured(WORDS, "set hlsearch incsearch", "/the<CR>/o"),
  "a colour column over concealed text": coloured("‸a\nx the y", "set cole=2 cc=3 | syn match A /the/ conceal cchar=X"),
  "user colours on another window's status line": coloured(
    "a",
    "hi User1 ctermfg=1 | set stl=a%1*b%*c%10(x%=y%)",
    "<C-W>s",
  ),
  "breakindent in a diff": coloured(
    `    ${WORDS}`,
    `diffthis | new | call setline(1, '    x${WORDS}y') | diffthis | windo set wrap bri`,
    "",
    10,
    40,
  ),
  "a selection over a fold": coloured("abc\ndef\nghi\njkl", "2,3fold", "l<C-V>jjl"),
  "a block under linebreak": coloured(`${WORDS}\n${WORDS}`, "set linebreak", "7w<C-V>je"),
  "a block to the end under virtualedit": coloured("abcdef\n\nabcdefgh", "set virtualedit=block", "ll<C-V>jj$"),
  "a higher match shows what a lower one conceals": coloured(
    "‸a\nx y z",
    "set cole=3 | call matchadd('Conceal', ' ') | call matchadd('Search', ' z', 20)",
  ),
  "a match on the end of a full row": coloured(`${"a".repeat(30)}\nb`, "set hlsearch | let @/ = '$'"),
  "the cursor line stays concealed under a command line": coloured(
    "a |b| c",
    "syn match A /|/ conceal | set cole=2 cocu=n | redraw",
    ":",
  ),
  "a selection hides the cursor line under showbreak": coloured(WORDS, "set cursorline showbreak=++", "lv"),
  "list shows a selected empty line": coloured("one\n\nthree", "set list listchars=tab:>-", "Vjj"),
  "the wildmenu": coloured("a", "set wildmenu", ":set fold<Tab><Tab>", 6, 50),
  "the completion menu at the right edge": coloured("alpha also\n‸", "", `i${" ".repeat(44)}a<C-N>`, 8, 56),
};
