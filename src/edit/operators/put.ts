/** Putting a register's contents. */
import { type ErrorCode, vimError } from "../../errors/error.ts";
import { isVirtualEditing, printable, screenColumns } from "../../model/columns/mod.ts";
import { hasVirtualEdit, isInserting, screenColumnOf, toFirstNonBlank } from "../../model/cursor/mod.ts";
import { appendLines, applyEdit, beginChange, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { getRegister, type Register } from "../../model/registers/mod.ts";
import { defaultRegister } from "../../model/registers/yank.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";
import { changeEachLine } from "../each_line.ts";
import { indentWidth, keepsDirectivesLeft, MAX_TEXT_LENGTH, spaces, withIndent } from "../indent/mod.ts";
import { cellAt, cellWidth } from "./block.ts";
import { reportLineDifference } from "./report.ts";
import { realizeColumn } from "./virtual.ts";

export interface PutOptions {
  readonly register?: Bytes;
  /** Put in place of the register's. */
  readonly contents?: Register;
  readonly before?: boolean;
  readonly count?: number;
  /** The cursor goes just after the new text, as for `gp`. */
  readonly cursorAfter?: boolean;
  /** The new lines take the indent of the cursor's, as for `]p`. */
  readonly fixIndent?: boolean;
  /** As whole lines, whatever its shape. With "last" the cursor goes to the last of them, as for `:put`. */
  readonly asLines?: "first" | "last";
  /** A block's lines get no padding after them, as for `zp`. */
  readonly unpadded?: boolean;
}

const EMPTY_REGISTER_ERRORS: Readonly<Record<string, ErrorCode>> = {
  ".": "E29",
  ":": "E30",
  "/": "E35",
  "%": "E32",
  "#": "E23",
};

/** Throws if the register is empty. */
export function contentsToPut(editor: Editor, register: Bytes | undefined): Register {
  const contents = getRegister(editor, register ?? defaultRegister(editor));
  if (contents !== undefined && contents.lines.length > 0) return contents;
  const missing = EMPTY_REGISTER_ERRORS[register ?? ""];
  throw missing ? vimError(missing) : vimError("E353", printable(editor, register ?? '"'));
}

function checkSize({ lines }: Register, count: number): void {
  if (count === 1) return;
  const size = lines.reduce((sum, line) => sum + line.length + (lines.length > 1 ? 8 : 0), 0);
  if (size * count > MAX_TEXT_LENGTH) throw vimError("E1240");
}

/** Moves the lines sideways as one, so that the first with text has the indent of the cursor's line. */
function reindented({ buffer, window }: Editor, lines: readonly Bytes[]): Bytes[] {
  const staysLeft = (text: Bytes) => text === "" || (text[0] === "#" && keepsDirectivesLeft(buffer));
  const shift = indentWidth(buffer, window.cursorLine) -
    indentWidth(buffer, lines.find((text) => !staysLeft(text)) ?? "");
  return lines.map((text) =>
    staysLeft(text) ? text : withIndent(buffer, text, Math.max(0, indentWidth(buffer, text) + shift))
  );
}

function putLines(editor: Editor, given: readonly Bytes[], options: PutOptions): void {
  const { window, buffer } = editor;
  const { before, count = 1 } = options;
  const fold = closedFoldAt(editor, window, window.cursor.line);
  const after = before ? (fold?.first ?? window.cursor.line) - 1 : fold?.last ?? window.cursor.line;
  const once = options.fixIndent ? reindented(editor, given) : given;
  const lines = count === 1 ? once : new Array<readonly Bytes[]>(count).fill(once).flat();
  const last = after + lines.length;
  const lastText = lines[lines.length - 1];
  if (buffer.isEmpty) beginChange(editor, buffer, 1);
  appendLines(editor, buffer, after, lines);
  setChangeMarks(editor, at(after + 1), at(last, previousCharacter(lastText, lastText.length)));
  if (options.asLines === "last") toFirstNonBlank(editor, window, last);
  else if (options.cursorAfter) window.cursor = at(Math.min(last + 1, buffer.lineCount));
  else toFirstNonBlank(editor, window, after + 1);
}

/** Where characterwise text goes in. */
function insertionPoint(editor: Editor, before: boolean): Position {
  const { window } = editor;
  const { cursor, cursorLine } = window;
  const onTab = cursorLine[cursor.column] === "\t";
  if (hasVirtualEdit(editor, "all") && (onTab || cursor.offset > 0 || cursor.column >= cursorLine.length)) {
    const column = screenColumnOf(editor) + (before ? 0 : 1);
    const cell = cellAt(editor, cursorLine, column);
    return cell.column === column ? at(cursor.line, cell.index) : realizeColumn(editor, cursor.line, column);
  }
  return at(
    cursor.line,
    Math.min(cursorLine.length, cursor.column + (before ? 0 : characterLength(cursorLine, cursor.column))),
  );
}

function putCharacters(editor: Editor, pieces: readonly Bytes[], options: PutOptions): void {
  const { window, buffer } = editor;
  const { before = false, count = 1, cursorAfter } = options;
  beginChange(editor, buffer, window.cursor.line);
  const start = insertionPoint(editor, before);
  if (pieces.length === 1) {
    const text = pieces[0].repeat(count);
    if (text === "") return setChangeMarks(editor, window.cursor, window.cursor);
    spliceLine(editor, buffer, start.line, start.column, 0, text);
    const last = at(start.line, start.column + previousCharacter(text, text.length));
    setChangeMarks(editor, start, last);
    window.cursor = cursorAfter ? at(start.line, start.column + text.length) : last;
    return;
  }
  const old = buffer.line(start.line);
  const added = count === 1 ? pieces : pieces.join("\n").repeat(count).split("\n");
  const lastPiece = added[added.length - 1];
  let others = [...added.slice(1, -1), lastPiece + old.slice(start.column)];
  const unindentedLength = others[others.length - 1].length;
  if (options.fixIndent) others = reindented(editor, others);
  const lastLine = start.line + others.length;
  const grown = others[others.length - 1].length - unindentedLength;
  applyEdit(editor, buffer, { line: start.line, count: 1, lines: [old.slice(0, start.column) + added[0], ...others] });
  noteChangeAt(editor, buffer, start);
  setChangeMarks(editor, start, at(lastLine, Math.max(0, previousCharacter(lastPiece, lastPiece.length) + grown)));
  window.cursor = cursorAfter ? at(lastLine, Math.max(0, lastPiece.length + grown)) : start;
}

function blockColumn(editor: Editor, before: boolean): number {
  const { window } = editor;
  const cells = screenColumns(editor, window, window.cursor, { linebreak: true });
  const isOnText = window.cursor.column < window.cursorLine.length;
  return before || (!isOnText && !hasVirtualEdit(editor, "all")) ? cells.start : cells.end + 1;
}

/** Vim measures a block's line byte by byte, each as if in the first column: tabs and multibyte text get less padding. */
function paddedWidth(editor: Editor, piece: Bytes): number {
  let width = 0;
  for (let index = 0; index < piece.length; index++) width += cellWidth(editor, piece, index, 0);
  return width;
}

function putBlock(editor: Editor, { lines, width = 0 }: Register, options: PutOptions): void {
  const { window, buffer } = editor;
  const { before = false, count = 1 } = options;
  const first = window.cursor.line;
  const last = first + lines.length - 1;
  const column = blockColumn(editor, before);
  beginChange(editor, buffer, first, Math.min(last, buffer.lineCount));
  if (last > buffer.lineCount) {
    appendLines(editor, buffer, buffer.lineCount, new Array(last - buffer.lineCount).fill(""));
  }
  let start = at(first);
  let end = 0;
  changeEachLine(editor, { first, last }, (text, line) => {
    const piece = lines[line - first];
    const cell = cellAt(editor, text, column);
    const splitsTab = cell.column < column && text[cell.index] === "\t";
    const padding = options.unpadded ? "" : spaces(width - paddedWidth(editor, piece));
    const isAtEnd = cell.length === 0;
    const head = text.slice(0, cell.index) + spaces(column - cell.column);
    const body = (piece + padding).repeat(count - 1) + piece + (isAtEnd ? "" : padding);
    const tail = splitsTab ? spaces(cell.column + cell.width - column) : "";
    if (line === first) start = at(first, head.length);
    end = head.length + body.length + tail.length;
    return head + body + tail + text.slice(cell.index + (splitsTab ? 1 : 0));
  });
  noteChangeAt(editor, buffer, at(first));
  setChangeMarks(editor, start, at(last, Math.max(end - 1, 0)));
  window.cursor = options.cursorAfter ? at(last, end) : start;
}

/** Past the end of the line the cursor steps back, unless Insert mode goes on there. */
function settleCursor(editor: Editor): void {
  const { window } = editor;
  const { cursor: { line, column }, cursorLine } = window;
  window.wantedColumn = undefined;
  if (column === 0 || column < cursorLine.length || isInserting(editor) || editor.resumeMode !== undefined) return;
  if (hasVirtualEdit(editor, "onemore") || isVirtualEditing(editor)) return;
  window.cursor = at(line, previousCharacter(cursorLine, cursorLine.length));
}

export function put(editor: Editor, options: PutOptions): void {
  const { buffer, window } = editor;
  setChangeMarks(editor, window.cursor, window.cursor);
  if (options.contents === undefined && isEmptyRegister(editor, options.register)) {
    beginChange(editor, buffer, window.cursor.line);
  }
  const contents = options.contents ?? contentsToPut(editor, options.register);
  const lineCount = buffer.lineCount;
  checkSize(contents, options.count ?? 1);
  if (options.asLines || contents.shape === "line") putLines(editor, contents.lines, options);
  else if (contents.shape === "block") putBlock(editor, contents, options);
  else putCharacters(editor, contents.lines, options);
  reportLineDifference(editor, buffer.lineCount - lineCount);
  settleCursor(editor);
}

/** Putting from an empty register still makes an undo step. Special registers are not read twice. */
function isEmptyRegister(editor: Editor, register: Bytes | undefined): boolean {
  return /^["\w-]?$/.test(register ?? defaultRegister(editor) ?? "") && getRegister(editor, register) === undefined;
}
