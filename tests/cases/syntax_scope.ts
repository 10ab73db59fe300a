import type { Cases } from "../harness/case.ts";

const GROUP_AT = (column: number) => `synID(1, ${column}, 1)->synIDattr('name')`;

export const cases: Cases = {
  "TOP in an included file means that file's top level": {
    given: "‸<(int)>",
    files: { "inner.vim": "syntax keyword Word int\nsyntax region Round start=/(/ end=/)/ contains=TOP" },
    script: "set runtimepath=.\nsyntax include @Inner inner.vim\nsyntax region Outer start=/</ end=/>/ contains=@Inner",
    values: [GROUP_AT(2), GROUP_AT(3)],
  },
  ":bufdo sets up the syntax of a buffer that it unloads and loads again": {
    files: { a: "x\n", b: "x\n" },
    script:
      "autocmd Syntax mine syntax match Mine /x/\nautocmd BufRead * set syntax=mine\nedit a\nedit b\nbufdo let x = 1",
    quiet: true,
    values: [GROUP_AT(1)],
  },
  "with no line to sync at, parsing starts at the top": {
    script: `call setline(1, ['<'] + repeat(['x'], 30))
syntax region Text start=/</ end=/>/
syntax sync match Sync grouphere NONE /^def/`,
    values: ["synID(25, 1, 1)->synIDattr('name')"],
  },
  "a list is checked as it is read": {
    values: ["syntax region A start=/a/ contains=B,TOP", "syntax cluster A", "syntax region A start=/\\z(/ end=/b/"]
      .map((
        command,
      ) => `execute('${command}')`),
  },
};
