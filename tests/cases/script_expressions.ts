import type { Case, Cases } from "../harness/case.ts";

/** One expression to a line. */
function values(text: TemplateStringsArray): Case {
  return { values: text.raw[0].trim().split("\n").map((line) => line.trim()) };
}

export const cases: Cases = {
  "numbers in every base": values`
    [0x1F, 0b101, 017, 0o17, 089, 0]
    9223372036854775808
    12abc
    0x
    ['0x1g' + 0, '-12x' + 0, '010' + 0, '+3' + 0, ' 4' + 0]`,
  "arithmetic wraps at 64 bits": values`
    9223372036854775807 + 1
    9007199254740991 + 2
    4611686018427387904 * 2
    -9223372036854775807 - 2
    [7 / 2, -7 / 2, -7 % 3, 7 % -3, 1 / 0, -1 / 0, 0 / 0, 5 % 0, -0 * 3]
    [1 << 62, 1 << 64, -1 >> 1]
    1 << -1
    '1' << 1`,
  "floats": values`
    [1.5, 1.0e10, 1.5e-7, 123456.789, 0.001, -0.0, 1.0 / 0, 1 + 0.5, 10000000.0]
    1.5 % 2
    1.5 . 'a'
    [1.2.3, 1 . 2.3]
    !0.0
    1.0 == '1'`,
  "strings": values`
    "\x41\101\u00e9\t\<Tab>\q\"\\"
    'it''s'
    "a\x00b"
    "open
    'open
    $"{1 + 1} {{x}} {'a'}"
    $'a}'
    $'a{1'`,
  "indexes and slices": values`
    ['abc'[1], 'abc'[-1], 'abc'[5], 'abc'[-2:], 'abc'[2:1], 123[1]]
    [[1, 2, 3][-1], [1, 2, 3][1:], [1, 2, 3][-5:1], [1, 2, 3][:-2], [1, 2, 3][4:]]
    [1][1]
    [1][-2]
    {'a': 1}['b']
    {'a': 1}[:]
    [0z0102[1], 0z010203[1:]]
    0z01[2]
    function('len')[0]
    v:true[0]
    [1][0`,
  "comparisons": values`
    ['a' == 0, 'a' ==? 'A', 'a' < 'B', 4 is '4', [4] == ['4'], [] is [], 'ab' =~ 'b$', 1 == v:true]
    [v:null == 0, v:null == [], v:none == 0, v:false == v:null, function('len') == function('len')]
    [1] == 1
    [1] < [2]
    {} == 1
    0z00 == 0
    function('len') > 1
    1 == 1 == 1`,
  "logic": values`
    [0 && nothing, 1 || nothing, 2 && '3', !'a', 0 ?? 'x', [1] ?? 2, 0 ? 1 : 0 ? 2 : 3]
    [] || 1
    1 ? 2`,
  "a dot is a member or a concatenation": {
    script: "let d = {'n': 5, 'f': {x -> x * 2}} | let s = '1' | let n = 2 | let l = ['z']",
    ...values`
      [d.n, s.n, d.n * 2, s.n * 3, 3 * s.n, 1 + s.n, -s.n, -d.n, !s.n]
      [s.l[0], s.len(l), d.f(4), s.d.n, d.n.s, s.g:n, s.n + 1]
      d.missing`,
  },
  "lists and dictionaries": values`
    [1, 2,] + [3]
    #{a-b: 1}
    {1: 2}
    {'a': 1, 'a': 2}
    [1 2]
    [1,
    {'a' 1}
    {'a': 1 'b': 2}
    [1] . 'a'
    {} + 1`,
  "lambdas and methods": values`
    {a, b -> a + b}(1, 2)
    {... -> a:000}(1, 2)
    {a -> {b -> a . b}}('x')('y')
    [3, 1]->sort()->{l -> l[0]}()
    -1->abs()
    {a -> a}()
    {a, a -> a}
    1->abs
    1-> abs()`,
  "curly names": { script: "let a_b = 3 | let p = 'b'", ...values`[a_{p}, {'a'}_b, {'le'}n('ab'), g:{'a_b'}]` },
  "function references": values`
    function('len')
    function('add', [[1]])(2)
    function('nothing')
    function('len', 1)
    call('max', [[1, 5]])
    nothing()
    len()
    len(1, 2)`,
  "values that contain themselves": {
    script: "let l = [1] | call add(l, l) | let d = {} | let d.d = d | let e = [0] | echo [e, e] l",
    ...values`
      [l, d, [e, e]]
      [l == deepcopy(l), deepcopy(l)[1] is l]`,
  },
  "exists() and has()": values`
    [exists('&ts'), exists('&nope'), exists('*len'), exists('*Nope'), exists(':let'), exists(':ec'), exists(':Nope')]
    [exists('v:count'), exists('g:'), exists('l:'), exists('b:changedtick'), exists('v:errors[5]')]
    [has('eval'), has('nothing'), has('patch-8.2.1'), has('patch-9.1.0'), has('gui_running'), has('lua', 1)]`,
  "deep nesting is refused": { script: "try\ncall eval(repeat('(', 2000))\ncatch\necho v:exception[:35]\nendtry" },
};
