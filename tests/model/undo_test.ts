import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { applyEdit, deleteLines, resetText, setLine } from "../../src/model/edit.ts";
import type { Editor } from "../../src/model/editor.ts";
import { closeUndoBlock } from "../../src/model/undo/mod.ts";
import { redo, undo, undoToNumber } from "../../src/model/undo/travel.ts";
import { undoTreeOf } from "../../src/model/undo/tree.ts";
import { Rope } from "../../src/text/rope.ts";
import { startEditor } from "../harness/editor.ts";

const edit = fc.record({
  place: fc.nat(),
  count: fc.nat(3),
  lines: fc.array(fc.constantFrom("", "a", "bc"), { maxLength: 3 }),
});
const step = fc.oneof(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.constantFrom("undo", "redo"), fc.nat());

function stateOf({ buffer }: Editor): unknown {
  return { lines: buffer.text.lines(), isEmpty: buffer.isEmpty };
}

Deno.test("every way through the undo tree finds each state as it was left", () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      const editor = startEditor();
      const { buffer } = editor;
      const tree = undoTreeOf(buffer);
      const states = [stateOf(editor)];
      for (const step of steps) {
        if (step === "undo") undo(editor);
        else if (step === "redo") redo(editor);
        else if (typeof step === "number") undoToNumber(editor, step % states.length);
        else if (typeof step !== "string") {
          for (const { place, count, lines } of step) {
            const line = place % buffer.lineCount + 1;
            applyEdit(editor, buffer, { line, count: Math.min(count, buffer.lineCount - line + 1), lines });
          }
          closeUndoBlock(editor);
          states.push(stateOf(editor));
        }
        assertEquals(stateOf(editor), states[tree.current.sequence]);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a block of very many edits is kept as one hunk, and undone whole", () => {
  const editor = startEditor();
  const { buffer } = editor;
  const lines = Array.from({ length: 9000 }, (_, index) => `line ${index}`);
  resetText(editor, buffer, Rope.fromLines(lines));
  for (let line = 10; line < 4000; line += 2) {
    setLine(editor, buffer, line, "changed");
    deleteLines(editor, buffer, line + 1, line + 1);
  }
  const changed = buffer.text.lines();
  undo(editor);
  assertEquals(buffer.text.lines(), lines);
  assertEquals(undoTreeOf(buffer).root.children[0].hunks.length, 1);
  redo(editor);
  assertEquals(buffer.text.lines(), changed);
});
