import type { Cases } from "../harness/case.ts";

const SMALL = { rows: 10, columns: 30 };
const WORDS = "the quick brown fox jumps over the lazy dog and keeps on running far away";
const NUMBERS = Array.from({ length: 60 }, (_, index) => `line ${index + 1}`).join("\n");
const NESTED = "a\n  b\n  c\n    d\n    e\n  f\ng\n  h\n  i";

const MENU = `inoremap <F2> <Cmd>call complete(1, map(range(30), '"w" . v:val'))<Bar>redraw<CR>`;

function shown(given: string, keys: string, screen = SMALL): Cases[string] {
  return { given: given.includes("‸") ? given : `‸${given}`, keys, screen, set: "updatetime=1" };
}

export const cases: Cases = {
  "a long line wraps": shown(`${WORDS}\nend`, "$"),
  "a line that does not fit shows as @": shown(`a\n${WORDS.repeat(5)}`, ""),
  "lastline shows what fits": shown(`a\n${WORDS.repeat(5)}`, ":set display=lastline<CR>"),
  "a line taller than the window scrolls inside": shown(WORDS.repeat(6), "$"),
  "a wide character does not straddle the edge": shown(`${"x".repeat(29)}日本語 e\u0301`, "$"),
  "control characters are escaped": shown("a\x01b\tc\u200bd", "$"),
  "numbers": shown(`${WORDS}\nb\nc`, ":set number<CR>"),
  "relative numbers": shown("a\nb\n‸c\nd", ":set number relativenumber<CR>"),
  "list": shown("  a\tb  c  \n\td", ":set list listchars=tab:>-,trail:~,eol:$,lead:.,multispace:xy<CR>"),
  "linebreak": shown(WORDS, ":set linebreak<CR>$"),
  "breakindent and showbreak": shown(`    ${WORDS}`, ":set bri briopt=min:10 sbr=++ lbr<CR>$"),
  "sideways scrolling": shown(`${WORDS}\n${WORDS}`, ":set nowrap list lcs=extends:>,precedes:<lt><CR>40|"),
  "smoothscroll": shown(`${WORDS}\n${WORDS}\n‸c`, ":set smoothscroll<CR><C-E>"),
  "rightleft": shown("abc def\nghi", ":set rightleft number<CR>w"),
  "splits with rulers": shown(NUMBERS, ":set ruler<CR><C-W>s<C-W>v30G", { rows: 12, columns: 60 }),
  "resizing the only window raises the command line": shown(NUMBERS, ":redraw<CR>:resize 3<CR>:echo 1<CR>"),
  "truncate keeps its side from right to left": shown(`a\n${WORDS.repeat(5)}`, ":set rl dy=truncate<CR>"),
  "a large scrolloff leaves the odd row below": shown(NUMBERS, ":set so=7<CR>7j", { rows: 11, columns: 30 }),
  "a block counts breakindent": shown(`\t${"1234567890".repeat(4)}`, ":set breakindent<CR>^<C-V>3f0x"),
  ":normal scrolls inside a line only at its end": shown(WORDS.repeat(6), ":normal $3gk<CR><C-L>"),
  "a virtual cursor stays in its line": shown("a\nb", ":set ve=all<CR>45|"),
  "precedes hides the end of an empty line": shown(`${WORDS}\n\nb`, ":set nowrap list lcs+=precedes:<lt><CR>5zl"),
  "both numbers from right to left": shown(NUMBERS, ":set rl nu rnu<CR>11G"),
  "emptying a buffer by a function says so": shown("a\nb", ":call deletebufline('', 1, 2)<CR>", {
    rows: 6,
    columns: 50,
  }),
  "smoothscroll finds the line after a tall one": shown(`${WORDS.repeat(9)}\nend`, ":set sms<CR><C-L>j"),
  "smoothscroll keeps scrolloff inside a line": shown(
    `a\n‸${WORDS.repeat(9)}\nend`,
    ":set sms so=2<CR>zt3<C-E>gj<C-L>",
  ),
  "another window keeps its top line when lines go in above": shown("a\nb", "<C-W>vOnew<Esc><C-L>"),
  "a split of a bound window follows at once": { ...shown(NUMBERS, "30G"), script: "set scb sbo=ver | vsplit" },
  "precedes over a wide character": shown(`a${"日".repeat(30)}`, ":set nowrap list lcs=precedes:<lt><CR>$"),
  "j from a closed fold aims for the first column": shown("  a\n  b\nlong line", ":set sw=2 fdm=indent<CR>ggj"),
  "v in cpoptions leaves erased text in sight": shown("one two", ":set cpo+=v<CR>A<BS><BS><BS>x"),
  "$ in cpoptions marks the end of what is changed": shown("one two three", ":set cpo+=$<CR>c2wa"),
  "a page down in the menu turns a page": { ...shown("‸", "i<F2><PageDown>", { rows: 12, columns: 50 }), script: MENU },
  "the menu keeps clear of the preview window": {
    ...shown(NUMBERS, "Go<F2>", { rows: 20, columns: 50 }),
    script: `silent pedit +resize\\ 6 x\n${MENU}`,
  },
  "a page down at the end leaves scrolloff above the last line": shown(NUMBERS, ":set so=5<CR>G<C-F>", {
    rows: 14,
    columns: 30,
  }),
  "a long line is folded alone under nowrap": shown(`${WORDS}\nb`, ":set nowrap<CR>zfl"),
  "a page down wipes the last command": shown(NUMBERS, ":set ts=8<CR><C-F>"),
  "a window that grows does not": shown(NUMBERS, ":tabnew<CR>gtG:tabonly<CR>"),
  "a fold reads from left to right under rightleft": shown(NESTED, ":set rl<CR>zfj"),
  "smoothscroll takes its context from the end of a tall line": shown(
    `${WORDS.repeat(5)}\n${NUMBERS}`,
    ":set sms so=2<CR><C-L>j",
  ),
  "zt keeps what smoothscroll has cut": shown(WORDS.repeat(5), ":set sms<CR><C-L>3<C-E>zt"),
  "linebreak lets an indent of tabs run into the next row": shown("\t\t\t\t{", ":set linebreak<CR>"),
  "tab pages": shown("a", ":tabnew one<CR>:split<CR>:tabnew<CR>"),
  "a status line format": shown("a\n‸b", ":set ls=2 stl=%f%m%=%5l/%-3L%(\\ %r%)%P<CR>"),
  "a status line is cut at its mark": shown("a", ":set ls=2 stl=start%<lt>%{repeat('ab',20)}end<CR>"),
  "the mode and the size of the selection": shown("one\ntwo", ":set showcmd<CR><C-V>jl", { rows: 6, columns: 50 }),
  "insert mode and recording": shown("one", "qaA"),
  "closed folds": shown(NESTED, ":set sw=2 fdm=indent fdc=3<CR>jzo"),
  "a fold by markers": shown("/* one {{{ */\nb\n}}}\nc", ":set fdm=marker nu<CR>"),
  "output scrolls the screen": shown("a\nb", ':echo "x\\ny"<CR>', { rows: 8, columns: 50 }),
  "the screen comes back after the prompt": shown("a\nb", ':echo "x\\ny"<CR><CR>', { rows: 8, columns: 50 }),
  "a command may follow the prompt": shown("a\nb", ':echo "x\\ny"<CR>:echo 3<CR>', { rows: 8, columns: 50 }),
  "long output is paged": shown(NUMBERS, ":%p<CR>", { rows: 8, columns: 50 }),
  "the pager goes back": shown(NUMBERS, ":%p<CR> k", { rows: 8, columns: 50 }),
  "quitting the pager": shown(NUMBERS, ":%p<CR>q", { rows: 8, columns: 50 }),
  "an error stays on the command line": shown("a", ":frob<CR>", { rows: 6, columns: 60 }),
  "a long command line grows upward": shown("a\nb", `:${WORDS}`),
  "wildmenu": shown("a", ":set wildmenu<CR>:set fold<Tab><Tab>", { rows: 6, columns: 50 }),
  "wildmenu as a popup": shown("a", ":set wildmenu wop=pum<CR>:set fold<Tab><Tab>"),
  "the completion menu": shown("alpha also always\n‸", "ial<C-N>", { rows: 10, columns: 60 }),
  "the completion menu from right to left": shown("alpha also always\n‸", ":set rl<CR>ial<C-N>", {
    rows: 10,
    columns: 60,
  }),
  "a concealed match": shown(
    "‸a\none two three",
    ":set cole=2<CR>:call matchadd('Conceal','two',9,-1,#{conceal:'X'})<CR>",
    { rows: 6, columns: 70 },
  ),
};
