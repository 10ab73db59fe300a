import type { Cases } from "../harness/case.ts";

const screen = { rows: 8, columns: 50 };
const files = { "a.txt": "one\n", "b.txt": "two\n" };
const given = "‸1\n2\n3\n4";

export const cases: Cases = {
  "editing a file after a listing needs no further key": { files, keys: ":ls<CR>:e a.txt<CR>", screen },
  "a file message replaces the message before it": { files, keys: ":echo 1|e a.txt<CR>", screen },
  "a message stands below a file message": { files, keys: ":e a.txt|echo 1<CR>", screen },
  ":argdo keeps what was said about each file": { files, keys: ":args *.txt<CR>:argdo w<CR>", screen },
  "an entry in another file needs no further key": { files, keys: ":vimgrep /o/ *.txt<CR>:cnext<CR>", screen },
  "an error takes the place of a search's pattern": { given, set: "nowrapscan", keys: "/2<CR>n", screen },
  "the prompt leaves the last, empty line of :echo free": { keys: ':echo "a\\n"<CR>', screen },
  "a count of the selection replaces the mode": { given, keys: "vjg<C-G>", screen: { rows: 8, columns: 70 } },
  ":print writes over the command": { given, keys: ":1,2p<CR>", screen },
  ":global keeps the command in sight": { given, keys: ":g/[23]/<CR>", screen },
  "option values write over the command": { keys: ":set ts? sw?<CR>", screen },
  "a search at the hit-enter prompt keeps the output": { keys: ":ls<CR>/x", screen },
  "nested typed blocks are indented": { keys: ":if 1<CR>while 0<CR>x<CR>endwhile<CR>y", screen },
  "typed lines of :append stay in sight": { keys: ":a<CR>x<CR>y<CR>z", screen },
  "the wild menu goes below a listing": { files, set: "wildmenu", keys: ":ls<CR>:e *.txt<Tab>", screen },
  "list:full shows both the list and the menu": { files, set: "wmnu wim=list:full", keys: ":e *.txt<Tab>", screen },
  "an empty line in Ex mode gives way to the next line": { given, keys: "Q<CR><CR>", screen },
  "confirmed substitutions are undone line by line": { given: "‸a a\na a", keys: ":%s/a/b/gc<CR>yyyyu" },
  "CTRL-R CTRL-W takes the word at the end of the match": {
    given: "‸x foo bar",
    set: "incsearch",
    script: "call test_override('char_avail', 1)",
    keys: "/foo <C-R><C-W><CR>:s/x/<C-R><C-W>!<CR>",
    values: ["histget('/', 1)"],
  },
};
