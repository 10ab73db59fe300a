import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { deleteLinesIn, Fold, forEachFold, insertLinesIn, rulerOf } from "../../src/model/folds/tree.ts";
import { GapList } from "../../src/text/gap_list.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: 45 }), fc.integer({ min: -4, max: 4 }), fc.boolean()));

function rangesIn(tree: readonly Fold[]): number[][] {
  const ranges: number[][] = [];
  forEachFold(tree, ({ first, last }) => ranges.push([first, last]));
  return ranges;
}

Deno.test("folds follow edits as plain ranges do", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const ruler = rulerOf([]);
      const fold = (first: number, last: number, ...nested: Fold[]) => new Fold(ruler, first, last, "open", nested);
      const tree = [fold(2, 4), fold(5, 20, fold(5, 7), fold(9, 20, fold(12, 13), fold(18, 20))), fold(30, 40)];
      let expected = rangesIn(tree);
      for (const [line, growth, joinsAbove] of changes) {
        const end = line - growth - 1;
        if (growth > 0) insertLinesIn(tree, line, growth, joinsAbove);
        if (growth < 0) deleteLinesIn(tree, line, end);
        expected = expected.map(([first, last]) =>
          growth >= 0
            ? [first >= line ? first + growth : first, last >= line - Number(joinsAbove) ? last + growth : last]
            : [
              first > end ? first + growth : Math.min(first, line),
              last > end ? last + growth : Math.min(last, line - 1),
            ]
        ).filter(([first, last]) => first <= last);
        assertEquals(rangesIn(tree), expected);
      }
    }),
    SEEDED,
  );
});

Deno.test("a gap list follows splices as an array does", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const expected = Array.from({ length: 30 }, (_, index) => index);
      const list = new GapList(expected.slice());
      changes.forEach(([index, growth, isSet], step) => {
        const [removed, added] = isSet ? [1, 1] : [2 - Math.min(growth, 2), Math.abs(growth)];
        if (isSet) list.set(index, -step);
        else list.splice(index, removed, added, -step);
        expected.splice(index, removed, ...new Array(added).fill(-step));
      });
      assertEquals(Array.from({ length: list.length + 1 }, (_, index) => list.get(index)), [...expected, undefined]);
    }),
    SEEDED,
  );
});
