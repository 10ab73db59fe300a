import { reportLineDifference, reportLines } from "../../edit/operators/report.ts";
import { vimError } from "../../errors/error.ts";
import { toLineStart } from "../../model/cursor/mod.ts";
import { appendLines, applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { moveMarks } from "../../model/marks/adjust.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { isInGlobal } from "../../model/marks/jumps.ts";
import { forgetSavedLine } from "../../model/undo/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { at, type LineRange } from "../../text/position.ts";
import { parseDestination } from "../range.ts";
import { parsePrintFlags, printIfAsked } from "./print.ts";

function copyLines(editor: Editor, { first, last }: LineRange, after: number): number {
  const { buffer } = editor;
  const count = last - first + 1;
  appendLines(editor, buffer, after, buffer.text.slice(first, last));
  setChangeMarks(editor, at(after + 1), at(after + count));
  reportLineDifference(editor, count);
  return after + count;
}

function moveLines(editor: Editor, { first, last }: LineRange, after: number): number {
  const { buffer } = editor;
  const count = last - first + 1;
  if (after >= first && after < last) throw vimError("E134");
  const end = after < first ? after + count : after;
  if (after === first - 1 || after === last) return end;
  const lines = count === 1 ? [buffer.line(first)] : buffer.text.slice(first, last);
  applyEdit(editor, buffer, { line: after + 1, count: 0, lines, keepMarks: true });
  applyEdit(editor, buffer, { line: after < first ? first + count : first, count, lines: [], keepMarks: true });
  moveMarks(editor, buffer, first, last, after);
  noteChangeAt(editor, buffer, at(Math.min(first, after + 1)));
  setChangeMarks(editor, at(end - count + 1), at(end));
  if (!isInGlobal(editor)) reportLines(editor, count, "moved");
  return end;
}

/** `transfer` gives the last of the lines in their new place. */
function transferring(transfer: typeof copyLines): (editor: Editor, call: ExCall) => void {
  return (editor, { range, argument }) => {
    const { line, rest } = parseDestination(editor, argument);
    if (line < 0 || line > editor.buffer.lineCount) throw vimError("E16");
    toLineStart(editor, editor.window, transfer(editor, range, line));
    forgetSavedLine(editor.buffer);
    printIfAsked(editor, parsePrintFlags(rest));
  };
}

const shared = {
  range: "currentLine",
  argument: "optional",
  modifies: true,
  allowedIn: ["commandWindow", "lockedBuffer"],
} as const;

export const copyAndMove: Feature = [
  ["co[py]", "t"].map((name) =>
    exCommand({
      ...shared,
      name,
      help: "Copy the lines in the range to below the line at the given address.",
      run: transferring(copyLines),
    })
  ),
  exCommand({
    ...shared,
    name: "m[ove]",
    help: "Move the lines in the range to below the line at the given address.",
    run: transferring(moveLines),
  }),
];
