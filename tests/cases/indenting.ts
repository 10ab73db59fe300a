import type { Case, Cases } from "../harness/case.ts";

const BLOCK = "if (ready)\n{\n‸send();\nready = 0;\n}";
const NOTE = "‸/*\n * Short lines\n * of one note.\n */";
const COMMENTS = "comments=s1:/*,mb:*,ex:*/";

/** The text after typing into an empty buffer. */
function blanks(set: string, keys: string): Case {
  return { given: "‸", set, keys: `i${keys}<Esc>` };
}

function lisp(lines: string, set = ""): Case {
  return { given: `‸${lines.replaceAll("|", "\n")}`, set: `lisp expandtab ${set}`, keys: "=G" };
}

const LONG_PROGRAM = String.raw`let body = ['if (a)', '{', '  ', 'b(c,', 'd);', '  }', '#if X', '', '/* e', 'f */']
call setline(1, ['  int f()', '  {', 'switch (x) {', 'case 1:', 'g(h,'] + repeat(['i,'], 200) + ['j);'] +
      \ repeat(body, 30) + ['case 2:', '}', '  }', '  int k;'])
let &undolevels = &undolevels
let g:old = getline(1, '$')
let g:tick = b:changedtick`;
const OUTCOME = ["sha256(join(getline(1, '$')))", "getline(line('$') - 13, '$')", "getpos('.')", 'getpos("\']")'];

