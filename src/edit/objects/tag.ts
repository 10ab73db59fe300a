/** `it` and `at`: an element of XML or HTML. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { asciiLower, skipBlanks } from "../../text/ascii.ts";
import { at, isBefore, type Position, samePosition } from "../../text/position.ts";
import {
  after,
  before,
  grownSelection,
  isExclusive,
  type ObjectRequest,
  type ObjectResult,
  select,
} from "./selecting.ts";

/** How many lines one tag may be spread over. */
const TAG_LINES = 200;

interface Tag {
  readonly name: string;
  readonly closes: boolean;
  /** Its `<` and its `>`. */
  readonly start: Position;
  readonly end: Position;
}

/** Undefined for what is no tag, and for one that closes itself. */
function tagAt(buffer: Buffer, start: Position): Tag | undefined {
  const match = /^<(\/?)([^ \t>/!]+)(?=[ \t>]|$)/.exec(buffer.line(start.line).slice(start.column));
  if (match === null) return undefined;
  for (let { line, column } = start; line <= Math.min(buffer.lineCount, start.line + TAG_LINES); line++, column = 0) {
    const end = buffer.line(line).indexOf(">", column);
    if (end < 0) continue;
    if (buffer.line(line)[end - 1] === "/") return undefined;
    return { name: asciiLower(match[2]), closes: match[1] === "/", start, end: at(line, end) };
  }
  return undefined;
}

/** The tags that start after `from`, or before it, nearest first. */
function* tagsFrom(editor: Editor, from: Position, forward: boolean): Generator<Tag> {
  const { buffer } = editor;
  for (let { line } = from; line >= 1 && line <= buffer.lineCount; line += forward ? 1 : -1) {
    checkInterrupt(editor);
    const columns = Array.from(buffer.line(line).matchAll(/</g), ({ index }) => index);
    for (const column of forward ? columns : columns.reverse()) {
      const isAhead = line !== from.line || (forward ? column > from.column : column < from.column);
      const tag = isAhead ? tagAt(buffer, at(line, column)) : undefined;
      if (tag !== undefined) yield tag;
    }
  }
}

/** The start tags before a position that no end tag before it balances, innermost first. */
function* openTags(editor: Editor, from: Position): Generator<Tag> {
  let depth = 0;
  for (const tag of tagsFrom(editor, from, false)) {
    if (tag.closes) depth++;
    else if (depth > 0) depth--;
    else yield tag;
  }
}

function endTagOf(editor: Editor, opener: Tag): Tag | undefined {
  let depth = 0;
  for (const tag of tagsFrom(editor, opener.start, true)) {
    if (tag.name === opener.name && (tag.closes ? depth-- : ++depth) === 0) return tag;
  }
  return undefined;
}

/** On a tag, the cursor counts as being inside that tag's element. */
function searchStart(editor: Editor, cursor: Position): Position {
  const text = editor.buffer.line(cursor.line);
  const position = at(cursor.line, Math.max(cursor.column, skipBlanks(text)));
  const [tag] = tagsFrom(editor, at(position.line, position.column + 1), false);
  if (tag === undefined || isBefore(tag.end, position)) return position;
  return tag.closes ? tag.start : tag.end;
}

export function tagObject(editor: Editor, { count, around }: ObjectRequest): ObjectResult {
  const { selection, window: { cursor } } = editor;
  const anchor = grownSelection(editor)?.anchor;
  const [oldStart, far] = anchor && isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor ?? cursor];
  const oldEnd = anchor && isExclusive(editor) ? before(editor, far) : far;
  const from = anchor ? oldStart : searchStart(editor, cursor);
  if (!anchor) pushJump(editor);
  for (const opener of openTags(editor, from)) {
    const closer = --count > 0 ? undefined : endTagOf(editor, opener);
    if (closer === undefined || isBefore(closer.start, anchor ? oldEnd : from)) continue;
    const inside = after(editor, opener.end);
    const last = before(editor, closer.start);
    const isSelected = selection !== undefined && samePosition(inside, oldStart) &&
      (samePosition(last, oldEnd) || isBefore(last, inside));
    const [start, end] = around || isSelected ? [opener.start, closer.end] : [inside, last];
    if (selection !== undefined) {
      return select(editor, start, isBefore(end, start) ? start : isExclusive(editor) ? after(editor, end) : end);
    }
    if (isBefore(end, start)) return { start, end: start, kind: "exclusive" };
    return around || closer.start.column > 0
      ? { start, end, kind: "inclusive" }
      : { start, end: closer.start, kind: "exclusive", exactEnd: true };
  }
  return false;
}
