/** Functions that read and set the cursor and marks. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { columnAtScreenColumn, columnsAbove, isVirtualEditing, screenColumns } from "../../model/columns/mod.ts";
import { columnOfCharacter, markArgument } from "../../model/cursor/arguments.ts";
import { clampCursor, clampPosition, lineArgument, positionArgument } from "../../model/cursor/mod.ts";
import { SHAPE_KEYS } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import { isFileMarkName, marksOf, setMark } from "../../model/marks/mod.ts";
import type { Window } from "../../model/window.ts";
import { findWindow, withWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalStateOf } from "../../modes/normal/state.ts";
import { expectDict, isTruthy, toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterAt, characterLength, characterStart, countCharacters, previousCharacter } from "../../text/utf8.ts";

type Unit = "bytes" | "characters";

/** As scripts see it: from 1. */
function columnIn(unit: Unit, buffer: Buffer, { line, column }: Position): number {
  if (column >= MAX_COLUMN) return MAX_COLUMN;
  if (unit === "bytes") return column + 1;
  const text = buffer.line(line);
  return countCharacters(text.slice(0, characterStart(text, column))) + 1;
}

function inWindow(editor: Editor, id: Value | undefined, action: () => Value, otherwise: Value = 0): Value {
  if (id === undefined) return action();
  if (id instanceof List || id instanceof Dict) throw vimError("E1210", 2);
  const window = toNumber(id) >= 1000 ? findWindow(editor, toNumber(id)) : undefined;
  return window === undefined ? otherwise : withWindow(editor, window, () => (clampCursor(editor), action()));
}

function column(editor: Editor, value: Value, unit: Unit): number {
  if (typeof value !== "string" && !(value instanceof List)) throw vimError("E1222", 1);
  const { buffer } = editor;
  const mark = markArgument(editor, value, { dollarIsColumn: true, characters: unit === "characters" });
  if (mark?.buffer !== buffer) return 0;
  const { position } = mark;
  const text = buffer.line(position.line);
  if (position.column >= MAX_COLUMN) return position.line > buffer.lineCount ? MAX_COLUMN : text.length + 1;
  const length = characterLength(text, position.column);
  const mayBePastEnd = value === "." && position.offset > 0 && isVirtualEditing(editor);
  if (mayBePastEnd && length > 0 && position.column + length === text.length) {
    const { start, end } = screenColumns(editor, editor.window, position, { virtual: false });
    if (position.offset > end - start) return columnIn(unit, buffer, at(position.line, text.length));
  }
  return columnIn(unit, buffer, position);
}

function getPosition(editor: Editor, value: Value, unit: Unit): List {
  const mark = markArgument(editor, value, { characters: unit === "characters" });
  if (mark === undefined) return new List([0, 0, 0, 0]);
  const { buffer, position } = mark;
  const number = typeof value === "string" && value[0] === "'" && isFileMarkName(value[1]) ? buffer.number : 0;
  return new List([number, position.line, columnIn(unit, buffer, position), position.offset]);
}

function getCursor(editor: Editor, id: Value | undefined, unit: Unit): List {
  const window = id === undefined ? editor.window : findWindow(editor, toNumber(id));
  if (window === undefined) return new List([0, 0, 0, 0, 0]);
  const { cursor } = window;
  const wanted = window.wantedColumn ?? screenColumns(editor, window, cursor).cursor;
  return new List([
    0,
    cursor.line,
    columnIn(unit, window.buffer, cursor),
    cursor.offset,
    Math.min(wanted + 1, MAX_COLUMN),
  ]);
}

/** From `[line, column, offset, wanted]`, where line 0 stands for the cursor's when counting characters. */
function positionOf(editor: Editor, buffer: Buffer, numbers: readonly number[], unit: Unit): Position {
  const [line, given, offset = 0] = numbers;
  const index = given >= MAX_COLUMN ? given : Math.max(given - 1, 0);
  const text = buffer.line(Math.min(line || editor.window.cursor.line, buffer.lineCount));
  return at(line, unit === "bytes" ? index : columnOfCharacter(text, index), Math.max(offset, 0));
}

