import type { Cases } from "../harness/case.ts";

const files = { a: "1\n2\n3\n", b: "1\n" };

function after(script: string, ...values: string[]): Cases[string] {
  return { files, script, quiet: true, values };
}

export const cases: Cases = {
  "entries follow moved lines": after("cexpr ['a:1:x', 'a:3:y']\n3move 0", "map(getqflist(), 'v:val.lnum')"),
  "a vertical list window opens to the left": after("cexpr 'a:1:x'\nvertical copen", "winnr()"),
  "a new window gets the list that a list window shows": after("lexpr 'a:1:x'\nlopen\nnew", "len(getloclist(0))"),
  "adding to the list after the last makes one": after(
    "cexpr []\ncall setqflist([], 'a', #{nr: 2, lines: ['a:1:x']})",
    "getqflist(#{nr: '$'})",
  ),
  ":vimgrep has its file names expanded in the title": after("edit a\nvimgrep /1/ %", "getqflist(#{title: 1})"),
  "a file is judged read-only anew when it is jumped to": after("view a\nedit b\ncexpr 'a:1:x'", "&readonly"),
};
