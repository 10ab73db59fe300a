/** Functions that only compute, which run without an activation once they have been called often. */
import type { Cases } from "../harness/case.ts";

/** Calls `F(i)` many times, and prints the last results, with what was thrown and where in place of any. */
function often(definitions: string): { script: string } {
  const call = "try\ncall add(r, F(i))\ncatch\ncall add(r, [v:exception, matchstr(v:throwpoint, 'Driver.*')])\nendtry";
  const driver = `function Driver()\nlet r = []\nfor i in range(150)\n${call}\nendfor\nreturn r\nendfunction`;
  return { script: `${definitions}\n${driver}\necho Driver()[-3:]` };
}

function returning(expression: string, before = ""): { script: string } {
  return often(`${before}\nfunction F(i)\nreturn ${expression}\nendfunction`);
}

export const cases: Cases = {
  "branches and local variables": often(
    "function F(i)\nlet x = a:i % 3\nif x == 0\n" +
      "let x += 10\nelseif x == 1\nlet l:x = 'a'\nlet x .= 'b'\nelse\nreturn\nendif\nreturn [x, a:i]\nendfunction",
  ),
  "functions that call each other": returning(
    "Even(a:i % 9)",
    "function Even(n)\nreturn a:n ? Odd(a:n - 1) : 1\nendfunction\nfunction Odd(n)\nreturn a:n ? Even(a:n - 1) : 0\nendfunction",
  ),
  "an error is given in the function where it is": returning(
    "1 + Item(a:i)",
    "let g:items = range(148)\nfunction Item(i)\nlet at = a:i\nreturn g:items[at]\nendfunction",
  ),
  "a variable that this call has not set": often(
    "function F(i)\nif a:i < 149\nlet x = a:i\nendif\nreturn x\nendfunction",
  ),
  "a builtin's error": returning("len(a:i < 149 ? [] : 1.5)"),
  "a bad pattern": returning("'a' =~ (a:i < 149 ? 'a' : '\\(')"),
  "numbers grow beyond 53 bits, and wrap at 64": returning("[a:i * 61000000000000 + 1, 9223372036854775660 + a:i]"),
  "+= changes a List in place": often(
    "let g:all = []\nfunction Grow(x, y)\nlet x = a:x\nlet x += a:y\nreturn x\nendfunction\n" +
      "function F(i)\nreturn a:i < 147 ? Grow(1, 2) : len(Grow(g:all, [1])) + len(g:all)\nendfunction",
  ),
  "a Funcref needs a capital": often(
    "let g:Length = function('len')\nfunction F(i)\nlet x = a:i < 149 ? 1 : g:Length\nreturn 2\nendfunction",
  ),
  "a function that is defined again": often(
    "function G()\nreturn 'old'\nendfunction\nfunction H()\nreturn G()\nendfunction\nfunction F(i)\nif a:i == 148\n" +
      "function! G()\nreturn 'new'\nendfunction\nendif\nreturn H()\nendfunction",
  ),
  "an effect far down happens once": returning(
    "a:i < 148 ? 0 : Count()",
    "let g:count = 0\nfunction Count()\nlet g:count += 1\nreturn g:count\nendfunction",
  ),
  "recursion goes as deep as 'maxfuncdepth', and no deeper": {
    script: "function Down(n)\nreturn a:n ? Down(a:n - 1) + 1 : 0\nendfunction\nset maxfuncdepth=30\n" +
      "echo map(range(9), 'Down(29)')\ntry\necho Down(30)\ncatch\necho v:exception\nendtry",
  },
  "a wrong number of arguments": returning("a:i < 149 ? G(1) : G(1, 2)", "function G(n)\nreturn a:n\nendfunction"),
  "lambdas see the call that made each of them": often(
    "function F(i)\nlet step = a:i * 2\nreturn map(range(3), {_, n -> n * step + a:i})\nendfunction",
  ),
  "a lambda calls a Funcref that it encloses": often(
    "function G(n)\nreturn 'global'\nendfunction\n" +
      "function F(i)\nif a:i == 149\nlet l:G = {n -> 'local'}\nendif\nreturn {-> G(1)}()\nendfunction",
  ),
  "a dot is a member or joins, as the value decides": often(
    "function G(x)\nlet n = 'b'\nreturn a:x.n\nendfunction\nfunction F(i)\nreturn G(a:i < 149 ? {'n': 1} : 'a')\nendfunction",
  ),
  "comparisons follow 'ignorecase'": often(
    "function Same()\nreturn 'a' == 'A'\nendfunction\nfunction F(i)\nlet &ignorecase = a:i % 2\nreturn Same()\nendfunction",
  ),
  "sort() with a comparison of script variables": {
    script: "let s:sign = -1\nfunction s:Order(a, b)\nreturn s:sign * (len(a:a) - a:b->len())\nendfunction\n" +
      "echo sort(map(range(60), 'repeat(0, v:val * 7 % 60)'), 's:Order')[-3:]",
  },
};
