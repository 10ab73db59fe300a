import type { Cases } from "../harness/case.ts";

const STATE = [
  "map(range(1, line('$')), {_, n -> foldlevel(n) .. ':' .. foldclosed(n) .. ':' .. foldclosedend(n)})->join()",
];
const PLAIN = "‸1\n2\n3\n4\n5\n6\n7\n8\n9";
const NESTED = "‸a\n  b\n\n  c\n    d\n    e\n\nf\n  g\n  h";
const MARKED = "‸a {{{1\nb\nc {{{2\nd\ne {{{1\nf {{{\ng }}}\nh";
const INDENT = ":set sw=2 fdm=indent<CR>";

function folded(given: string, keys: string): Cases[string] {
  return { given, keys, values: STATE };
}

export const cases: Cases = {
  "reading the file again drops manual folds": { files: { a: "1\n2\n3\n" }, keys: ":e a<CR>zfj:e!<CR>", values: STATE },
  "folddoopen reports once": { given: PLAIN, script: "2,3fold\nfolddoopen s/$/x/" },
  "Insert mode opens the fold that it moves into": folded(NESTED, `${INDENT}:set fdo=insert<CR>i<Down><Esc>`),
  "a fold that typing makes is open": folded(PLAIN, `${INDENT}:execute "normal ji  \\<lt>Esc>jI    "<CR>`),
  "zf nests and stretches": folded(PLAIN, "jzfjzo:3,6fold<CR>"),
  "zd keeps the inner fold": folded(PLAIN, "jzfjggzf4jzd"),
  "manual folds follow deleted and added lines": folded(PLAIN, "jzf3jzojddggOx<Esc>"),
  "manual folds follow :move": folded(PLAIN, ":2,3fold<CR>:6,7fold<CR>:2,3m8<CR>"),
  "an operator takes a closed fold whole": folded(PLAIN, "jzfjdd"),
  "indent": folded(NESTED, INDENT),
  "zo opens one level": folded(NESTED, `${INDENT}jzo`),
  "zr and zm": folded(NESTED, `${INDENT}zRzm`),
  "indent folds follow a shift": folded(NESTED, `${INDENT}zR8G>>`),
  "zj and ]z": folded(NESTED, `${INDENT}zRzjzj]z`),
  "zk and [z": folded(NESTED, `${INDENT}zRGzk[z`),
  "folddoclosed": folded(NESTED, `${INDENT}:folddoclosed s/$/!/<CR>`),
  "markers": folded(MARKED, ":set fdm=marker fdl=1<CR>"),
  "zf adds markers and zd takes them away": folded(PLAIN, ":set fdm=marker<CR>zfj4Gzfjggzd"),
  "an expression": folded("‸>1\n=\na1\n=\ns1\n1\n-1\n1\n<1\n0", ":set fdm=expr fde=getline(v:lnum) fdl=1<CR>"),
  "the folds of a method stay as manual ones": folded(NESTED, `${INDENT}:set fdm=manual<CR>jzd`),
  "the usual fold text": {
    given: "‸/* one {{{ */\nb\n}}}",
    keys: ":set fdm=marker<CR>",
    values: ["foldtextresult(1)"],
  },
  "joining two indent folds keeps what was closed inside": folded(
    "‸a\n  b\n    c\n    c\n  b\nx\n  b\n  b\n    d\n    d\n  b\na",
    ":set sw=2 fdm=indent<CR>jzojzo7Gzo:6d<CR>",
  ),
  "joining two marked folds does not": folded(
    "‸a\n{{{1\n{{{\n}}}\nb\n{{{1\nb\nb\n{{{\n}}}\nb\na",
    ":set fdm=marker<CR>jzojzo7Gzo:6d<CR>",
  ),
  "splitting a fold keeps what was closed inside": folded(
    "‸a\n  b\n    c\n    c\n  b\n  x\n  b\n    d\n    d\n  b\na",
    ":set sw=2 fdm=indent<CR>jzojzo:6<lt><CR>",
  ),
  "folds follow edits far apart": folded(NESTED, `${INDENT}zR:g/^/m0<CR>zM`),
};
