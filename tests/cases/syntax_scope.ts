import type { Cases } from "../harness/case.ts";

const GROUP_AT = (column: number) => `synID(1, ${column}, 1)->synIDattr('name')`;
const GROUPS_DOWN = `range(1, line('$'))->map({_, line -> synID(line, 1, 1)->synIDattr('name')})`;

export const cases: Cases = {
  "a line that comes again shows by the region that it is in": {
    script: String.raw`call setline(1, repeat(['x', 'x', '<a', 'x', 'b>', 'x', 'a>', '<b', 'x', 'b>'], 3))
syntax match Word /x/
syntax region Tag start=/<\z(.\)/ end=/\z1>/`,
    values: [GROUPS_DOWN],
  },
  "a line that comes again shows by its place and by the lines around it": {
    script: String.raw`call setline(1, ['x', 'x', 'x', 'x', 'y', 'y', 'y', 'y', 'z', 'w', 'w', 'w', 'w'])
syntax match Fourth /\%4lx/
syntax match Before /y\ze\nz/
syntax match Last /w\%$/`,
    values: [GROUPS_DOWN],
  },
  "after the last character only the items that go on are open": {
    script: "call setline(1, ['(a \"b\"', 'c)'])\nsyntax region Round start=/(/ end=/)/ contains=Text\n" +
      'syntax match Text /".*"/ contained',
    values: ["len(synstack(1, 6))", "len(synstack(1, 7))", "len(synstack(2, 3))"],
  },
  "keywords that look alike at both ends are told apart": {
    script: "call setline(1, ['abc', 'axc', 'ABC', 'abcé', 'DÉF', 'DEF', 'éabc'])\n" +
      "syntax keyword Exact abc\nsyntax case ignore\nsyntax keyword Loose déf def",
    values: [GROUPS_DOWN],
  },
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
  ":syntax sync clear also clears :syntax iskeyword": {
    script: "syntax iskeyword a-z,-\nsyntax sync clear\nsyntax iskeyword",
  },
};
