import type { Cases } from "../harness/case.ts";

/** The line that some keys leave, kept from running by a comment sign in front. */
const line = (keys: string, ...script: string[]) => ({
  script: script.join("\n"),
  keys: `:${keys}<C-B>"<CR>`,
  values: ["@:"],
});
const WORDS = [
  "func W(a, l, p)",
  'return "alpha\\nalpine\\nbeta"',
  "endfunc",
  "command -nargs=* -complete=custom,W Xx :",
];

export const cases: Cases = {
  "editing keys": line("one two.three<C-W><S-Left>X<Home><Del><Right><Insert>YZ<End><BS>"),
  "CTRL-U keeps what follows the cursor": line("abc<Left><C-U>x"),
  "registers and the word under the cursor": {
    given: "a ‸wo-rd",
    keys: 'yl:"<C-R>0 <C-R><C-W> <C-R><C-A> <C-R><C-L> <C-R>=1+1<CR><CR>',
    values: ["@:"],
  },
  "an expression replaces the line": line("abc\x1cetoupper(getcmdline()) . getcmdpos() . getcmdtype()<CR>d"),
  "history is recalled by its start": line(
    "e<Up><Up>",
    "call histadd(':', 'echo 1')",
    "call histadd(':', 'let a')",
    "call histadd(':', 'echo 2')",
  ),
  "history is listed and edited": {
    script:
      "for t in ['a', 'b', 'c', 'a'] | call histadd('/', t) | endfor\ncall histdel('/', 'b')\nhistory /\necho histnr('/') histget('/', -2)",
  },
  "a count becomes a range": { given: "‸a\nb\nc", keys: "2:d<CR>" },
  "a selection becomes a range": { given: "a\n‸b\nc\nd", keys: "Vj:m0<CR>" },
  "the window edits an older line": {
    given: "‸a\nb",
    keys: ":s/a/x/<CR>jq:kfarb<CR>",
    values: ["winnr('$')", "histget(':')"],
  },
  "CTRL-C takes the line from the window": line("abc<C-F>0x<C-C>y"),
  ":quit closes the window": { given: "‸a", keys: "q:idelete<Esc>:q<CR>", values: ["winnr('$')"] },
  "Ex mode runs lines until visual": { given: "‸a\nb\nc", keys: "Q2d<CR>a<CR>new<CR>.<CR>visual<CR>x" },
  "input asks for a line": {
    keys: ":let a = input('? ', 'x')<CR>y<CR>:let b = inputlist(['a', 'b'])<CR>12<BS><CR>",
    values: ["a", "b"],
  },
  "CTRL-G goes to the next match": { given: "‸a b1 b2 b3", script: "set incsearch", keys: "/b<C-G><C-G><C-T><CR>" },
  "a command's name is completed": line("silent! 1,2tabne<Tab><Tab>"),
  "matches come round to the typed text": line("Xx al<Tab><Tab><Tab>", ...WORDS),
  "Shift-Tab starts from the last match": line("Xx <S-Tab>", ...WORDS),
  "the longest common part, then each match": line("Xx a<Tab><Tab>", ...WORDS, "set wildmode=longest,full"),
  "CTRL-A inserts all and CTRL-L the common part": line("Xx <C-A> a<C-L>", ...WORDS),
  "arrows move in the wildmenu": line("Xx <Tab><Right><Right><Left>!", ...WORDS, "set wildmenu"),
  "fuzzy matching": line("Xx ape<Tab>", ...WORDS, "set wildoptions=fuzzy"),
  "expressions are completed": line("echo 'a|' . strle<Tab>&tabs<Tab>) . g:so<Tab>", "let some = 1"),
  "the command after :global is completed": line("g/a|b/norm<Tab>"),
  "a key that completes nothing is inserted": line("s/a<Tab>"),
  "the wildmenu is drawn": {
    script: [...WORDS, "set wildmenu"].join("\n"),
    keys: ":Xx <Tab><Tab>",
    screen: { rows: 6, columns: 30 },
  },
  "the popup menu is drawn": {
    script: [...WORDS, "set wildmenu wop=pum"].join("\n"),
    keys: ":Xx <Tab>",
    screen: { rows: 6, columns: 30 },
  },
  "matches are listed": { script: WORDS.join("\n"), keys: ":Xx a<C-D>", screen: { rows: 6, columns: 30 } },
  ":open leaves Ex mode on a match": { given: "‸a\nb c d", keys: "Q2open /c/<CR>x" },
  ":append in Ex mode keeps the indent": { given: "  ‸a", keys: "Qappend!<CR>b<CR>.<CR>visual<CR>" },
  "setcmdpos places the inserted text": line("12<C-R>=setcmdpos(2)<CR>x"),
};
