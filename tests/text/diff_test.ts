import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { type DiffAlgorithm, diffLines, type Hunk } from "../../src/text/diff.ts";

const lines = fc.array(fc.constantFrom("a", "b", "c", "d", "", "  e"), { maxLength: 40 });
const SEEDED = { seed: 7, numRuns: 300 };

function patched(before: string[], after: string[], hunks: Hunk[]): string[] {
  return hunks.reduceRight(
    (text, { oldStart, oldCount, newStart, newCount }) =>
      text.toSpliced(oldStart, oldCount, ...after.slice(newStart, newStart + newCount)),
    before,
  );
}

function longestCommonLength(before: string[], after: string[]): number {
  let row = new Array(after.length + 1).fill(0);
  for (const line of before) {
    const next = [0];
    after.forEach((other, index) => next.push(line === other ? row[index] + 1 : Math.max(row[index + 1], next[index])));
    row = next;
  }
  return row[after.length];
}

for (const algorithm of ["myers", "minimal", "patience", "histogram"] satisfies DiffAlgorithm[]) {
  Deno.test(`the hunks of ${algorithm} turn one text into the other`, () => {
    fc.assert(
      fc.property(lines, lines, fc.boolean(), (before, after, indentHeuristic) => {
        assertEquals(patched(before, after, diffLines(before, after, { algorithm, indentHeuristic })), after);
      }),
      SEEDED,
    );
  });
}

Deno.test("a minimal diff keeps as many lines as can be kept", () => {
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const removed = diffLines(before, after, { algorithm: "minimal" }).reduce((sum, hunk) => sum + hunk.oldCount, 0);
      assertEquals(before.length - removed, longestCommonLength(before, after));
    }),
    SEEDED,
  );
});

Deno.test("long texts with little in common still give a right diff", () => {
  const [before, after] = [7, 13].map((step) =>
    Array.from({ length: 6000 }, (_, index) => String(index * index * step % 1009))
  );
  assertEquals(patched(before, after, diffLines(before, after)), after);
});

Deno.test("a hunk that could stand in several places goes to the bottom, or where indents say", () => {
  const before = ["", "  def f", "  end", "", "  def h", "  end"];
  const after = ["", "  def f", "  end", "", "  def h", "  x", "  end", "", "  def h", "  end"];
  assertEquals(diffLines(before, after)[0].newStart, 5);
  assertEquals(diffLines(before, after, { indentHeuristic: true })[0].newStart, 4);
});
