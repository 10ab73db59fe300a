/** `is` and `as`. Sentences and the gaps between them take turns, and an inner count counts both. */
import type { Editor } from "../../model/editor.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { isBefore, type Position, samePosition } from "../../text/position.ts";
import { Scanner } from "../motions/scanner.ts";
import { findSentence } from "../motions/sentence.ts";
import { after, grownSelection, isExclusive, type ObjectRequest, type ObjectResult, select } from "./selecting.ts";

class SentenceScanner extends Scanner {
  constructor(readonly editor: Editor, position: Position) {
    super(editor.buffer, position);
  }

  toSentence(forward: boolean): this {
    const found = findSentence(this.editor, this.position, forward);
    // In Vim each of these steps counts as a jump.
    if (found !== undefined) pushJump(this.editor, this.position);
    return this.moveTo(found ?? this.position);
  }

  /** Back over the blanks that come before it. */
  toGapStart(): this {
    while (this.previousCharacter() !== "stuck") {
      if (this.onBlank) continue;
      this.nextCharacter();
      break;
    }
    return this;
  }

  /** Whether only blanks lie between it and `end`. It does not move. */
  isInGapBefore(end: Position): boolean {
    const probe = new Scanner(this.buffer, this.position);
    while (isBefore(probe.position, end) && probe.onBlank && probe.nextCharacter() !== "stuck");
    return samePosition(probe.position, end);
  }

  /** To the last character of the `count`th piece, a piece being a sentence or a gap. */
  overPieces(count: number, startsWithSentence: boolean): this {
    for (let isSentence = startsWithSentence; count > 0; count--, isSentence = !isSentence) {
      this.toSentence(true);
      if (isSentence) this.toGapStart();
      if (count === 1 || isSentence) this.previousCharacter();
    }
    return this;
  }
}

function growBackward(editor: Editor, from: Position, pieces: number): Position {
  const next = new SentenceScanner(editor, from).toSentence(true).position;
  const scanner = new SentenceScanner(editor, from);
  scanner.previousCharacter();
  let isAtSentence = !isBefore(scanner.position, next) || scanner.isInGapBefore(next);
  scanner.moveTo(next);
  if (!isAtSentence) {
    isAtSentence = samePosition(scanner.toSentence(false).position, from);
    if (!isAtSentence) scanner.toSentence(true);
  }
  for (; pieces > 0; pieces--, isAtSentence = !isAtSentence) {
    if (isAtSentence) scanner.toGapStart();
    if (!isAtSentence || (pieces % 2 === 1 && !scanner.onBlank)) scanner.toSentence(false);
  }
  return scanner.position;
}

function growForward(editor: Editor, from: Position, pieces: number): Position {
  const next = new SentenceScanner(editor, from).toSentence(true).position;
  const scanner = new SentenceScanner(editor, from);
  scanner.nextCharacter();
  const isAtNext = samePosition(scanner.position, next);
  const isInGap = !isAtNext && (!isBefore(scanner.position, next) || scanner.isInGapBefore(next));
  if (isInGap) scanner.moveTo(from);
  else if (!isAtNext) scanner.moveTo(next).toSentence(false);
  const end = scanner.overPieces(pieces, !isInGap).position;
  return isExclusive(editor) ? after(editor, end) : end;
}

function grow(editor: Editor, { count, around }: ObjectRequest): true {
  const { window } = editor;
  const isBackward = isBefore(window.cursor, editor.selection!.anchor);
  window.cursor = (isBackward ? growBackward : growForward)(editor, window.cursor, around ? count * 2 : count);
  return true;
}

export function sentenceObject(editor: Editor, request: ObjectRequest): ObjectResult {
  if (grownSelection(editor)) return grow(editor, request);
  const { count, around } = request;
  const start = new SentenceScanner(editor, editor.window.cursor);
  const end = new SentenceScanner(editor, editor.window.cursor).toSentence(true);
  const startsInGap = start.isInGapBefore(end.position);
  if (startsInGap) start.toGapStart();
  else start.moveTo(end.toSentence(false).position);
  const pieces = around ? count * 2 : startsInGap ? count - 1 : count;
  if (pieces > 0) end.overPieces(pieces, true);
  else end.previousCharacter();
  if (around && startsInGap) {
    if (end.toGapStart().onBlank) end.previousCharacter();
  } else if (around && !end.onBlank) start.toGapStart();
  if (editor.selection !== undefined) {
    if (samePosition(start.position, end.position)) return grow(editor, request);
    return select(editor, start.position, isExclusive(editor) ? after(editor, end.position) : end.position);
  }
  const kind = end.nextCharacter() === "stuck" ? "inclusive" : "exclusive";
  return { start: start.position, end: end.position, kind };
}