function moveCursor(editor: Editor, position: Position, wanted: number | undefined): void {
  const { window } = editor;
  window.cursor = position;
  window.wantedColumn = wanted === undefined || wanted < 0 ? undefined : wanted >= MAX_COLUMN ? MAX_COLUMN : wanted - 1;
  clampCursor(editor);
}

function setPosition(editor: Editor, [target, list]: Value[], unit: Unit): number {
  const name = toText(target);
  if (!(list instanceof List) || list.items.length < 3 || list.items.length > 5) return -1;
  const [number, ...numbers] = list.items.map((item) => toNumber(item));
  if (number < 0 || numbers[0] < 0 || numbers[1] < 0) return -1;
  if (name !== "." && (name[0] !== "'" || name.length !== 2)) throw vimError("E474");
  const buffer = number === 0 || (name === "." && unit === "bytes") ? editor.buffer : findBuffer(editor, number);
  if (buffer === undefined || (unit === "characters" && !buffer.loaded)) return -1;
  const position = positionOf(editor, buffer, numbers, unit);
  if (name !== ".") return setMark(editor, name[1], position, buffer) ? 0 : -1;
  moveCursor(
    editor,
    position,
    numbers[3] ??
      (editor.window.wantedColumn === undefined ? undefined : Math.min(editor.window.wantedColumn + 1, MAX_COLUMN)),
  );
  return 0;
}

function cursorNumbers(editor: Editor, [first, second, third]: Value[]): number[] {
  if (first instanceof List) {
    const numbers = first.items.map((item) => toNumber(item));
    if (numbers.length < 2 || numbers.length > 4 || numbers[0] < 0 || numbers[1] < 0) throw vimError("E474");
    return numbers;
  }
  const isPlain = (value: Value) => typeof value === "number" || typeof value === "string";
  if (!isPlain(first) || !isPlain(second)) throw vimError("E474");
  const line = lineArgument(editor, first);
  if (line < 0) throw vimError("E475", toText(first));
  return [line, toNumber(second), third === undefined ? 0 : toNumber(third)];
}

function setCursor(editor: Editor, args: Value[], unit: Unit): number {
  const numbers = cursorNumbers(editor, args);
  if (numbers[1] < 0 || numbers[2] < 0) return -1;
  const { cursor } = editor.window;
  const { line, column, offset } = positionOf(editor, editor.buffer, numbers, unit);
  moveCursor(editor, at(line || cursor.line, numbers[1] > 0 ? column : cursor.column, offset), numbers[3]);
  return 0;
}

function virtualColumn(editor: Editor, [value, asList]: Value[]): Value {
  const { window, buffer } = editor;
  const mark = markArgument(editor, value, { dollarIsColumn: true });
  const isValid = mark?.buffer === buffer && mark.position.line <= buffer.lineCount;
  const cells = isValid &&
    screenColumns(editor, window, clampPosition(window, mark.position), { virtual: isVirtualEditing(editor) });
  const first = cells ? columnsAbove(editor, window, mark.position.line) + 1 : 0;
  const [start, end] = cells ? [first + cells.start, first + cells.end] : [0, 0];
  return toBoolean(asList) ? new List([start, end]) : end;
}

function columnOfVirtual(editor: Editor, window: Window | undefined, line: number, screenColumn: number): number {
  if (window === undefined || line < 0 || line > window.buffer.lineCount || screenColumn < 0) return -1;
  const text = window.buffer.line(line);
  const index = columnAtScreenColumn(editor, window, line, Math.max(screenColumn - 1, 0));
  return text === "" ? 0 : Math.min(index, previousCharacter(text, text.length)) + 1;
}

function visualMode({ buffer }: Editor, [clears]: Value[]): string {
  const marks = marksOf(buffer);
  const shape = marks.lastVisualShape;
  if (clears !== undefined && isTruthy(clears)) marks.lastVisualShape = undefined;
  return shape === undefined ? "" : SHAPE_KEYS[shape];
}

