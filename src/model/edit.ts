/** The one way in which a buffer's text changes. Undo, marks, folds, caches and the journal all listen here. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { at } from "../text/position.ts";
import { Rope } from "../text/rope.ts";
import { BLANK_TEXT, type Buffer } from "./buffer.ts";
import { isInserting } from "./cursor/mod.ts";
import type { Editor } from "./editor.ts";
import { shiftMarksForEdit } from "./marks/adjust.ts";
import { noteChangeAt } from "./marks/changes.ts";
import { isAmongOthers, recordEdit, recordLine, sealBlock } from "./undo/record.ts";
import { hook, port } from "./wiring.ts";

/** In bytes, for a buffer and so for a file. */
export const LARGEST_TEXT = 2 ** 31;

/** Replace `count` lines from `line` on by `lines`. With a count of 0 they go in before `line`. */
export interface Edit {
  readonly line: number;
  readonly count: number;
  readonly lines: readonly Bytes[] | Rope;
  /** For an edit inside one line: which bytes went, and how many came. */
  readonly splice?: Splice;
  /** Leave marks where they are, because the caller moves them itself. */
  readonly keepMarks?: boolean;
  /** What changed, in order, where one `splice` cannot say it. Columns count through the old lines and their breaks. */
  readonly splices?: readonly Splice[];
  /** The new lines owe nothing to the old ones, as with `setline()`. */
  readonly isUnrelated?: boolean;
  /** The bytes from column `from` on, which this edit removes, stand at column `to` of the next line. */
  readonly movedTail?: { readonly from: number; readonly to: number };
  /** From undo: what `attachedTo` gave for these lines. */
  readonly attached?: unknown;
}

export interface Splice {
  readonly column: number;
  readonly removed: number;
  readonly added: number;
}

/** An edit that was made: `removed` lines from `line` on in `before` became `added` lines of the buffer's text. */
export interface Change {
  readonly buffer: Buffer;
  readonly line: number;
  readonly removed: number;
  readonly added: number;
  readonly splice: Splice | undefined;
  readonly keepMarks: boolean;
  readonly before: Rope;
  readonly wasEmpty: boolean;
  readonly edit: Edit;
}

/** A listener may throw to refuse the edit. */
export const willChange = hook<[buffer: Buffer, edit: Edit]>();
export const didChange = hook<[change: Change]>();
/** The whole text was swapped by {@link resetText}. */
export const didResetText = hook<[buffer: Buffer]>();

/** An unmodified buffer with 'readonly' set is about to change: the time for FileChangedRO and W10. */
export const warnReadOnly = port<[buffer: Buffer]>(() => {});
/** Whether a script in the sandbox is running. */
export const isSandboxed = port<[], boolean>(() => false);

export function checkModifiable(editor: Editor, buffer: Buffer): void {
  if (!buffer.options.modifiable) throw vimError("E21");
  if (isSandboxed(editor)) throw vimError("E48");
  if (editor.textLock > 0) throw vimError("E565");
}

export function warnIfReadOnly(editor: Editor, buffer: Buffer): void {
  if (buffer.options.readonly && !buffer.options.modified) warnReadOnly(editor, buffer);
}

function prepareChange(editor: Editor, buffer: Buffer): void {
  checkModifiable(editor, buffer);
  warnIfReadOnly(editor, buffer);
}

/**
 * Announces that lines `first` to `last` are about to be edited. Undo then treats them as one piece, and remembers the
 * cursor as it is now. It makes an undo step even if no edit follows, as many of Vim's commands do.
 */
export function beginChange(editor: Editor, buffer: Buffer, first: number, last: number = first): void {
  prepareChange(editor, buffer);
  if (first === last) recordLine(editor, buffer, first);
  recordEdit(editor, buffer, first, last - first + 1, last - first + 1);
}

export function applyEdit(editor: Editor, buffer: Buffer, edit: Edit): void {
  prepareChange(editor, buffer);
  if (edit.line + edit.count > buffer.lineCount + 1) throw vimError("E881");
  if (edit.lines instanceof Rope && isTooLarge(buffer, edit, edit.lines)) throw vimError("E1240");
  willChange(editor, buffer, edit);
  const given = edit.lines instanceof Rope ? edit.lines.lineCount : edit.lines.length;
  // `U` knows nothing of `setline()` and `:substitute`, and an insertion keeps only the line that it began in.
  const isWithinLine = edit.count === 1 && given === 1 && !edit.isUnrelated && !edit.splices;
  if (isWithinLine && !isInserting(editor) && !isAmongOthers(buffer, edit.line)) recordLine(editor, buffer, edit.line);
  recordEdit(editor, buffer, edit.line, edit.count, given === 0 && edit.count === buffer.lineCount ? 1 : given);
  buffer.options.modified = true;
  replaceText(editor, buffer, edit);
}

/** Ropes share their text, so copies cost no memory and could grow beyond what can be saved and read again. */
function isTooLarge({ text }: Buffer, { line, count }: Edit, added: Rope): boolean {
  const size = text.byteCount + added.byteCount;
  return size > LARGEST_TEXT && size - text.slice(line, line + count - 1).byteCount > LARGEST_TEXT;
}

/** An edit without checks and without a record, which is how undo itself changes the text. */
export function replaceText(editor: Editor, buffer: Buffer, edit: Edit): void {
  const { text: before, isEmpty: wasEmpty } = buffer;
  const { line, count: removed, splice, keepMarks = false } = edit;
  const after = before.replace(line, removed, edit.lines);
  buffer.isEmpty = after.lineCount === 0;
  buffer.text = buffer.isEmpty ? BLANK_TEXT : after;
  buffer.changedTick++;
  if (!keepMarks) shiftMarksForEdit(editor, buffer, line, removed, after.lineCount - before.lineCount + removed);
  noteChangeAt(editor, buffer, at(line, splice?.column));
  const added = buffer.lineCount - before.lineCount + removed;
  didChange(editor, { buffer, line, removed, added, splice, keepMarks, before, wasEmpty, edit });
}

/** Swaps the text without undo and without marking the buffer modified: for loading and unloading. */
export function resetText(editor: Editor, buffer: Buffer, text: Rope = Rope.empty): void {
  sealBlock(buffer);
  buffer.isEmpty = text.lineCount === 0;
  buffer.text = buffer.isEmpty ? BLANK_TEXT : text;
  buffer.changedTick++;
  didResetText(editor, buffer);
}

export function setLine(editor: Editor, buffer: Buffer, line: number, text: Bytes): void {
  applyEdit(editor, buffer, { line, count: 1, lines: [text] });
}

/** `after` may be 0. */
export function appendLines(editor: Editor, buffer: Buffer, after: number, lines: readonly Bytes[] | Rope): void {
  applyEdit(editor, buffer, { line: after + 1, count: 0, lines });
}

export function deleteLines(editor: Editor, buffer: Buffer, first: number, last: number): void {
  applyEdit(editor, buffer, { line: first, count: last - first + 1, lines: [] });
}

/** Replaces `removed` bytes at `column` by `text`. */
export function spliceLine(
  editor: Editor,
  buffer: Buffer,
  line: number,
  column: number,
  removed: number,
  text: Bytes,
): void {
  const old = buffer.line(line);
  const lines = [old.slice(0, column) + text + old.slice(column + removed)];
  applyEdit(editor, buffer, { line, count: 1, lines, splice: { column, removed, added: text.length } });
}
