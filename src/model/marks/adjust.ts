/** Keeping marks, and the cursors of other windows, on their text while lines come, go and move. */
import { bisect } from "../../text/bisect.ts";
import { at, type Position } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { hook } from "../wiring.ts";
import { fileMarksOf, marksOf, windowMarksOf } from "./store.ts";

/** Lines `first` to `last` moved by `amount`, or were deleted; those below them moved by `amountBelow`. */
export interface LineShift {
  readonly first: number;
  readonly last: number;
  readonly amount: number | "deleted";
  readonly amountBelow: number;
}

/** Text of `line` from `column` on moved by so many lines and columns, as in a join or a line break. */
export interface ColumnShift {
  readonly line: number;
  readonly column: number;
  readonly lines: number;
  readonly columns: number;
  /** Leading blanks that a join dropped: marks on them go to where the text now starts. */
  readonly blanksRemoved?: number;
}

/**
 * For whatever else sticks to lines: tag stacks, quickfix entries, signs. It fires under `:lockmarks` too. The
 * shifts, one after the other, may be very many: a listener with nothing to move should not go through them.
 */
export const didShiftLines = hook<[buffer: Buffer, shifts: Iterable<LineShift>]>();
/** `:move` put lines `first` to `last` below what was line `after`. */
export const didMoveLines = hook<[buffer: Buffer, first: number, last: number, after: number]>();

/** Undefined if the line was deleted. */
export function shiftedLine(line: number, { first, last, amount, amountBelow }: LineShift): number | undefined {
  if (line < first) return line;
  if (line > last) return line + amountBelow;
  return amount === "deleted" ? undefined : line + amount;
}

/** Gives a position's new place, or undefined if its line is gone. */
type Mapping = (position: Position) => Position | undefined;

function onLine(position: Position, line: number): Position {
  return line === position.line ? position : at(line, position.column, position.offset);
}

/** Some marks go with their line; the others move to the line that `refuge` gives for it. None above `first` moves. */
function mapMarks(editor: Editor, buffer: Buffer, first: number, map: Mapping, refuge: (line: number) => number): void {
  const keep = (position: Position) => map(position) ?? onLine(position, refuge(position.line));
  const marks = marksOf(buffer);
  if (marks.named.size > 0) {
    for (const [name, position] of marks.named) {
      const moved = map(position);
      if (moved === undefined) marks.named.delete(name);
      else marks.named.set(name, moved);
    }
  }
  const fileMarks = fileMarksOf(editor);
  if (fileMarks.size > 0) {
    for (const mark of fileMarks.values()) if (mark.buffer === buffer) mark.position = keep(mark.position);
  }
  marks.lastInsert &&= map(marks.lastInsert);
  marks.followed &&= keep(marks.followed);
  marks.lastChange &&= map(marks.lastChange);
  const { changes, visual, lastCursor } = marks;
  if (lastCursor !== undefined && (lastCursor.line > 1 || lastCursor.column > 0)) marks.lastCursor = map(lastCursor);
  for (let index = 0; index < changes.length; index++) {
    if (changes[index].line >= first) changes[index] = keep(changes[index]);
  }
  if (visual !== undefined) marks.visual = { ...visual, anchor: keep(visual.anchor), cursor: keep(visual.cursor) };
  for (const tab of editor.tabs) {
    for (const window of tab.windows) {
      const own = windowMarksOf(window);
      for (let index = 0; index < own.jumps.length; index++) {
        const jump = own.jumps[index];
        if (jump.position.line >= first && jump.buffer === buffer) jump.position = keep(jump.position);
      }
      if (window !== editor.window || window.buffer !== buffer) continue;
      own.context &&= map(own.context);
      own.previousContext &&= map(own.previousContext);
    }
  }
}

function otherWindowsOn(editor: Editor, buffer: Buffer): Window[] {
  const found: Window[] = [];
  for (const tab of editor.tabs) {
    for (const window of tab.windows) if (window.buffer === buffer && window !== editor.window) found.push(window);
  }
  return found;
}

