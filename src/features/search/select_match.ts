/** `gn` and `gN`. */
import type { TextSpan } from "../../edit/region.ts";
import { type Found, search } from "../../edit/search/search.ts";
import { stepCharacter } from "../../edit/search/steps.ts";
import { startSelection } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { searchPatternFor } from "../../model/patterns/compile.ts";
import { resolvePattern } from "../../model/patterns/last.ts";
import { type KeyCall, normalKey, textObject } from "../../modes/normal/key.ts";
import type { Pattern } from "../../regex/mod.ts";
import { at, isBefore, type Position, samePosition } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";

/** A search by the ends of matches misses one that is empty, or that needs the line above. */
function matchStartingAt(editor: Editor, pattern: Pattern, from: Position): Found | undefined {
  const stopLine = Math.max(from.line - 1, 1);
  if (from.line > editor.buffer.lineCount) return undefined;
  const found = search(editor, pattern, from, { backward: true, acceptAtStart: true, stopLine });
  return found && samePosition(found.start, from) ? found : undefined;
}

/** The first and last character of the match that holds `from`, or else of the next one. */
function findMatch(editor: Editor, from: Position, { keys, times }: KeyCall): [Position, Position] | undefined {
  const { buffer } = editor;
  const backward = keys === "gN";
  const pattern = searchPatternFor(editor, resolvePattern(editor, ""));
  const held = backward || times > 1 ? undefined : matchStartingAt(editor, pattern, from);
  const found = held ??
    search(editor, pattern, from, { backward, count: times, acceptAtStart: true, atEnd: !backward });
  if (found === undefined) return undefined;
  const { start, end, position } = found;
  if (samePosition(start, end)) return [position, position];
  if (end.column === 0) return [start, at(end.line - 1, buffer.line(end.line - 1).length)];
  return [start, at(end.line, previousCharacter(buffer.line(end.line), end.column))];
}

/** Where the later end of a selection must be for it to hold the character at `last`. */
function selectionEnd({ buffer, options }: Editor, last: Position): Position {
  if (options.selection !== "exclusive") return last;
  return at(last.line, last.column + characterLength(buffer.line(last.line), last.column));
}

function selectMatch(editor: Editor, call: KeyCall): boolean {
  const match = findMatch(editor, editor.window.cursor, call);
  if (match === undefined) return false;
  const ends = [match[0], selectionEnd(editor, match[1])];
  const [anchor, cursor] = call.keys === "gN" ? ends.reverse() : ends;
  startSelection(editor, "character", false, anchor);
  Object.assign(editor.window, { cursor, wantedColumn: undefined });
  openFoldsAtCursor(editor, "search");
  return true;
}

function extendToMatch(editor: Editor, call: KeyCall): boolean {
  const { window, buffer, selection } = editor;
  const backward = call.keys === "gN";
  const isPastEnd = editor.options.selection === "exclusive" && isBefore(selection!.anchor, window.cursor);
  const from = isPastEnd && !backward ? window.cursor : stepCharacter(buffer, window.cursor, backward);
  let match = findMatch(editor, from ?? at(backward ? 0 : buffer.lineCount + 1), call);
  const shrinks = !backward && isBefore(window.cursor, selection!.anchor);
  if (match && shrinks && !isBefore(window.cursor, match[0])) {
    match = findMatch(editor, stepCharacter(buffer, match[1], false) ?? match[1], call);
  }
  if (match === undefined) return false;
  selection!.shape = "character";
  window.cursor = backward || shrinks ? match[0] : selectionEnd(editor, match[1]);
  window.wantedColumn = undefined;
  openFoldsAtCursor(editor, "search");
  return true;
}

function matchObject(editor: Editor, call: KeyCall): TextSpan | boolean {
  if (editor.selection) return extendToMatch(editor, call);
  const match = findMatch(editor, editor.window.cursor, call);
  if (match === undefined) return false;
  const [start, end] = match;
  const takesBreak = end.column >= editor.buffer.line(end.line).length && end.line < editor.buffer.lineCount;
  return takesBreak
    ? { start, end: at(end.line + 1), kind: "exclusive", exactEnd: true }
    : { start, end, kind: "inclusive" };
}

const keys = ["gn", "gN"];
const help = "Select the match of the last pattern that is under the cursor, or else the next (gn) or previous (gN).";

export const selectMatchKeys = [
  normalKey({ keys, modes: ["normal"], help, run: selectMatch }),
  textObject({ keys, help, run: matchObject }),
];
