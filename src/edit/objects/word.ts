/** `iw`, `aw`, `iW` and `aW`. */
import { isVirtualEditing, screenColumns } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { at, isBefore, type Position } from "../../text/position.ts";
import { WordScanner } from "../motions/word.ts";
import {
  after,
  before,
  grownSelection,
  isExclusive,
  type ObjectRequest,
  type ObjectResult,
  select,
} from "./selecting.ts";

function stepLeft(scanner: WordScanner): boolean {
  return scanner.column > 0 && scanner.backward() !== "stuck";
}

/** One more word or run of blanks at the start of a selection that grows backward. */
function growBackward(scanner: WordScanner, around: boolean): boolean {
  if (scanner.previousCharacter() === "stuck") return false;
  if (around !== (scanner.kind !== 0)) return scanner.toPreviousStart(1, true);
  if (!scanner.toPreviousEnd(1, true)) return false;
  scanner.nextCharacter();
  return true;
}

/** "exclusive" says that it ended at the start of a line, which is then not part of the object. */
function growForward(scanner: WordScanner, around: boolean, isLast: boolean): "inclusive" | "exclusive" | false {
  if (scanner.nextCharacter() === "stuck") return false;
  if (around === (scanner.kind === 0)) return scanner.toNextEnd(1, true, true) && "inclusive";
  if (!scanner.toNextStart(1, true) && !isLast) return false;
  return stepLeft(scanner) ? "inclusive" : "exclusive";
}

/** Where the blanks before `start` begin, unless they are the line's indent. */
function withLeadingBlanks(editor: Editor, start: Position, big: boolean): Position {
  const scanner = new WordScanner(editor, big, start);
  if (!stepLeft(scanner)) return start;
  scanner.toRunStart();
  return scanner.kind === 0 && scanner.column > 0 ? scanner.position : start;
}

/** Under 'virtualedit' a position means one cell of a tab, but an object takes in all of it. */
function onLastCell(editor: Editor, { line, column }: Position): Position {
  const position = at(line, column);
  if (editor.buffer.line(line)[column] !== "\t" || !isVirtualEditing(editor)) return position;
  const { start, end } = screenColumns(editor, editor.window, position, { virtual: false });
  return at(line, column, end - start);
}

export function wordObject(editor: Editor, { count, around }: ObjectRequest, big: boolean): ObjectResult {
  const { window, selection } = editor;
  if (isExclusive(editor) && isBefore(selection!.anchor, window.cursor)) window.cursor = before(editor, window.cursor);
  const scanner = new WordScanner(editor, big);
  const fail = () => (window.cursor = scanner.position, false);
  let start = grownSelection(editor)?.anchor;
  let wantsBlanks = false;
  if (start === undefined) {
    scanner.toRunStart();
    start = scanner.position;
    if ((scanner.kind === 0) === around) {
      if (!scanner.toNextEnd(1, true, true)) return fail();
    } else {
      scanner.toNextStart(1, true);
      if (!stepLeft(scanner)) scanner.previousCharacter();
      wantsBlanks = around;
    }
    count--;
  }
  let kind: "inclusive" | "exclusive" | false = "inclusive";
  for (; count > 0; count--) {
    const isBackward = selection !== undefined && isBefore(scanner.position, start);
    kind = isBackward ? growBackward(scanner, around) && "inclusive" : growForward(scanner, around, count === 1);
    if (kind === false) return fail();
  }
  const end = kind === "inclusive" ? onLastCell(editor, scanner.position) : scanner.position;
  if (wantsBlanks && (scanner.kind !== 0 || (end.column === 0 && kind === "exclusive"))) {
    start = withLeadingBlanks(editor, start, big);
  }
  if (selection === undefined) return { start, end, kind };
  const goesPast = isExclusive(editor) && kind === "inclusive" && !isBefore(end, start);
  return select(
    editor,
    start,
    goesPast ? after(editor, end) : end,
    selection.shape === "line" ? "character" : selection.shape,
  );
}