function setCharacterSearch(editor: Editor, [given]: Value[]): void {
  const search = normalStateOf(editor).characterSearch;
  const [character, forward, until] = ["char", "forward", "until"].map((key) => expectDict(given, 1).get(key));
  if (character !== undefined) search.character = characterAt(toText(character), 0);
  if (forward !== undefined) search.forward = toNumber(forward) !== 0;
  if (until !== undefined) search.until = toNumber(until) !== 0;
}

/** Each of these comes in a form that counts bytes and one that counts characters. */
function inUnit(unit: Unit, [col, getpos, getcurpos, setpos, cursor]: readonly string[]): Feature {
  return [
    builtin({
      name: col,
      signature: "(expr: string | list<any>, winid?: number): number",
      help: `The column of a position in ${unit}, from 1; 0 if there is no such position.`,
      run: (editor, [value, id]) => inWindow(editor, id, () => column(editor, value, unit)),
    }),
    builtin({
      name: getpos,
      signature: "(expr: string): list<number>",
      help: `A position as [buffer, line, column, offset], with the column in ${unit}.`,
      run: (editor, [value]) => getPosition(editor, value, unit),
    }),
    builtin({
      name: getcurpos,
      signature: "(winid?: number): list<number>",
      help: `The cursor as [0, line, column, offset, wanted column], with the column in ${unit}.`,
      run: (editor, [id]) => getCursor(editor, id, unit),
    }),
    builtin({
      name: setpos,
      signature: "(expr: string, list: list<number>): bool",
      methodBase: 2,
      onError: -1,
      help: `Set the cursor or a mark from a list such as ${getpos}() gives. The result is 0, or -1 on failure.`,
      run: (editor, args) => setPosition(editor, args, unit),
    }),
    builtin({
      name: cursor,
      signature: `(lnum: number | string | list<any>, col?: number, off?: number): ${
        unit === "bytes" ? "number" : "bool"
      }`,
      onError: -1,
      help: `Move the cursor to a line and a column in ${unit}. A zero keeps that part as it is.`,
      run: (editor, args) => setCursor(editor, args, unit),
    }),
  ];
}

export const positionFunctions: Feature = [
  inUnit("bytes", ["col", "getpos", "getcurpos", "setpos", "cursor"]),
  inUnit("characters", ["charcol", "getcharpos", "getcursorcharpos", "setcharpos", "setcursorcharpos"]),
  builtin({
    name: "line",
    signature: "(expr: string, winid?: number): number",
    help: "The line of a position such as '.', '$' or a mark; 0 if there is no such position.",
    run: (editor, [value, id]) => inWindow(editor, id, () => positionArgument(editor, value)?.line ?? 0),
  }),
  builtin({
    name: "virtcol",
    signature: "(expr: string | list<any>, list?: bool): any",
    help: "The last screen column, from 1, of the character at a position; with {list} its first and last.",
    run: virtualColumn,
  }),
  builtin({
    name: "virtcol2col",
    signature: "(winid: number, lnum: number, col: number): number",
    help: "The byte column of the character that covers a screen column in a window's line.",
    run: (editor, args) => {
      const wrong = args.findIndex((value) => typeof value !== "number");
      if (wrong >= 0) throw vimError("E1210", wrong + 1);
      const [id, line, cell] = args.map((value) => toNumber(value));
      return columnOfVirtual(editor, findWindow(editor, id), line, cell);
    },
  }),
  builtin({
    name: "visualmode",
    signature: "(expr?: bool): string",
    methodBase: 0,
    help: "The key of the last Visual mode used in this buffer. A true argument clears it.",
    run: visualMode,
  }),
  builtin({
    name: "getcharsearch",
    signature: "(): dict<any>",
    help: "The character, direction and kind of the last f, F, t or T.",
    run: (editor) => {
      const { character, forward, until } = normalStateOf(editor).characterSearch;
      return Dict.of({ char: character, forward: Number(forward), until: Number(until) });
    },
  }),
  builtin({
    name: "setcharsearch",
    signature: "(dict: dict<any>): void",
    help: "Set what ; and , search for, from a dictionary such as getcharsearch() gives.",
    run: setCharacterSearch,
  }),
];
