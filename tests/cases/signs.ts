import type { Cases } from "../harness/case.ts";

const given = "‸a\nb\nc";
const DEFINE = "sign define one text=>> texthl=Error\nsign define two text=x\n";
const PLACED = "sign_getplaced('%', #{group: '*'})[0].signs->map('[v:val.id, v:val.lnum, v:val.name, v:val.group]')";

export const cases: Cases = {
  "a sign hides those of a lower priority, even if it has no text": {
    given: "‸a\nb",
    script: "sign define t text=>>\nsign define l linehl=Search\n" +
      "sign place 1 line=1 name=t\nsign place 2 line=1 name=l priority=20\nsign place 3 line=2 name=t",
    screen: { rows: 4, columns: 20 },
  },
  "the sign with the highest priority shows": {
    given,
    script:
      `${DEFINE}sign place 1 line=2 name=one priority=20\nsign place 2 line=2 name=two\nsign place 3 line=3 name=two`,
    screen: { rows: 5, columns: 20 },
  },
  "signs move with their lines": {
    given,
    script: `${DEFINE}sign place 1 line=2 name=one`,
    keys: "Ox<Esc>",
    values: [PLACED],
  },
  "groups have their own ids": {
    given,
    script:
      `${DEFINE}echo sign_place(0, 'g', 'one', '%', #{lnum: 1}) sign_place(0, '', 'two', '%', #{lnum: 3})\nsign unplace 1`,
    values: [PLACED],
  },
  "a sign keeps its number when its line goes": {
    given,
    script: `${DEFINE}sign place 1 line=3 name=one`,
    keys: "2GdG",
    values: [PLACED],
  },
  "a sign without text opens the column": {
    given,
    script: "sign define bare linehl=Search\nsign place 1 line=1 name=bare",
    screen: { rows: 5, columns: 20 },
  },
  "mistakes are refused": { script: "sign define a text=abc\nsign place 1 line=1 name=b\nsign frob\nsign jump 9" },
  "signs follow :move, and stay where their line was deleted": {
    script: `call setline(1, range(1, 12))
sign define s text=x
for line in [2, 3, 5, 6, 9, 12] | call sign_place(line, '', 's', '%', #{lnum: line}) | endfor
2,3move 7
3,4delete
10move 0`,
    values: ["sort(map(sign_getplaced('%')[0].signs, '[v:val.id, v:val.lnum]'))"],
  },
};
