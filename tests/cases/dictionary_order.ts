import type { Cases } from "../harness/case.ts";

const fill = (count: number) => `let d = {}\nfor i in range(${count})\nlet d['k\u00e9y' .. i * 37] = i\nendfor\n`;

export const cases: Cases = {
  "every listing has the same order": {
    script: "let d = #{one: 1, two: 2, three: 3, four: 4}",
    values: ["string(d)", "keys(d)", "values(d)", "items(d)", "json_encode(d)"],
  },
  "keys that collide depend on which came first": { values: ["keys(#{a: 1, q: 2})", "keys(#{q: 1, a: 2})"] },
  "map() visits keys in that order": {
    script: "let seen = []\ncall map(#{one: 1, two: 2, three: 3}, {key -> add(g:seen, key)})",
    values: ["seen"],
  },
  "a removed key leaves the others in place": {
    script: "let d = #{a: 1, q: 2, b: 3}\nunlet d.a",
    values: ["keys(d)", "keys(copy(d))", "keys(extend(d, #{a: 1}))"],
  },
  "the order changes as it grows": { script: fill(15), values: ["join(values(d))"] },
  "a large one": { script: fill(3000), values: ["sha256(string(d))", "sha256(string(deepcopy(d)))"] },
  "the order changes as it shrinks": { script: fill(200) + "call filter(d, 'v:val % 25 == 0')", values: ["values(d)"] },
};
