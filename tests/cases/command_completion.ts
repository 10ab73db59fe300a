import type { Case, Cases } from "../harness/case.ts";

const files = { "a.txt": "", "sp ace/f": "", "d/e/deep": "" };

/** The line as it stands after the keys. */
function completing(keys: string, script = ""): Case {
  return { files, script, keys: `:${keys}<C-B>"<CR>`, values: ["@:"] };
}

export const cases: Cases = {
  ":delfunction offers only user functions": completing("delfunction <C-A>", "func Abc()\nendfunc"),
  ":echohl offers groups": completing("echohl ErrorM<Tab>"),
  "an option in an expression is found by its short name": completing("echo &ts<Tab>"),
  "the replacement of :command is a command line": completing("command Foo set tabs<Tab>"),
  "a mark in the range is no part of the name": completing("'a,'bdelc<Tab>"),
  "a space in 'path' is escaped twice": completing("set path=sp<Tab>"),
  "a missing alternate file completes nothing": completing("edit #<Tab>"),
  ":find keeps the path that ** stands for": completing("find **/deep<Tab>"),
  "a backtick expression is replaced by its output": completing("edit `echo a.txt`<Tab>"),
};
