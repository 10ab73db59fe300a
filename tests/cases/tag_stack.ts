import type { Cases } from "../harness/case.ts";

const files = { "a.c": "one\ntwo\n", "b.c": "two\n", tags: "one\ta.c\t1\ntwo\ta.c\t2\ntwo\tb*.c\t1\n" };
const values = ["bufnr()", "bufname()", "gettagstack().curidx", "map(gettagstack().items, 'v:val.tagname')"];

export const cases: Cases = {
  "a tag's file takes over an empty buffer": { files, script: "tag one", quiet: true, values },
  "a name without a match stays as if popped": { files, script: "tag one\ntag none", quiet: true, values },
  "a tag's file name may hold wildcards": { files, script: "tag two\ntnext", quiet: true, values },
  ":ltag gives its list a title": { files, script: "ltag two", quiet: true, values: ["getloclist(0, #{title: 1})"] },
  "completion can list each tag's file": {
    files,
    set: "wildoptions=tagfile",
    keys: ":tag o<C-D>",
    screen: { rows: 8, columns: 40 },
  },
};