export const cases: Cases = {
  "= over many lines sees the indents that it has given": {
    script: `${LONG_PROGRAM}\nset cindent report=1000\nnormal! gg=G`,
    values: [...OUTCOME, "b:changedtick - g:tick", "cindent(5)", "cindent(100)"],
  },
  "many lines are shifted and aligned as a few are": {
    script: `${LONG_PROGRAM}\nset cindent preserveindent shiftwidth=3\n3,$>>\n1,300right 30\n$-40,$<`,
    values: OUTCOME,
  },
  "indenting many lines is undone at once": {
    script: `${LONG_PROGRAM}\n%left 5\nundo`,
    quiet: true,
    values: ["getline(1, '$') == g:old", "getpos('.')"],
  },
  "cc indents as Lisp": { given: "(let ((a 1))\n\t‸x)", set: "lisp autoindent", keys: "ccy<Esc>" },
  "automatic formatting keeps the cursor's place when it indents": {
    given: "    ‸three three seventy a",
    set: "formatoptions=ta textwidth=25 cindent",
    keys: "A one two three four<Esc>",
  },
  "a comment after code is formatted with the lines that continue it": {
    given: "‸a = 1;  // one two three four\n        // five\n        // six",
    set: "cindent textwidth=24 formatoptions=croq",
    keys: "gqG",
  },
  "CTRL-U drops a continued comment, and indents as code": {
    given: "{\n    ‸a = 1;  // one",
    set: "cindent shiftwidth=4 formatoptions=croq",
    keys: "o<C-U>x<Esc>",
  },
  "the cursor stays at the seam when a list item is pulled up": {
    given: "1. a\n2.‸  b",
    set: "autoindent formatoptions=tan",
    keys: "i<BS><BS>x<Esc>",
  },
  "the second item of a list is pulled up without its indent": {
    given: "1. a\n2. b\n3.‸  c",
    set: "autoindent formatoptions=tan",
    keys: "i<BS><BS>x<Esc>",
  },
  "'linebreak' fills the row with a narrow tab": {
    given: "‸aaaaaaa\tbbbbbbbbbbbbbbb\naaaaaa\tbbbbbbbbbbbbbbb",
    set: "linebreak list listchars=tab:>-",
    screen: { rows: 6, columns: 20 },
  },
  "a block append that loses indent is not repeated": {
    given: "        ‸a\n        b",
    set: "expandtab indentkeys+=; indentexpr=2",
    keys: "<C-V>j$A;<Esc>",
  },
  "a negative 'shiftwidth' becomes the first tab stop": {
    script: "set vartabstop=5,7\nset shiftwidth=-1",
    values: ["&shiftwidth"],
  },
  "'linebreak' ends a tab with its row, and pads with blanks": {
    given: "‸\tx\tx\tx\tx",
    set: "linebreak vartabstop=5,10,15 list listchars=tab:>-",
    screen: { rows: 6, columns: 20 },
  },
  "'cindent' indents and unindents as one types": {
    given: "‸{",
    set: "cindent shiftwidth=4",
    keys: "oif (a)<CR>b();<CR>if (c) {<CR>d();<CR>e();<CR>}<Esc>",
  },
  "a missing semicolon shows as extra indent": { given: "‸{", set: "cindent shiftwidth=4", keys: "oa()<CR>b();<Esc>" },
  "== indents one line": { given: BLOCK, set: "shiftwidth=4", keys: "==" },
  "=a{ indents the block": { given: BLOCK, set: "shiftwidth=4", keys: "=a{" },
  "= indents a selection": { given: BLOCK, set: "shiftwidth=4", keys: "Vj=" },
  "gg=G indents the file": { given: `   f()\n {\n${BLOCK}\n  }`, set: "shiftwidth=4", keys: "gg=G" },
  "'cinoptions' can indent the braces": { given: `{\n${BLOCK}\n}`, set: "shiftwidth=4 cinoptions+={2", keys: "gg=G" },
  "filetype indent on turns on 'cindent' for C": {
    script: "filetype indent on\nedit a.c",
    quiet: true,
    values: ["&filetype", "&cindent"],
  },
  "filetype indent off leaves it off": {
    script: "filetype indent on\nfiletype indent off\nedit a.c",
    quiet: true,
    values: ["&filetype", "&cindent"],
  },
  "an indent file of one's own keeps the usual one out": {
    script: `call mkdir('mine/indent', 'p')
      call writefile(['let b:did_indent = 1'], 'mine/indent/c.vim')
      set runtimepath^=mine
      filetype indent on
      edit a.c`,
    quiet: true,
    values: ["&filetype", "&cindent"],
  },
  "'smartindent' follows braces, 'cinwords' and #": blanks(
    "smartindent shiftwidth=4",
    "f() {<CR>while (a)<CR>b;<CR>#if X<CR>c;<CR>}",
  ),
  "CTRL-T and CTRL-D work anywhere in the line": blanks(
    "autoindent shiftwidth=3",
    "while true; do<CR>date<C-T> -u<CR>sleep 1<CR>done<C-D>",
  ),
  ">i{ shifts what is between the braces": { given: BLOCK, set: "shiftwidth=4", keys: ">i{" },
  ">a{ shifts the braces too": { given: BLOCK, set: "shiftwidth=4", keys: ">a{" },
  "a tab reaches the next multiple of eight": { values: ['strdisplaywidth("abcd\\tx")'] },
  "CTRL-T turns spaces into tabs": blanks("shiftwidth=4", "<C-T>a<CR><C-T><C-T>b<CR><C-T><C-T><C-T>c"),
  "CTRL-T and CTRL-D rebuild a mixed indent": blanks("shiftwidth=2", "<C-T><Tab><C-T>a<CR><C-T><Tab><C-T><C-D>b"),
  "'autoindent' copies the width, not the blanks": blanks("autoindent", " <Tab>one<CR>two"),
  "'expandtab' types spaces that go one by one": blanks("expandtab", "<Tab>a<CR><Tab><BS>b"),
  ":retab expands tabs, even in strings": { given: '‸\tsay("a\tb")', set: "expandtab", keys: ":retab<CR>$" },
  "a search finds tabs in strings": { given: '‸\tsay("a")\n\tsay("a\tb")', keys: '/"[^"\\t]*\\t[^"]*"<CR>' },
  ":retab! makes tabs": { given: "‸          a        b", script: "retab!" },
  "'softtabstop' mixes tabs and spaces": blanks(
    "softtabstop=4",
    "<Tab>.<CR><Tab><Tab>a<CR><Tab><Tab>a<Tab>.<CR><Tab><Tab>a<Tab><BS>",
  ),
  "a negative 'softtabstop' follows 'shiftwidth'": blanks("shiftwidth=4 softtabstop=-1", "<Tab>a<CR><Tab><Tab><Tab>b"),
  "'vartabstop' gives each tab its width": {
    set: "vartabstop=2,4",
    values: ["map([1, 2, 3], 'strdisplaywidth(repeat(\"\\t\", v:val))')"],
  },
  "'varsofttabstop' gives each soft tab its width": blanks(
    "varsofttabstop=2,4",
    "<Tab>a<CR><Tab><Tab>b<CR><Tab><Tab><Tab>c",
  ),
  "by default there are only tabs": blanks("", "<Tab>a<C-T><Tab>b"),
  "settings for only spaces": blanks("shiftwidth=4 softtabstop=-1 expandtab", "<Tab><Tab><BS>a<Tab>b"),
  "'smarttab' indents by more than it aligns": blanks("shiftwidth=4 softtabstop=2 expandtab smarttab", "<Tab>a<Tab>b"),
  "gq]/ fills a comment": { given: NOTE, set: COMMENTS, keys: "gq]/" },
  "gq fills a selected comment": { given: NOTE, set: COMMENTS, keys: "VGgq" },
  "o, Enter and wrapping go on with the star": {
    given: NOTE,
    set: `${COMMENTS} formatoptions=cro textwidth=24`,
    keys: "jjoWords that run past the right margin<CR>end<Esc>",
  },
  "a one-part comment": { given: "‸// one\n// two\n//\n// three", set: "comments=://", keys: "gqG" },
  "nested leaders keep their text apart": {
    given: "‸> ! Lunch\n> ! today?\n> Not\n> today.\nThen\nwhen?",
    set: "comments=n:>,n:! textwidth=80",
    keys: "VGgq",
  },
  "a star needs a blank to be a leader": {
    given: "‸*cursor = 0;",
    set: `${COMMENTS} formatoptions=o`,
    keys: "oa<Esc>",
  },
  "a slash ends the comment after a star": blanks(`${COMMENTS} formatoptions=r`, "/*<CR>a<CR>/"),
  "'indentexpr' indents the later paragraphs of gq": {
    given: "‸one\n\ntwo\nthree",
    set: "indentexpr=v:lnum",
    keys: "gqG",
  },
  "an error in 'indentexpr' keeps the indent quietly": { given: "‸  a", set: "indentexpr=missing", keys: "==" },
  "'indentkeys' takes the place of 'cinkeys'": blanks("indentexpr=v:lnum*2 indentkeys=0=~end,;", "a<CR>b;<CR>END"),
  "indent scripts can tell that there is syntax": {
    script: "echo has('syntax_items')\nsyntax keyword Type int\necho has('syntax_items')",
  },
  "= is one change, and b:changedtick stands still meanwhile": {
    given: "‸a\nb\nc",
    script: "let start = b:changedtick\nset indentexpr=b:changedtick-start+v:lnum",
    keys: "=G",
    values: ["b:changedtick - g:start"],
  },
  "syntax that is known further up beats a sync pattern above that": {
    given: '‸"\ndef\n"\na\n\n\n\nb',
    script: `syntax region String start=/"/ end=/"/
      syntax sync match Sync grouphere NONE /^def/
      echo map([1, 2, 3, 4, 8], 'synIDattr(synID(v:val, 1, 1), "name")')`,
  },
  "Lisp arguments line up": lisp("(list one|two|(cons a|b)|three)|(alone|x)"),
  "Lisp bodies follow 'lispwords'": lisp("(defun twice (n)|(let ((m n)|(k 2))|(* m|k)))"),
  "a Lisp list may start with a list": lisp("((first a) b|c)|(cond [(odd? n) 1]|[else 2])"),
  "Lisp strings and comments hide brackets": lisp('(say "(" ; )|next)|top'),
  "Lisp as in Vi": lisp("(defun twice (n)|(let ((m n))|(go|m)))", "cpoptions+=p"),
};
