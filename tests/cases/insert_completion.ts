import type { Cases } from "../harness/case.ts";

const TEXT = "apple apricot\n‸\napply banana\n  apple pie";
const completing = (keys: string, ...script: string[]) => ({
  given: TEXT,
  script: ["set bs=2", ...script].join("\n"),
  keys: `i${keys}<Esc>`,
});
const FUNCTION = [
  "func F(start, base)",
  "return a:start ? 0 : [a:base . '1', #{word: 'two', menu: 'm', user_data: 7}]",
  "endfunc",
  "set completefunc=F omnifunc=F",
];

export const cases: Cases = {
  "the longest common text has the case of the nearest match": {
    given: "abcd ABCx\n‸",
    set: "ignorecase completeopt=menu,longest",
    keys: "ia<C-P><Esc>",
  },
  "going back to the typed text makes that the completed item": {
    given: "abc\n‸",
    script: "autocmd CompleteDone * let done = v:completed_item",
    keys: "ia<C-N><C-N><Esc>",
    values: ["g:done.word"],
  },
  "CTRL-L takes a letter of the first match when none is selected": {
    given: "abc abd\n‸",
    set: "completeopt=menu,noselect",
    keys: "ia<C-N><C-L><Esc>",
  },
  "a completion goes on in an included file": {
    given: '#include "h"\n‸',
    files: { h: "alpha beta\ngamma delta\n" },
    keys: "ial<C-X><C-I><C-X><C-I><C-X><C-I><CR>be<C-N><C-X><C-N><Esc>",
  },
  "a macro's completion goes on in its line": {
    given: '#include "h"\n‸',
    files: { h: "ONLY x\n#define ONE two\n" },
    keys: "iON<C-X><C-D><C-X><C-D><Esc>",
  },
  "a completion does not go on in a dictionary": {
    given: "‸",
    files: { words: "alpha beta\n" },
    set: "complete=kwords",
    keys: "ial<C-N><C-X><C-N><Esc>",
  },
  "'showfulltag' offers the whole definition": {
    given: "‸",
    files: { tags: "run\ta.c\t/^int run(void)$/\n" },
    set: "showfulltag",
    keys: "ir<C-X><C-]><C-N><Esc>",
  },
  "CTRL-N goes forwards and round": completing("ap<C-N> ap<C-N><C-N><C-N> ban<C-N><C-N>"),
  "CTRL-P takes the nearest word above": completing("ap<C-P> b<C-P><C-E>"),
  "typing narrows the menu": completing("ap<C-N><C-P>r<C-N>"),
  "backspace widens the menu": completing("appl<C-N><BS><BS><BS>r<Down><CR>"),
  "CTRL-X CTRL-N adds the words that follow": completing("apr<C-N><C-X><C-N> appl<C-N><C-X><C-N><C-X><C-N>"),
  "whole lines": completing("apple p<C-X><C-L><CR>apple a<C-X><C-L>"),
  "longest inserts the common part": completing("ap<C-N>p<C-L><C-Y>", "set completeopt=menu,longest"),
  "noinsert waits for a choice": completing("ap<C-N><Down><C-Y>!", "set completeopt=menuone,noinsert"),
  "noselect chooses nothing": completing("ap<C-N><CR>", "set completeopt=menu,noselect"),
  "infercase follows the typed case": completing("APR<C-N> Ban<C-N>", "set ignorecase infercase"),
  "other buffers are searched": completing("zeb<C-N>", "new", "call setline(1, 'zebra')", "wincmd p"),
  "a function gives the matches": {
    ...completing("x<C-X><C-U><C-N>", ...FUNCTION),
    values: ["sort(items(v:completed_item))"],
  },
  "complete() offers a list": {
    ...completing("x<C-R>=complete(1, ['a', 'b'])[1]<CR><C-N><C-R>=execute('let i = complete_info()')<CR>"),
    values: ["i.mode", "i.selected", "len(i.items)"],
  },
  "Ex commands": completing("set tabs<C-X><C-V>"),
  "a dot repeats the completed text": { given: TEXT, keys: "iban<C-N> x<Esc>G." },
  "the menu is drawn": { given: TEXT, keys: "iap<C-N>", screen: { rows: 8, columns: 50 } },
  "an empty completion leaves nothing to undo": {
    given: "‸a",
    script: "set completeopt=menu,noselect",
    keys: "xi<C-R>=complete(1, ['b', 'c']) ? '' : ''<CR><Esc>u",
  },
};
