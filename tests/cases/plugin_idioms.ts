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
  "trigrams take one cell": { values: ["strwidth('☰☲䷀')"] },
};
