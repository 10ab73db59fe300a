import type { Case, Cases } from "../harness/case.ts";

const VALUES = [`line("'a")`, `getpos("'[")`, `getpos("']")`];

/** Mark `a` is in the second line. */
function substituting(given: string, command: string): Case {
  return { given: `‸${given}`, script: `set report=0 | 2mark a\n${command}`, values: VALUES };
}

export const cases: Cases = {
  "a join takes a line off the '] mark": substituting("a\nb\nb\nc", String.raw`2s/b\n/x/`),
  "which can leave it unset": substituting("\na a", String.raw`1s/\na//`),
  "a joined line loses its mark though it is broken again": substituting("b\naba", String.raw`%s/\na/&/`),
  "and :global does not visit it": substituting("a\na\nb", String.raw`g/a/s/\n/[&]/`),
  ":global visits the last piece of a broken line": substituting("a\na b", String.raw`g/a/.,$s/ /\r/e | s/^/>/`),
  "an empty match after a join ends the line": substituting("b\na", String.raw`1,2s/b*\n\=/-/`),
  "but not with g": substituting("b\na", String.raw`1,2s/b*\n\=/-/g`),
  "a line that \\zs led to is searched too": substituting("ab\na a\nbaa", String.raw`%s/\n\zs/x/`),
  "and so are those that it passed": substituting("a\n\n\n\nb", String.raw`%s/\n\n\zs/x/`),
  "with g they count as one line": substituting("aa\na b\na\n \na", String.raw`%s/\n\zsa//g`),
  "a match below the last line is no error": substituting("a\nb", String.raw`$s/\n\zs/x/`),
  "a group in the line above is empty": substituting("b\nab", String.raw`%s/\(\n\)\@<=a/\1-/`),
};
