import type { Cases } from "../harness/case.ts";

const given = "one\n‸\ttwo é\nthree\nfour";

export const cases: Cases = {
  "the last change of :right is in its first line": { given: "‸a\nb", script: "%right 9", values: [`getpos("'.")`] },
  "lines are printed plain, listed and numbered": { given, script: "1,2p\n2l\n3#\n=\n2z=3" },
  "text is appended, inserted and changed": { given, script: "1a\nA\n.\n$i\nI\n.\n3,4c\nC\n." },
  "marks move with their lines": { given, script: "2ka\n2m$\n1t0", values: [`line("'a")`, `getpos("'[")`] },
  "marks are listed and deleted": { given, script: "1ka\n3kb\n4kc\ndelmarks a-b\nmarks abc" },
  "registers are listed": { given, script: "2y a\n3y A\nlet @b = 'x'\nregisters ab" },
  "lines are gathered in a register, which is read on the way": {
    given,
    script: "1y a\n2y A\nlet g:early = getreg('a')\ng/e/y A\n4d A\nlet @b = @a\n1y A",
    values: ["g:early", "getreg('a')", "getreg('b')", "getreg('1')"],
  },
  "a substitution joins line after line": {
    given,
    script: "3ka\n1,3s/\\n\\s*/, /",
    values: [`line("'a")`],
  },
  "a substitution joins lines up to the last, and breaks some": {
    given,
    script: "%s/\\(e\\)\\=\\n/<\\1>/\n%s/>\\n\\|>/\\r/g",
  },
  "a register runs as commands": { given, script: 'let @a = "1d\\n$d\\n"\n@a' },
  "an expression is put": { given, script: "put =[1, 2]\n0put ='top'" },
  ":normal runs once for each line": { given, script: "1,3normal Ax" },
  "setreg() takes types and appends": {
    script: "call setreg('a', ['x', 'yy'], 'b')\ncall setreg('b', 'p')\ncall setreg('B', \"q\\n\")",
    values: ["getregtype('a')", "getreg('a', 1, 1)", "getreg('b')", "getregtype('b')"],
  },
  "positions count bytes, characters or cells": {
    given,
    script: "normal! $",
    values: ["col('.')", "col('$')", "charcol('$')", "virtcol('.')", "getcurpos()", "line2byte(3)", "byte2line(6)"],
  },
  "words are counted": { given, script: "normal! w", values: ["wordcount().words", "wordcount().cursor_bytes"] },
  "jumps and changes are kept": { given, keys: "Gxggx3G", values: ["getjumplist()", "getchangelist()"] },
};
