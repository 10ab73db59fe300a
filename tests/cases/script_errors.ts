import type { Cases } from "../harness/case.ts";

export const cases: Cases = {
  "a lambda's error is given in the lambda, which returns -1": { script: "let F = {-> missing}\necho F()" },
  "a lambda's exception is named after the command that called it": {
    script: "try\ncall {-> missing}()\ncatch\nendtry\ntry\necho {-> missing}()\ncatch\necho v:exception\nendtry",
  },
  "silent! in a :def lets the called one go on": {
    script: `def g:Inner()
  g:log = [1]
  g:x = g:missing
  g:log += [2]
enddef
def Outer()
  silent! g:Inner()
enddef
call execute('call Outer()')`,
    values: ["g:log"],
  },
  ":vim9cmd applies to a condition": { script: "vim9cmd if true && 'a' != 'A'\nlet seen = 1\nendif", values: ["seen"] },
  ":source ++clear forgets a legacy script's variables": {
    script: "call setline(1, ['let s:n = get(s:, \"n\") + 1', 'let g:seen = s:n'])\nsource\nsource ++clear",
    values: ["g:seen"],
  },
  ":verbose traces calls": {
    script: "func F()\nreturn 3\nendfunc\nlet trace = execute('12verbose call F()')",
    values: ["trace =~ 'calling.*F().*returning #3'"],
  },
  "an old lambda is found by the name that script saw": {
    script: "let F = {-> 7}\nlet name = get(F, 'name')\nfor i in range(5000)\nlet G = {-> 1}\nendfor",
    values: ["call(name, [])"],
  },
};
