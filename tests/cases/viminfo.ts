import type { Cases } from "../harness/case.ts";

const script = (...lines: string[]) => ({
  files: { a: "1\n2\n3\n4\n5\n", b: "x\n", c: "y\n" },
  script: ["set viminfofile= viminfo='9 hidden | silent edit a", ...lines].join("\n"),
});
const at = (time: number, command: string) => `call test_settime(${time}) | ${command}`;

export const cases: Cases = {
  "numbered marks merge by age": script(
    at(10, `call setpos("'0", [0, 2, 1, 0])`),
    at(30, "wviminfo info | delmarks 0-9"),
    at(20, `call setpos("'0", [0, 4, 1, 0])`),
    `rviminfo info | echo line("'0") line("'1") line("'2")`,
  ),
  "a deleted file mark leaves the file": script(
    at(10, "2mark A | 3mark B | wviminfo info"),
    at(20, "delmarks A"),
    `wviminfo info | rviminfo info | echo line("'A") line("'B")`,
  ),
  "old files are in the order of their use": script(
    at(10, "silent edit b"),
    at(20, "silent edit c"),
    at(30, "enew | wviminfo info | wviminfo info | rviminfo! info"),
    "echo map(copy(v:oldfiles), 'fnamemodify(v:val, \":t\")')",
  ),
  "a long entry is cut where Vim cuts it": script(
    "call histadd(':', repeat('x', 1200)) | wviminfo info",
    "echo readfile('info')->filter('v:val =~ \"^|<\"')->map('len(v:val)')",
  ),
};
