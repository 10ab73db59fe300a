import type { Cases } from "../harness/case.ts";

const script = (...lines: string[]) => ({ script: lines.join("\n") });

export const cases: Cases = {
  "booleans toggle, invert and reset": script("set nu", "set nu! list", "set invlist nu? list?", "set wrap& wrap?"),
  "numbers add, multiply and subtract": script("set sw=4 sw+=2 sw^=3 sw-=1 sw?", "set ts=0x10 ts", "set tw=010 tw"),
  "comma lists keep items once": script("set path=a,,b path+=b path^=c path-=a path?", "set ww=h,h,l ww+=s,h ww?"),
  "flag lists keep the last of each flag": script("set fo=tcq fo+=tj fo-=c fo?"),
  "backslashes hide spaces and bars": script(String.raw`set mp=a\ b\|c\\d | echo &mp`),
  "a local value hides the global one": script(
    "setglobal ep=g | setlocal ep=l | echo &ep &g:ep",
    "set ep< | echo &ep '-' &l:ep",
    "setlocal so=3 | echo &so &g:so | setlocal so=-1 | echo &so",
    "setlocal ar? ul?",
  ),
  "bad values are refused with the setting named": script(
    ...["ts=0", "ts=x", "nosuch", "nu=1", "nots", "ts!", "ff=x", "fo=Z", "com=-", "cms=x", "hi=10001", "vi=x", "bf?"]
      .map((setting) => `set ${setting}`),
    "set ts? ff? hi?",
  ),
  "a key is a number": script("set wc=<Esc> wc?", "set wc=^V", "echo &wc", "set wc=<Up> wc?"),
  "paste overrides options and gives them back": script("set ai tw=9 paste ai? tw?", "set nopaste ai? tw?"),
  "binary overrides options and gives them back": script("set et bin et?", "set nobin et?"),
  "compatible changes defaults": script("set cp", "echo &cpo &fo &ww &hi", "set nocp", "echo &cpo &fo &ww &hi"),
  "the sandbox refuses secure options": script("sandbox set sh=x", "sandbox set ts=3 ts?"),
  "modelines set local options": {
    files: { a: "x\n/* vim: set ts=3 sw=5: */\n", b: "# vi:noai:tw=7\n", c: "vim900: ts=2\nvim>900: sw=2\n" },
    ...script("set ml", "silent e a", "echo &ts &sw &g:ts", "silent e b", "echo &tw", "silent e c", "echo &ts &sw"),
  },
  "modelines cannot run code": {
    files: { a: "vim: sh=x\n", b: "vim: fde=system('x')\n", c: "vim: ts=3 |echo\n" },
    ...script("set ml", ...["a", "b", "c"].flatMap((name) => [`silent! e ${name}`, "echo v:errmsg"])),
  },
};
