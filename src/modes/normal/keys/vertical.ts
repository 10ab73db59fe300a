/** Motions by lines. */
import { goToByte } from "../../../edit/inspect.ts";
import {
  positionAtScreenColumn,
  toFirstNonBlank,
  toLineStart,
  toScreenColumn,
  wantedColumnOf,
} from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { closedFoldAt, hasFolds } from "../../../model/folds/mod.ts";
import { inputOf } from "../../../model/input/mod.ts";
import { openListEntry } from "../../../model/quickfix.ts";
import type { Feature } from "../../../model/wiring.ts";
import { at, MAX_COLUMN } from "../../../text/position.ts";
import { finishCommandWindow } from "../../command_line/state.ts";
import { type KeyCall, motion } from "../key.ts";

/** The line `count` below the cursor, a closed fold counting as one. Undefined if it cannot move at all. */
export function lineBelow(editor: Editor, count: number): number | undefined {
  const { window, buffer: { lineCount } } = editor;
  const lastOf = (line: number) => closedFoldAt(editor, window, line)?.last ?? line;
  let { line } = window.cursor;
  if (count === 0) return line;
  if (lastOf(line) >= lineCount || (line + count > lineCount && editor.options.cpoptions.includes("-"))) {
    return undefined;
  }
  if (!hasFolds(editor, window)) return Math.min(line + count, lineCount);
  for (; count > 0 && line < lineCount; count--) line = lastOf(line) + 1;
  return Math.min(line, lineCount);
}

function lineAbove(editor: Editor, count: number): number | undefined {
  const { window } = editor;
  const firstOf = (line: number) => closedFoldAt(editor, window, line)?.first ?? line;
  let { line } = window.cursor;
  if (line <= 1 || (count >= line && editor.options.cpoptions.includes("-"))) return undefined;
  if (!hasFolds(editor, window)) return Math.max(line - count, 1);
  for (line = firstOf(line); count > 0 && line > 1; count--) line = firstOf(line - 1);
  return line;
}

function keepingColumn(editor: Editor, line: number | undefined): boolean {
  if (line === undefined) return false;
  editor.window.cursor = positionAtScreenColumn(editor, editor.window, line, wantedColumnOf(editor));
  return true;
}

function toText(editor: Editor, line: number | undefined): boolean {
  if (line !== undefined) toFirstNonBlank(editor, editor.window, line);
  return line !== undefined;
}

function enter(editor: Editor, { times, operator }: KeyCall): boolean | void {
  if (operator === undefined && editor.buffer.options.buftype === "quickfix") return void openListEntry(editor, false);
  if (editor.window === editor.commandWindow) return finishCommandWindow(editor, "accept");
  return toText(editor, lineBelow(editor, times));
}

/** `_`, which is also what a doubled operator does. */
function overLines(editor: Editor, { times, operator }: KeyCall): boolean {
  const line = lineBelow(editor, times - 1);
  if (line === undefined) return false;
  if (operator === "y") return times === 1 || keepingColumn(editor, line);
  const deletesLines = operator === "d" && (inputOf(editor).forcedMotion || "V") === "V";
  if (deletesLines || operator === "<lt>" || operator === ">") toLineStart(editor, editor.window, line);
  else toFirstNonBlank(editor, editor.window, line);
  return true;
}

function toLine(editor: Editor, line: number): void {
  toLineStart(editor, editor.window, Math.min(line, editor.buffer.lineCount));
}

const linewise = { kind: "linewise", keepsColumn: true } as const;
const jump = { ...linewise, jump: true, opensFold: "jump" } as const;

export const verticalMotions: Feature = [
  motion({
    ...linewise,
    keys: ["j", "<Down>", "<C-J>", "<C-N>"],
    help: "Move down.",
    run: (editor, { times }) => keepingColumn(editor, lineBelow(editor, times)),
  }),
  motion({
    ...linewise,
    keys: ["k", "<Up>", "<C-P>"],
    help: "Move up.",
    run: (editor, { times }) => keepingColumn(editor, lineAbove(editor, times)),
  }),
  motion({
    ...linewise,
    keys: "+",
    help: "Move down, to the first non-blank.",
    run: (editor, { times }) => toText(editor, lineBelow(editor, times)),
  }),
  motion({
    ...linewise,
    keys: ["<CR>", "<kEnter>"],
    help: "Move down, to the first non-blank. In a quickfix or command-line window, choose the line.",
    run: enter,
  }),
  motion({
    ...linewise,
    keys: "-",
    help: "Move up, to the first non-blank.",
    run: (editor, { times }) => toText(editor, lineAbove(editor, times)),
  }),
  motion({
    ...linewise,
    keys: "_",
    help: "Move to the first non-blank, one line less than the count down.",
    run: overLines,
  }),
  motion({
    ...jump,
    keys: "G",
    help: "Go to the line given by the count, or to the last.",
    run: (editor, { count }) => toLine(editor, count ?? Infinity),
  }),
  motion({
    ...jump,
    keys: ["gg", "<C-Home>", "<C-kHome>"],
    help: "Go to the line given by the count, or to the first.",
    run: (editor, { times }) => toLine(editor, times),
  }),
  motion({
    ...jump,
    kind: "inclusive",
    keys: ["<C-End>", "<C-kEnd>"],
    help: "Go to the end of the line given by the count, or of the last.",
    run: (editor, { count }) => {
      editor.window.cursor = at(Math.min(count ?? Infinity, editor.buffer.lineCount));
      toScreenColumn(editor, editor.window, editor.window.wantedColumn = MAX_COLUMN);
    },
  }),
  motion({
    ...jump,
    kind: "exclusive",
    keys: "go",
    help: "Go to the byte given by the count.",
    run: (editor, { times }) => goToByte(editor, times),
  }),
];
