import type { Cases } from "../harness/case.ts";

const paths = ["a/./b/", "./", "a/..", "./a/..", "//a//b//", "///a", "./a/../b", "a/.././b", "./../a", "/a/../.."];

export const cases: Cases = {
  "simplify() keeps a leading dot and a trailing slash": { values: paths.map((path) => `simplify('${path}')`) },
  "charclass() tells blanks, punctuation, words and scripts apart": {
    values: ["map([' ', '.', 'a', '', 'あ', '😀'], 'charclass(v:val)')"],
  },
  "a register knows that it is recorded and run": {
    script: "let seen = []\nnnoremap X <Cmd>call add(seen, reg_recording() . ':' . reg_executing())<CR>",
    keys: "qaXq@a",
    values: ["seen"],
  },
  "the default of input() is typed": {
    keys: ':let answer = input("? ", "ab\\<lt>BS>\\<lt>CR>c")<CR><CR>',
    values: ["answer"],
  },
  "a void value cannot be used": {
    values: ["test_void() + 1", "[test_void()]", "typename(test_void())", "type(test_unknown())"],
  },
  "only a global variable keeps a null List": {
    script: "let g:kept = test_null_list()\nlet b:fresh = test_null_list()",
    values: ["add(g:kept, 1)", "add(b:fresh, 1)"],
  },
  "a variable that holds no function cannot be called": { script: "let Name = 'len'\ncall Name('x')" },
  "setreg() counts a control character as one cell": {
    script: 'call setreg("a", "a\\nb\\x01", "b")\ncall setreg("/", ["abc"])',
    values: ["getregtype('a')", "@/"],
  },
};
