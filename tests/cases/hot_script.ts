/** Functions and loops that have run often enough to be compiled. */
import type { Cases } from "../harness/case.ts";

/** Calls `F(i)` many times from inside a function, and prints the last results. */
function often(definitions: string): { script: string } {
  const driver = "function Driver()\nlet r = []\nfor i in range(150)\ncall add(r, F(i))\nendfor\nreturn r\nendfunction";
  return { script: `${definitions}\n${driver}\nlet g:r = Driver()\necho g:r[-3:]` };
}

export const cases: Cases = {
  "a call does not see the variables of the last one": often(
    "function F(i)\nlet was = exists('x')\nif a:i % 2\nlet x = 1\nendif\nreturn was\nendfunction",
  ),
  "closures keep the call that they enclose": often(
    "function Make(i)\nlet twice = a:i * 2\nreturn {-> [a:i, twice]}\nendfunction\nlet g:made = []\n" +
      "function F(i)\ncall add(g:made, Make(a:i))\nreturn g:made[max([0, a:i - 5])]()\nendfunction",
  ),
  "l: and a: outlive their call": often(
    "function F(i)\nlet x = a:i\nreturn a:i % 2 ? l: : a:000 + [a:.i]\nendfunction",
  ),
  "each call of a method has its own self": often(
    "function Get() dict\nreturn self.n\nendfunction\nfunction F(i)\nreturn {'n': a:i, 'get': function('Get')}.get()\nendfunction",
  ),
  "deferred calls run once, when their own call ends": often(
    "let g:log = []\nfunction F(i)\nif a:i % 50 == 48\ndefer add(g:log, a:i)\nendif\nreturn copy(g:log)\nendfunction",
  ),
  "an exception leaves the stack as it was": often(
    "function G(i)\nif a:i > 147\nthrow 'up'\nendif\nreturn 0\nendfunction\n" +
      "function F(i)\ntry\nreturn G(a:i)\ncatch\nreturn matchstr(expand('<stack>'), 'Driver.*')\nendtry\nendfunction",
  ),
  "recursion stops at 'maxfuncdepth'": often(
    "function Down(n)\nlet g:deepest = a:n\nreturn Down(a:n + 1)\nendfunction\n" +
      "function F(i)\ntry\ncall Down(0)\ncatch /E132/\nendtry\nreturn a:i > 0 && g:deepest > 80\nendfunction",
  ),
  "a:firstline is the cursor's line at each call": often(
    "call setline(1, range(5))\nfunction G()\nreturn a:firstline\nendfunction\n" +
      "function F(i)\ncall cursor(a:i % 5 + 1, 1)\nreturn G()\nendfunction",
  ),
  "a long loop takes each turn once, and tests its condition once a turn": {
    script: "let [n, tests, sum] = [0, [], 0]\nwhile len(add(tests, 0)) <= 5000\nlet n += 1\nendwhile\n" +
      "for i in range(5000)\nif i % 7 == 0\ncontinue\nendif\nlet sum += 3 - i\nendfor\necho n len(tests) sum i",
  },
};
