import type { Cases } from "../harness/case.ts";

const quote = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** `text` is a Vim expression. */
function matching(text: string, ...patterns: string[]): Cases[string] {
  return { script: "", values: patterns.map((pattern) => `matchstrpos(${text}, ${quote(pattern)})`) };
}

function failing(...patterns: string[]): Cases[string] {
  const attempt = (pattern: string) => `try\ncall match('a', ${quote(pattern)})\ncatch\necho v:exception\nendtry`;
  return { script: patterns.map(attempt).join("\n") };
}

const r = String.raw;

export const cases: Cases = {
  "each magic level has its own specials": matching(
    "'a.* (b+)$'",
    r`\v\(b\+\)`,
    r`\M.*`,
    r`\V)$`,
    r`\V\.\$`,
    r`\v(b|a)+`,
  ),
  "^, $ and * are plain out of place": matching("'*a^b$c'", "*a", "a^b", "b$c", "^*", r`\(*a\)`),
  "counts are greedy or lazy": matching("'xaaaab'", r`a\{2,3}`, r`a\{-2,3}`, r`a\{3,1}`, r`a\{-}b`, r`\(aa\)\{2}`),
  "a large count is not written out": matching("repeat('ab', 3000)", r`\%#=1\(ab\)\{2999}\zsa`),
  "\\zs and \\ze bound the match": matching("'foobar'", r`foo\zsbar`, r`o\zeb`, r`\(o\zs\)*b`, r`f\zso\|b\zea`),
  "looking around takes nothing": matching(
    "'foo bar foobar'",
    r`foo\(bar\)\@=`,
    r`\(foo\)\@<=bar`,
    r`\(foo \)\@<!bar`,
    r`\(o \)\@1<=b`,
    r`\(o*\)\@>o`,
    r`.*bar\&foo`,
  ),
  "a group keeps its text from an earlier round": { script: "", values: [r`matchlist('abb', '\(\(a\)\|b\)*')`] },
  "back references follow the case mode": matching("'aA bb'", r`\(.\)\1`, r`\c\(.\)\1`),
  "optional atoms match as far as they go": matching("'func fun f'", r`fu\%[nction]`, r`\<f\%[un]$`),
  "collections hold ranges, classes and escapes": matching(
    `"a]-\\t\\u00e9Z9"`,
    "[]-]\\+",
    r`[\t]`,
    "[[=e=]]",
    "[[:upper:][:digit:]]\\+",
    r`[\d97]`,
    r`\c[z]`,
    r`\%u00e9`,
  ),
  "a line feed in a string is a character": matching(`"a\\nb"`, "a.b", r`a\nb`, "^b", "a$", r`a[^\n]`, r`a\_sb`),
  "combining marks belong to their base": matching(`"e\\u0301 e"`, "e", ".", "e\u0301", r`\Ze`, r`e\%C`, "\u0301"),
  "words end where the script changes": matching("'naïve 日本のテキスト'", r`\<\k\+\>`, r`本\>`, r`\<テ`, r`\cÏ`),
  "nested repeats do not take for ever": matching("repeat('a', 200)", r`\(a*\)*b`, r`\(a\|aa\)\+c`),
  "bad patterns give Vim's errors": failing(
    r`\(`,
    r`\)`,
    "a**",
    r`\+`,
    r`a\{x}`,
    r`\1`,
    "[b-a]",
    r`\%[]`,
    r`\z(a\)`,
    r`\%#=1a**`,
  ),
  "split drops empty ends unless asked": {
    script: "",
    values: ["split(' a  b ')", "split(',a,,b,', ',')", "split(',a,,b,', ',', 1)", r`split('aé', '\zs')`],
  },
  "match takes a start, a count and a list": {
    script: "",
    values: [
      "match('abab', '^a', 2)",
      "match('abab', 'a', 0, 2)",
      "matchend('abab', 'b', 2)",
      "matchstrpos(['x', 'ab'], 'b')",
    ],
  },
  "substitute() expands its replacement": {
    script: "",
    values: [
      r`substitute('one two', '\(\w\+\) \(\w\+\)', '\u\2 \U\1\E&', '')`,
      "substitute('abc', 'x*', '-', 'g')",
      r`substitute('a1', '\d', '\=submatch(0) + 1', '')`,
      r`substitute('ab', '\(a\)b', {groups -> groups[1]}, '')`,
    ],
  },
};
