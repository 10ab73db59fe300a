/** Reading and setting marks by name. */
import { vimError } from "../../errors/error.ts";
import { isDigit, isLower, isUpper } from "../../text/ascii.ts";
import { at, isBefore, MAX_COLUMN, type Position } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { undoClock } from "../undo/record.ts";
import { port } from "../wiring.ts";
import { pushJump } from "./jumps.ts";
import { fileMarkDeletions, fileMarksOf, marksOf, windowMarksOf } from "./store.ts";

export { noteChangeAt, setChangeMarks } from "./changes.ts";
export { copyJumps, pushJump, withoutJumps } from "./jumps.ts";
export { marksOf } from "./store.ts";

export interface Mark {
  readonly buffer: Buffer;
  readonly position: Position;
}

/** Where `(`, `)`, `{` or `}` would move the cursor. */
export const motionMark = port<[name: string], Position | undefined>(() => undefined);
/** The buffer for a file that a mark names. */
export const bufferForMark = port<[file: string], Buffer | undefined>(() => undefined);

const PLAIN_MARKS = {
  "[": "changeStart",
  "]": "changeEnd",
  ".": "lastChange",
  "^": "lastInsert",
  '"': "lastCursor",
} as const;

function isPlainMark(name: string): name is keyof typeof PLAIN_MARKS {
  return Object.hasOwn(PLAIN_MARKS, name);
}

export function isFileMarkName(name: string): boolean {
  return name.length === 1 && (isUpper(name) || isDigit(name));
}

function isMarkName(name: string): boolean {
  return name.length === 1 && (isLower(name) || isFileMarkName(name) || "'`\"^.[]<>(){}".includes(name));
}

function visualMark(buffer: Buffer, name: string): Position | undefined {
  const { visual } = marksOf(buffer);
  if (visual === undefined) return undefined;
  const { anchor, cursor } = visual;
  const inOrder = anchor.line === 0 || cursor.line === 0 || !isBefore(cursor, anchor);
  const position = (name === "<") === inOrder ? anchor : cursor;
  if (position.line === 0) return undefined;
  return visual.shape === "line" ? at(position.line, name === "<" ? 0 : MAX_COLUMN) : position;
}

function localMark(editor: Editor, name: string, buffer: Buffer): Position | undefined {
  if (isPlainMark(name)) return marksOf(buffer)[PLAIN_MARKS[name]];
  if (name === "'" || name === "`") return windowMarksOf(editor.window).context;
  if (name === "<" || name === ">") return visualMark(buffer, name);
  if (name.length === 1 && "(){}".includes(name)) return motionMark(editor, name);
  return marksOf(buffer).named.get(name);
}

/** Undefined if it is not set, or no mark at all. A file mark may lie in another buffer. */
export function getMark(editor: Editor, name: string, buffer: Buffer = editor.buffer): Mark | undefined {
  if (!isFileMarkName(name)) {
    const position = localMark(editor, name, buffer);
    return position && { buffer, position };
  }
  const mark = fileMarksOf(editor).get(name);
  if (mark === undefined) return undefined;
  if (mark.buffer === undefined && mark.file !== undefined) mark.buffer = bufferForMark(editor, mark.file);
  return mark.buffer?.valid ? { buffer: mark.buffer, position: mark.position } : undefined;
}

/** Like {@link getMark}, but throws Vim's error for a mark that cannot be used. */
export function requireMark(editor: Editor, name: string): Mark {
  if (!isMarkName(name)) throw vimError("E78");
  const mark = getMark(editor, name);
  if (mark === undefined) throw vimError("E20");
  if (mark.buffer === editor.buffer && mark.position.line > mark.buffer.lineCount) throw vimError("E19");
  return mark;
}

/** False if there is no such mark to set. Without a position it takes the cursor's, and `'` then counts as a jump. */
export function setMark(editor: Editor, name: string, given?: Position, buffer: Buffer = editor.buffer): boolean {
  const position = given ?? editor.window.cursor;
  if (!isMarkName(name) || "(){}".includes(name)) return false;
  if (given !== undefined && given.line === 0) return deleteMark(editor, name, buffer);
  const marks = marksOf(buffer);
  if (name === "'" || name === "`") {
    const own = windowMarksOf(editor.window);
    if (given === undefined) pushJump(editor);
    else own.context = given;
    if (given === undefined) own.previousContext = own.context;
  } else if (name === "<" || name === ">") {
    const area = marks.visual ?? { shape: "character", anchor: at(0), cursor: at(0), wantedColumn: undefined };
    marks.visual = name === "<" ? { ...area, anchor: position } : { ...area, cursor: position };
  } else if (isPlainMark(name)) {
    if (given === undefined && (name === "." || name === "^")) return false;
    marks[PLAIN_MARKS[name]] = position;
  } else if (isFileMarkName(name)) fileMarksOf(editor).set(name, { buffer, position, time: undoClock(editor) });
  else marks.named.set(name, position);
  return true;
}

/** False if there is no such mark to delete. */
export function deleteMark(editor: Editor, name: string, buffer: Buffer = editor.buffer): boolean {
  const marks = marksOf(buffer);
  if (isPlainMark(name)) marks[PLAIN_MARKS[name]] = undefined;
  else if (name === "<") marks.visual &&= { ...marks.visual, anchor: at(0) };
  else if (name === ">") marks.visual &&= { ...marks.visual, cursor: at(0) };
  else if (isFileMarkName(name)) {
    if (fileMarksOf(editor).delete(name)) fileMarkDeletions(editor).set(name, undoClock(editor));
  } else if (isLower(name)) marks.named.delete(name);
  else return false;
  return true;
}

/** Forgets the buffer's own marks and its change list. */
export function clearMarks(buffer: Buffer): void {
  const marks = marksOf(buffer);
  marks.named.clear();
  marks.changeStart =
    marks.changeEnd =
    marks.lastChange =
    marks.lastInsert =
      undefined;
  marks.lastCursor = at(1);
  marks.changes = [];
}
