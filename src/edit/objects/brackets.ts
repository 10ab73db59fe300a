/** `i(`, `a{` and the other bracket objects. */
import type { Editor } from "../../model/editor.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at, isBefore, type Position, samePosition } from "../../text/position.ts";
import { findPartner } from "../motions/match.ts";
import { Scanner } from "../motions/scanner.ts";
import { after, grownSelection, isExclusive, type ObjectRequest, type ObjectResult, select } from "./selecting.ts";

interface Inside {
  readonly start: Position;
  /** The last character. It comes before `start` if there is none. */
  readonly end: Position;
  /** The closing bracket is the first thing in its line, so the inside ends with a line break. */
  readonly endsWithBreak: boolean;
}

function insideOf({ buffer }: Editor, opener: Position, closer: Position): Inside {
  const start = new Scanner(buffer, opener);
  const end = new Scanner(buffer, closer);
  start.nextCharacter();
  let endsWithBreak = closer.column === 0;
  end.previousCharacter();
  while (end.column < skipBlanks(end.text)) {
    endsWithBreak = true;
    if (end.previousCharacter() !== "within") break;
  }
  return { start: start.position, end: end.position, endsWithBreak };
}

/** The `count`th opening bracket around a position; if there is none around it, the next ones after it. */
function findOpener(editor: Editor, from: Position, [open, close]: string, count: number): Position | undefined {
  const search = { wanted: open, nesting: close, forward: false, ignoresQuotes: true };
  const forward = findPartner(editor, from, search) === undefined;
  let found: Position | undefined = from;
  for (; count > 0 && found !== undefined; count--) found = findPartner(editor, found, { ...search, forward });
  return found;
}

function searchStart(editor: Editor, open: string): Position {
  const { line, column } = editor.window.cursor;
  const text = editor.window.cursorLine;
  const start = open === "{" ? Math.max(column, skipBlanks(text)) : column;
  return at(line, text[start] === open ? start + 1 : start);
}

export function bracketObject(editor: Editor, { count, around }: ObjectRequest, pair: string): ObjectResult {
  const { buffer, selection, window: { cursor } } = editor;
  const anchor = grownSelection(editor)?.anchor;
  const [oldStart, oldEnd] = anchor && isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor ?? cursor];
  if (!anchor) pushJump(editor);
  let opener = findOpener(editor, anchor ? oldStart : searchStart(editor, pair[0]), pair, count);
  while (opener !== undefined) {
    const closer = findPartner(editor, opener, { wanted: pair[1], nesting: pair[0], forward: true });
    if (closer === undefined) return false;
    const { start, end, endsWithBreak } = around
      ? { start: opener, end: closer, endsWithBreak: false }
      : insideOf(editor, opener, closer);
    if (selection === undefined) {
      const last = new Scanner(buffer, end);
      if (endsWithBreak) last.nextCharacter();
      else if (isBefore(end, start)) return { start, end: start, kind: "exclusive" };
      return { start, end: last.position, kind: endsWithBreak ? "exclusive" : "inclusive" };
    }
    const isNoBigger = !isBefore(start, oldStart) && !isBefore(oldEnd, end) && !samePosition(start, end);
    if (around || !isNoBigger) {
      const past = isExclusive(editor) ? after(editor, end) : end;
      return select(
        editor,
        start,
        endsWithBreak && past.column < buffer.line(past.line).length ? after(editor, past) : past,
      );
    }
    const outside = new Scanner(buffer, oldStart);
    outside.previousCharacter();
    const from = isBefore(outside.position, opener) ? outside.position : opener;
    opener = findPartner(editor, from, { wanted: pair[0], nesting: pair[1], forward: false });
  }
  return false;
}
