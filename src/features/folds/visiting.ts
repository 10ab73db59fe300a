/** `:folddoopen` and `:folddoclosed`. */
import type { Buffer } from "../../model/buffer.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { didChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { pushJump, withoutJumps } from "../../model/marks/mod.ts";
import { slot } from "../../model/slot.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { at } from "../../text/position.ts";
import { PendingLines } from "../global/pending_lines.ts";

const visitsOf = slot((_: Buffer): PendingLines[] => []);

function visitLines(editor: Editor, { name, range, argument }: ExCall): void {
  const { window, buffer } = editor;
  const lines: number[] = [];
  for (let line = range.first; line <= range.last; line++) {
    if ((closedFoldAt(editor, window, line) !== undefined) === (name === "folddoclosed")) lines.push(line);
  }
  const pending = new PendingLines(lines);
  pushJump(editor);
  visitsOf(buffer).push(pending);
  try {
    for (let line = pending.take(); line !== undefined && editor.buffer === buffer; line = pending.take()) {
      editor.window.cursor = at(line);
      if (!withoutJumps(editor, () => editor.script.execute(argument))) break;
    }
  } finally {
    visitsOf(buffer).pop();
  }
  clampCursor(editor);
}

export const visitingFolds: Feature = [
  [["foldd[oopen]", "not in"], ["folddoc[losed]", "in"]].map(([name, where]) =>
    exCommand({
      name,
      range: "wholeFile",
      argument: "required",
      ending: "line",
      complete: "command",
      help: `Run a command on each line that is ${where} a closed fold.`,
      run: visitLines,
    })
  ),
  listen(didChange, (_, { buffer, line, removed, added }) => {
    for (const pending of visitsOf(buffer)) pending.applyChange(line, removed, added);
  }),
];
