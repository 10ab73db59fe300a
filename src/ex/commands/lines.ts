/** The Ex forms of the operators. */
import { deleteRegion } from "../../edit/operators/delete.ts";
import { joinLines } from "../../edit/operators/join.ts";
import { put } from "../../edit/operators/put.ts";
import { shiftRegion } from "../../edit/operators/shift.ts";
import { yank } from "../../edit/operators/yank.ts";
import { lineRegion } from "../../edit/region.ts";
import { vimError } from "../../errors/error.ts";
import {
  clampCursor,
  endSelection,
  restAtLineEnd,
  setCursorLine,
  toFirstNonBlank,
  toLineStart,
} from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { beepAndFlush } from "../../model/messages/mod.ts";
import { registersOf } from "../../model/registers/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at } from "../../text/position.ts";
import { parsePrintFlags, printIfAsked } from "./print.ts";

function goToRange(editor: Editor, line: number): void {
  pushJump(editor);
  toLineStart(editor, editor.window, line);
  endSelection(editor);
}

function deleteRange(editor: Editor, { range, register, printFlags }: ExCall): void {
  goToRange(editor, range.first);
  if (!deleteRegion(editor, lineRegion(range), register)) beepAndFlush(editor);
  printIfAsked(editor, printFlags);
}

function shiftRange(editor: Editor, { name, range, argument }: ExCall): void {
  const [, repeats, digits, flags, rest] = new RegExp(`^(${name}*)[ \\t]*(\\d*)([lp# \\t]*)(.*)`, "s").exec(argument)!;
  if (rest !== "") throw vimError("E488", rest);
  if (digits !== "" && Number(digits) === 0) throw vimError("E939");
  const counted = { first: range.last, last: Math.min(range.last + Number(digits) - 1, editor.buffer.lineCount) };
  const lines = digits === "" ? range : counted;
  goToRange(editor, lines.first);
  const goesLeft = (name === "<") !== editor.window.options.rightleft;
  shiftRegion(editor, lineRegion(lines), (repeats.length + 1) * (goesLeft ? -1 : 1));
  editor.window.cursor = at(lines.last, skipBlanks(editor.buffer.line(lines.last)));
  restAtLineEnd(editor.window);
  printIfAsked(editor, parsePrintFlags(flags));
}

function joinRange(editor: Editor, { range: { first, last }, addressCount, bang, printFlags }: ExCall): void {
  setCursorLine(editor.window, first);
  if (first === last && addressCount >= 2) return clampCursor(editor);
  if (first === editor.buffer.lineCount) return beepAndFlush(editor);
  joinLines(editor, Math.max(last - first + 1, 2), { spaces: !bang, comments: true });
  toFirstNonBlank(editor, editor.window);
  printIfAsked(editor, printFlags);
}

function putBelow(editor: Editor, { range, register, bang, argument }: ExCall): void {
  if (register !== "=" && argument !== "") throw vimError("E488", argument);
  if (register === "=" && argument !== "") registersOf(editor).expression = argument;
  setCursorLine(editor.window, Math.max(range.last, 1));
  clampCursor(editor);
  put(editor, { register, before: bang || range.last === 0, asLines: "last" });
}

const shared = { range: "currentLine", allowedIn: ["commandWindow", "lockedBuffer"] } as const;

export const lineCommands: Feature = [
  exCommand({
    ...shared,
    name: "d[elete]",
    accepts: ["register", "count", "printFlags"],
    modifies: true,
    help: "Delete the lines in the range into a register.",
    run: deleteRange,
  }),
  exCommand({
    ...shared,
    name: "y[ank]",
    accepts: ["register", "count"],
    help: "Copy the lines in the range into a register.",
    run: (editor, { range, register }) => {
      endSelection(editor);
      yank(editor, lineRegion(range), register);
    },
  }),
  exCommand({
    ...shared,
    name: "pu[t]",
    accepts: ["bang", "register", "zeroLine"],
    argument: "optional",
    modifies: true,
    help: "Put a register's text as lines below the given one; with ! above it.",
    run: putBelow,
  }),
  exCommand({
    ...shared,
    name: "j[oin]",
    accepts: ["bang", "count", "printFlags"],
    modifies: true,
    help: "Join the lines in the range. With ! no space is added or removed.",
    run: joinRange,
  }),
  ["<", ">"].map((name) =>
    exCommand({
      ...shared,
      name,
      argument: "optional",
      modifies: true,
      help: `Shift the lines in the range by 'shiftwidth', once for each ${name}.`,
      run: shiftRange,
    })
  ),
];
