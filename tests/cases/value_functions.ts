import type { Cases } from "../harness/case.ts";

/** Shows each expression's value, or its error. */
const showing = (...expressions: string[]) => ({
  script: expressions.map((expression) => `try\necho ${expression}\ncatch\necho v:exception\nendtry`).join("\n"),
});

export const cases: Cases = {
  "printf pads, signs and converts integers": showing(
    "printf('%5d|%-5d|%05d|%+d|% d|%.3d|%.0d', 42, 42, -42, 42, 42, 7, 0)",
    "printf('%x|%#X|%#o|%#b|%u|%hd|%c|%%', -1, 255, 8, 5, -1, 70000, 65)",
    "printf('%*d|%-*d|%.*s', 4, 1, 4, 1, 2, 'abc')",
    "printf('%5S|%5s|%.2S|%s', 'é', 'é', '日本', [1, 'a'])",
    "printf('%d')",
    "printf('', 1)",
  ),
  "printf rounds floats from their exact value": showing(
    "printf('%.0f|%.0f|%.2f|%.20f|%e|%.1E', 0.5, 1.5, 2.675, 0.1, 12345.678, 9.99)",
    "printf('%g|%g|%g|%.3g|%G', 1.0, 1.0e10, 0.0001, 1.0, 1.0e-9)",
    "printf('%06f|%+f|%F|%010.2e', -1 / 0.0, 1 / 0.0, 0 / 0.0, 12.5)",
    "printf('%f', 'a')",
  ),
  "a Float is shown with a tie rounded to even": showing(
    "[0.0078125, 0.0234375, 12345665.0, -12345675.0, 9999999.5e1]",
  ),
  "many strings are sorted by their bytes, stably": showing(
    `map([sort(map(range(2500), {i -> ['b', "a\\n", 'B', 'é', '', "a\\t", 'a'][i % 7]}))], {_, l -> uniq(l)})`,
    "sort(map(range(2500), {i -> ['b', 'B', 'a', 'A'][i % 4]}), 'i')[1248:1252]",
    "sort(map(range(2500), 'string(v:val)') + [7])[-3:]",
  ),
  "tr() takes the first place of a character, and none with a mark": showing(
    `tr('abca é', 'aab', 'xyz') tr("ae\\u0301e", 'e', 'x') tr(repeat('ab', 2000), 'ab', 'ba')[-3:]`,
  ),
  "characters are found by number, in any order": showing(
    `map([20, 21, 18, 39, 40, 41], {_, n -> [byteidx(repeat("aé\\u0301", 20), n), strgetchar(repeat('éa', 20), n)]})`,
    "map([[19, 2], [-2, 30], [38, 5], [45, 1], [20, -1]], {_, p -> strcharpart(repeat('aé', 20), p[0], p[1])})",
    "map([[-3, -1], [18, 21], [30, 20], [-50, 2], [38, 99]], {_, p -> slice(repeat('aé', 20), p[0], p[1])})",
  ),
  "a long text is searched from further and further on": showing(
    `split(repeat("é x\\n", 9000), '\\n')[-2:] len(split(repeat('語—', 9000), '\\<'))`,
    "map([0, 1, 4000, 18000], {_, n -> matchstrpos(repeat('é', 9000) .. 'ab', '^.\\|b', n)[1:]})",
    "matchend(repeat('é', 9000) .. 'ab', 'a.') match(repeat('é', 9000), '^a') match(repeat('é', 9000), '$')",
  ),
  "a Blob grows without changing its copies": {
    script: "let a = 0z01\nlet a += 0z02\nlet b = a[:]\nlet a += a\ncall add(b, 9)\nlet a[4] = 5\necho a b",
  },
  "items come and go at the front of a list": showing(
    "insert([1, 2], 0) insert([], 0) remove([1, 2], 0) remove([1], 0, 0) extend([1], [0], 0) count([], 1, 0, 0)",
  ),
  "strings are cut by bytes or by characters": showing(
    "strpart('abcdef', -2, 4) strpart('aébc', 1, 2, 1) strcharpart('aébc', -1, 3) slice('aébc', 1, -1)",
    'strchars("e\\u0301") strchars("e\\u0301", 1) strcharlen("e\\u0301") strgetchar("e\\u0301", 1)',
    "byteidx('aéb', 2) byteidx('aéb', 4) charidx('aéb', 2) stridx('abab', 'b', 2) strridx('abab', 'b', 2)",
    "trim('  a  ', ' ', 2) .. '|' tr('héllo', 'éo', 'eö') escape('a.é', '.é') toupper('é')",
    "tr('abc', 'ab', 'x')",
  ),
  "numbers are read in any base": showing(
    "str2nr(' - 12') str2nr('0x1f', 16) str2nr('17', 8) str2nr(\"1'000\", 10, 1) str2nr('99999999999999999999')",
    "str2float('1.5e2x') str2float('-inf') float2nr(1.0e30) round(-2.5) and(-1, 0xffffffffff) invert(0)",
    "str2nr('1', 3)",
    "sqrt('4')",
  ),
  "lists and blobs change in place": showing(
    "insert([1, 2], 3, -1) extend([1, 2], [3], 1) remove([1, 2, 3], 0, 1) reverse(0z0102) add(0z01, 2)",
    "flatten([1, [2, [3]]], 1) repeat([1], 3) range(5, 1, -2) range(0) extend({'a': 1}, {'a': 2}, 'keep')",
    "range(3, 1)",
    "remove([1], 1)",
    "extend({'a': 1}, {'a': 2}, 'error')",
  ),
  "sort puts strings before other values, and is stable": showing(
    "sort([3, 'a', 10, [1], 'B', 1.5]) sort(['b', 'A', 'a'], 'i') sort(['10', 9, 'x'], 'N') sort([2.5, 'x', 1], 'n')",
    "sort([[2, 'a'], [1, 'b'], [2, 'c']], {a, b -> a[0] - b[0]}) uniq([1, '1', 1, 1])",
    "sort([1, 2], 3)",
  ),
  "map and filter take an expression or a function": showing(
    "map([1, 2], 'v:val * v:key') filter({'a': 1}, {k, v -> k != 'a'}) mapnew('aé', '\"<\" .. v:val') filter(0z0102, 'v:val > 1')",
    "reduce([1, 2, 3], {sum, n -> sum + n}) indexof([1, 2, 3], 'v:val > 1', {'startidx': 2})",
    "map(1, 1)",
    "reduce([], {a, b -> a})",
  ),
  "JSON is written and read in both dialects": showing(
    "json_encode([1.0, 1 / 0.0, 0z01, v:none, \"a\\n\\x01é\", {'a': v:true}]) js_encode([v:none, {'a': 1}, v:none])",
    "json_decode('[1, 2.5, \"\\ud83c\\udf59\", null,]') js_decode(\"[,{a:'b'}]\") json_decode(' ')",
    "json_decode('[1 2]')",
    'json_decode(\'{"a":1,"a":2}\')',
    "json_encode(function('len'))",
  ),
  "fuzzy matches are ranked by their scores": showing(
    "matchfuzzypos(['abc', 'a_b_c', 'xAbC', 'foo/abc d', 'axxbc', 'cba'], 'abc')",
    "matchfuzzypos(['one two'], 'two one') matchfuzzy(['one two'], 'two one', {'matchseq': 1})",
    "matchfuzzy([{'k': 'xa'}, {'k': 'a'}], 'a', {'key': 'k', 'limit': 1})",
  ),
  "a seed gives the same random numbers": showing("srand(1) rand(srand(1))", "rand('a')"),
  "times are written and read in the zone of $TZ": showing(
    "execute('let $TZ = \"EST+5\"') strftime('%F %T %z %j %U %V %a %b %-d %I%p', 1000000000)",
    "strptime('%Y-%m-%d %H:%M', '2001-02-03 04:05') strptime('%Y', 'x')",
    "execute('let $TZ = \"CET-1CEST,M3.5.0,M10.5.0/3\"') map([1616893199, 1616893200, 1635641999, 1635642000], {_, t -> strftime('%T %Z', t)})",
    "reltime([1, 2], [3, 1]) reltimestr([1, 500]) sha256('a')",
  ),
  "a failed assertion says what differed": showing(
    "assert_equal({'a': 1, 'b': 2}, {'a': 1, 'b': 3}) assert_equal(\"a\\n\", repeat('x', 30), 'why') assert_true(0)",
    "assert_inrange(1, 2, 2.5) assert_match('a', 'b')",
    "map(v:errors, {_, text -> substitute(text, '.* line \\d*: ', '', '')})",
  ),
  "assert_fails wants an error, and the right one": {
    values: [
      "[assert_fails('eval 1'), assert_fails('frob', 'E1:'), assert_fails('frob', ['E492'])]",
      "map(v:errors, {_, text -> substitute(text, '.* line \\d*: ', '', '')})",
    ],
  },
};
