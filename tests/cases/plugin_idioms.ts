import type { Cases } from "../harness/case.ts";

const screen = { rows: 6, columns: 40 };

export const cases: Cases = {
  "-range=-1 tells a missing count from 0": {
    script: "command -range=-1 Open echo [<count>]\nOpen\n0Open\ncommand -count=-1 Shut echo [<count>]\nShut\ncommand",
  },
  "q in a macro takes no second key": { given: "‸one", script: "let @x = 'qaA;'", keys: "@x" },
  "a prompt made with :echon wipes a longer one": {
    script:
      "func Prompt(text)\nredraw\nechon '> ' a:text\nendfunc\nmap Q <Cmd>call Prompt('longer')<Bar>call Prompt('x')<CR>",
    keys: "Q",
    screen,
  },
  "getchar() waits with the cursor after the prompt": {
    script: "map Q <Cmd>redraw<Bar>echo 'Which? '<Bar>call getchar()<CR>",
    keys: "iabc<Esc>Q",
    screen,
  },
  "setline() under CTRL-R = begins an undo block": {
    given: "‸a",
    keys: "ob<C-R>=setline(1, 'x')<CR>c<Esc>u",
  },
  "complete() under CTRL-R = begins none": {
    given: "‸a",
    script: "func Offer()\ncall complete(1, ['one', 'two'])\nreturn ''\nendfunc",
    keys: "o<C-R>=Offer()<CR><C-N><Esc>u",
  },
  "simplify() keeps what may carry meaning": {
    files: { "d/e/f": "" },
    script: "call system('ln -s d/e link')",
    values: ["d/ ./d//e/../ ././a ./../a d/.. d/../ ./d/../ d/. //a ///a /../a link/../x d/e/f/.. none/../x"].map((
      paths,
    ) => `split('${paths}')->map('simplify(v:val)')`),
  },
  "with no window for a file, an error opens one just above the list": {
    files: { a: "x\n" },
    script: "set buftype=nofile\ncall setqflist([#{filename: 'a', lnum: 1}])\ncopen\ncc",
    quiet: true,
    values: ["winnr()", "winnr('$')"],
  },
  ":copen splits the last window": {
    script: "vsplit\ncopen",
    values: ["winlayout()", "winnr('#')"],
  },
  "with 'nostartofline' == keeps the column": { given: "a\n  bcdef‸gh", set: "nostartofline", keys: "==" },
  "a silent read drops the message about an emptied buffer": {
    files: { a: "x\n" },
    given: "‸a",
    script: "map Q <Cmd>%delete<Bar>silent read a<CR>",
    keys: "Q",
    screen,
  },
  "trigrams take one cell": { values: ["strwidth('☰☲䷀')"] },
};
