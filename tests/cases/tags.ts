import type { Cases } from "../harness/case.ts";

const files = {
  "main.c":
    '#include "lib.h"\nint total;\nint main(int count)\n{\n  int total = helper(LIMIT);\n  return total + count;\n}\n',
  "lib.h": "#define LIMIT 9\n/* helper */\nint helper(int);\n",
  "lib.c": "\nint helper(int n)\n{\n}\n",
  tags:
    'helper\tlib.c\t/^int helper(int n)$/;"\tf\nhelper\tlib.h\t3;"\tp\nmain\tmain.c\t/^int main(void)$/;"\tf\tfile:\n',
};
const WHERE = ["bufname()", "getpos('.')[1:2]"];
const typing = (keys: string, ...values: string[]) => ({
  files,
  script: "set shm+=F | edit main.c",
  quiet: true,
  keys,
  values: [...WHERE, ...values],
});
const run = (...lines: string[]) => ({
  files,
  script: ["set shm+=F | edit main.c", ...lines].join("\n"),
  quiet: true,
  values: WHERE,
});

export const cases: Cases = {
  "a broken pattern finds no tag": { script: "tag /\\%(" },
  "CTRL-] goes to the definition": typing("/helper<CR><C-]>", "gettagstack().items[0].from"),
  "CTRL-T comes back": typing("/helper<CR><C-]><C-T>", "gettagstack().curidx"),
  "the next match is in another file": run("tag helper", "silent tnext", "tnext"),
  "a changed line is guessed at": run("silent tag main"),
  "an unknown tag is an error": run("tag nothing", "pop"),
  "a split or a preview shows the tag": { ...run("stag helper", "ptag main"), values: ["winnr('$')", "winnr()"] },
  "taglist gives the fields": { ...run(), values: ["taglist('^main')[0]->items()->sort()", "tagfiles()"] },
  "tagfunc takes the place of tags files": run(
    'let &tagfunc = \'{name, flags, info -> [#{name: name, filename: "lib.h", cmd: "2"}]}\'',
    "tag anything",
  ),
  "gd finds the local declaration": typing("6Gwgd"),
  "gD finds the global declaration": typing("6GwgD"),
  "a macro is found in an included file": typing("/LIMIT<CR>[<C-D>"),
  "uses are listed across includes": {
    ...run(),
    values: ["execute('ilist! helper')", "trim(execute('dsearch LIMIT'))", "execute('checkpath!')"],
  },
};