function shiftWindow(window: Window, shift: LineShift): void {
  const above = Math.max(shift.first - 1, 1);
  const { cursor } = window;
  const topLine = shiftedLine(window.topLine, shift) ?? above;
  if (topLine !== window.topLine) {
    window.topLine = topLine;
    window.topFill = 0;
  }
  const line = shiftedLine(cursor.line, shift);
  if (line !== cursor.line) window.cursor = line === undefined ? at(above) : at(line, cursor.column, cursor.offset);
}

/** The cursor of the current window is left to the command that is running. */
function shiftMarks(editor: Editor, buffer: Buffer, shift: LineShift): void {
  if (!editor.modifiers.lockmarks) {
    mapMarks(editor, buffer, shift.first, (position) => {
      const line = shiftedLine(position.line, shift);
      return line === undefined ? undefined : onLine(position, line);
    }, () => shift.first);
  }
  for (const window of otherWindowsOn(editor, buffer)) shiftWindow(window, shift);
  didShiftLines(editor, buffer, [shift]);
}

function* shiftsForDeletions(lines: Int32Array): Generator<LineShift> {
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    while (end < lines.length && lines[end] === lines[end - 1] + 1) end++;
    yield { first: lines[start] - start, last: lines[end - 1] - start, amount: "deleted", amountBelow: start - end };
  }
}

/** The same as deleting each of the `lines`, which are in ascending order, but every mark is looked at only once. */
export function shiftMarksForDeletions(editor: Editor, buffer: Buffer, lines: Int32Array): void {
  const deletedAbove = (line: number) => bisect(0, lines.length, (index) => lines[index] < line);
  const map: Mapping = ({ line, column, offset }) =>
    lines[deletedAbove(line)] === line ? undefined : at(line - deletedAbove(line), column, offset);
  if (!editor.modifiers.lockmarks) mapMarks(editor, buffer, lines[0], map, (line) => line - deletedAbove(line));
  const shifts = { [Symbol.iterator]: () => shiftsForDeletions(lines) };
  for (const window of otherWindowsOn(editor, buffer)) for (const shift of shifts) shiftWindow(window, shift);
  didShiftLines(editor, buffer, shifts);
}

/** For `removed` lines from `line` on having become `added` lines: the surplus comes or goes at the end. */
export function shiftMarksForEdit(editor: Editor, buffer: Buffer, line: number, removed: number, added: number): void {
  if (added === removed) return;
  const last = line + removed - 1;
  const first = added < removed ? line + added : last + 1;
  shiftMarks(editor, buffer, { first, last, amount: added < removed ? "deleted" : 0, amountBelow: added - removed });
}

export function shiftMarkColumns(editor: Editor, buffer: Buffer, shift: ColumnShift): void {
  if ((shift.lines === 0 && shift.columns === 0) || editor.modifiers.lockmarks) return;
  const blanks = shift.blanksRemoved ?? 0;
  const map = (position: Position): Position => {
    if (position.line !== shift.line || position.column < shift.column) return position;
    const column = Math.max(position.column, blanks) + shift.columns;
    const clamped = shift.columns < 0 && position.column <= -shift.columns ? 0 : column;
    return at(position.line + shift.lines, clamped, position.offset);
  };
  mapMarks(editor, buffer, shift.line, map, () => shift.line);
  for (const window of otherWindowsOn(editor, buffer)) window.cursor = map(window.cursor);
}

/** Where a line is once lines `first` to `last` were put below what was line `after`. */
export function movedLine(line: number, first: number, last: number, after: number): number {
  const count = last - first + 1;
  if (line >= first && line <= last) return line + (after < first ? after + 1 - first : after - last);
  if (line > after && line < first) return line + count;
  return line > last && line <= after ? line - count : line;
}

/** Lines `first` to `last` are now below what was line `after`, and their marks go with them. */
export function moveMarks(editor: Editor, buffer: Buffer, first: number, last: number, after: number): void {
  const map = (position: Position) => onLine(position, movedLine(position.line, first, last, after));
  if (!editor.modifiers.lockmarks) mapMarks(editor, buffer, Math.min(first, after), map, () => first);
  for (const window of otherWindowsOn(editor, buffer)) window.cursor = map(window.cursor);
  didMoveLines(editor, buffer, first, last, after);
}
