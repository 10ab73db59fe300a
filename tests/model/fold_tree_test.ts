import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { applyEdit } from "../../src/model/edit.ts";
import { currentFolds } from "../../src/model/folds/compute.ts";
import { invalidateFolds } from "../../src/model/folds/state.ts";
import { deleteLinesIn, Fold, forEachFold, insertLinesIn, rulerOf } from "../../src/model/folds/tree.ts";
import { startEditor } from "../harness/editor.ts";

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

Deno.test("folds that were kept up to date are those that a fresh look finds", () => {
  const line = fc.constantFrom(
    "",
    "a",
    " b",
    "  c",
    "   d",
    "{{{",
    " }}}",
    "  {{{2",
    "}}}1",
    "=",
    "-1",
    ">1",
    "s1",
    "2",
  );
  const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.array(line, { maxLength: 3 }), fc.boolean());
  const editor = startEditor();
  const { buffer, window } = editor;
  fc.assert(
    fc.property(fc.constantFrom("indent", "marker", "expr"), fc.array(edit, { size: "medium" }), (method, changes) => {
      editor.script.execute(`set shiftwidth=1 foldexpr=getline(v:lnum) foldmethod=${method}`);
      currentFolds(editor, window);
      for (const [place, removed, lines, isAsked] of changes) {
        const line = 1 + place % buffer.lineCount;
        applyEdit(editor, buffer, { line, count: Math.min(removed, buffer.lineCount - line + 1), lines });
        if (isAsked) currentFolds(editor, window);
      }
      const kept = rangesIn(currentFolds(editor, window).tree);
      invalidateFolds(window);
      assertEquals(kept, rangesIn(currentFolds(editor, window).tree));
    }),
    SEEDED,
  );
});
