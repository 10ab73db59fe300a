import type { Cases } from "../harness/case.ts";

export const cases: Cases = {
  "a tag is found as it is written, brackets and all": {
    files: { "doc/own.txt": "*own.txt*\n*own(*\n*own()*\n*own()-more*\n*own_<C-R>*\n" },
    script: "helptags doc\nset runtimepath=.\nfunc Line(subject)\nexe 'help' a:subject\nreturn line('.')\nendfunc",
    values: ["Line('own()-more')", "Line('own_<C-R>')", "Line('own()')"],
  },
};
