import type { Cases } from "../harness/case.ts";

const script = (...lines: string[]) => ({ files: { a: "one\n" }, script: ["edit a", ...lines].join("\n") });

export const cases: Cases = {
  "appending makes a file only with !": script(
    "silent! write >> b",
    "echo filereadable('b')",
    "silent write! >> b",
    "echo readfile('b')",
  ),
  "reading a file again judges 'readonly' anew": script("set readonly | edit", "echo &readonly"),
  "unloading a buffer keeps 'readonly'": script("set readonly | enew | buffer a", "echo &readonly"),
  "the first backup under 'patchmode' is the original": script(
    "set backup backupskip= patchmode=.orig | silent write",
    "echo filereadable('a.orig') filereadable('a~')",
    "silent write | echo filereadable('a~')",
  ),
  "viminfo stores special values as numbers": script(
    "set viminfofile= viminfo='0,! | let [A, B] = [v:true, v:null] | wviminfo info",
    "echo readfile('info')->filter('v:val =~ \"^!\"')->sort()",
  ),
};
