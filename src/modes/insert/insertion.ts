/**
 * One *insertion* is what `.` repeats and `u` undoes. Moving the cursor ends it, and the next change begins another
 * without Insert mode having been left.
 */
import { autoFormat } from "../../edit/format/paragraphs.ts";
import { replaceBytes } from "../../edit/insert/characters.ts";
import { formatsWith, typingOf } from "../../edit/insert/state.ts";
import { lineWidth } from "../../model/columns/mod.ts";
import { clampCursor, clampPosition, setCursorColumn } from "../../model/cursor/mod.ts";
import { beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { appendRedo, inputOf, startRedo } from "../../model/input/mod.ts";
import { redoOf } from "../../model/input/redo.ts";
import { setChangeMarks } from "../../model/marks/mod.ts";
import { slot } from "../../model/slot.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { endHunk } from "../../model/undo/record.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { isBlank, trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { at, type Position } from "../../text/position.ts";

export class Insertion {
  /** The next change must first tell undo of itself. */
  needsUndo = true;
  /** Where the typed keys start in the redo record. */
  redoStart = 0;
  /** It goes on after CTRL-O, so if nothing is typed the `.` register keeps what it has. */
  resumed = false;
  /** The limit of backspacing no longer follows the start of the typed text. */
  limitIsFixed = false;
  /** CTRL-G U was the last key, or the one before: a move within the line does not end the insertion. */
  joinsMove: "next" | "now" | undefined;
  previousKey: Bytes = "";
  /** The last character typed was a space, which `<BS>` removes alone even with soft tabs. */
  typedSpace = false;
  /** CTRL-O was typed past the end of this line, so the cursor goes back there. */
  lineEndedAt: number | undefined;
  /** `:stopinsert` was used. */
  stopRequested = false;
  /** Under 'revins': the characters typed since it was switched on. */
  reversedLength = 0;
  /** The line that the window was last scrolled to while keys were waiting. */
  shownLine = 0;
  /** The mode that `<Insert>` switches to. */
  replaceMode: "replace" | "virtualReplace" = "replace";

  restart(resumed: boolean, replaceMode: Insertion["replaceMode"]): void {
    this.needsUndo = true;
    this.resumed = resumed;
    this.limitIsFixed = this.typedSpace = this.stopRequested = false;
    this.previousKey = "";
    this.reversedLength = 0;
    this.joinsMove = undefined;
    this.replaceMode = replaceMode;
  }
}

export const insertionOf = slot((_: Editor) => new Insertion());

/** Whether the cursor was moved since the last change, so that no insertion is open. */
export function hasMoved(editor: Editor): boolean {
  return inputOf(editor).movedInInsert;
}

export function isReversed(editor: Editor): boolean {
  return editor.options.revins && editor.mode === "insert" && !editor.options.paste;
}

export function markStart(editor: Editor, start: Position): void {
  const { window } = editor;
  const typing = typingOf(editor);
  typing.start = start;
  typing.startWidth = formatsWith(editor, "l") ? lineWidth(editor, window, window.cursor.line) : 0;
  typing.originalLineCount = editor.buffer.lineCount;
}

/** To be called before each change. Throws where the buffer may not be changed. */
export function beginTyping(editor: Editor): void {
  const insertion = insertionOf(editor);
  const { window, buffer } = editor;
  const moved = hasMoved(editor);
  if (moved || insertion.needsUndo) {
    if (moved && window.cursor.column > typingOf(editor).limit.column && !insertion.needsUndo) {
      insertion.limitIsFixed = true;
    }
    endHunk(buffer);
    beginChange(editor, buffer, window.cursor.line);
    insertion.needsUndo = false;
  }
  if (moved) {
    markStart(editor, window.cursor);
    typingOf(editor).autoIndentLength = 0;
    inputOf(editor).movedInInsert = false;
    startRedo(editor, { count: 1, keys: "i" });
    insertion.redoStart = 1;
  }
  openFoldsAtCursor(editor);
}

/** Makes what is typed next an undo block of its own, in the same insertion. */
export function breakUndo(editor: Editor): void {
  closeUndoBlock(editor);
  insertionOf(editor).needsUndo = true;
}

/** To be called once the cursor was moved away from `end`. Without it the text was left for another window. */
export function endByMoving(editor: Editor, end: Position | undefined): void {
  indicatorsOf(editor).leftover = undefined;
  if (hasMoved(editor)) return;
  appendRedo(editor, KEYS.escape);
  endInsertion(editor, end, "moved");
  inputOf(editor).movedInInsert = true;
}

/** The redo record must have got its last key already. */
export function endInsertion(editor: Editor, end: Position | undefined, cause: "moved" | "left" | "leftInPlace"): void {
  const insertion = insertionOf(editor);
  const typing = typingOf(editor);
  const redo = redoOf(editor);
  redo.frozen = false;
  typing.replaced = [];
  const keys = redo.current?.keys.slice(insertion.redoStart).replace(/[\x1b\x0c]$/, "") ?? "";
  if (!insertion.resumed || keys !== "") redo.lastInsertion = keys;
  if (end && end.line <= editor.buffer.lineCount) {
    if (!insertion.needsUndo && formatsWith(editor, "a")) formatAtEnd(editor);
    const leavesLine = end.line !== editor.window.cursor.line && !editor.options.cpoptions.includes("I");
    if (typing.autoIndented && (cause === "left" || (cause === "moved" && leavesLine))) dropAutoIndent(editor, end);
  }
  typing.settleIndent();
  if (end) setChangeMarks(editor, typing.start, cause === "moved" ? end : editor.window.cursor);
}

/** With the cursor on the last character, a line that ends in a word can be joined with the next. */
function formatAtEnd(editor: Editor): void {
  const { window } = editor;
  const { cursor, cursorLine } = window;
  const stepsBack = cursor.column > 0 && cursor.column === cursorLine.length && !isBlank(cursorLine.at(-1));
  if (stepsBack) setCursorColumn(window, cursor.column - 1);
  autoFormat(editor, { trailingBlank: true, previousLine: false });
  if (stepsBack && window.cursor.column < window.cursorLine.length) setCursorColumn(window, window.cursor.column + 1);
}

function dropAutoIndent(editor: Editor, end: Position): void {
  const { window } = editor;
  const { cursor } = window;
  window.cursor = clampPosition(window, end);
  const text = window.cursorLine;
  if (window.cursor.column >= trimBlanksEnd(text).length) {
    replaceBytes(editor, trimBlanksEnd(text).length, text.length, "");
  } else while (isBlank(window.cursorLine[window.cursor.column])) replaceBytes(editor, end.column, end.column + 1, "");
  if (cursor.line !== end.line) window.cursor = cursor;
  // As in Vim, a cursor in front of a last character ends up on it.
  else if (window.cursor.column + 1 === window.cursorLine.length) setCursorColumn(window, window.cursorLine.length);
  if (editor.selection) {
    editor.selection.anchor = clampPosition(window, at(editor.selection.anchor.line, editor.selection.anchor.column));
  }
  clampCursor(editor);
}
