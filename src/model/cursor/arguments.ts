/** The ways in which builtin functions are given a line or a position. */
import { vimError } from "../../errors/error.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterLength, countCharacters } from "../../text/utf8.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { getMark, type Mark } from "../marks/mod.ts";
import { bottomLine, scrollToCursor } from "../viewport/mod.ts";

export interface PositionOptions {
  /** `"$"` is the end of the cursor's line, as for `col()`, and not the last line. */
  readonly dollarIsColumn?: boolean;
  /** The column in a list counts characters. The result still counts bytes. */
  readonly characters?: boolean;
}

/** The byte at which character number `index` starts, or the length of the text. */
export function columnOfCharacter(text: Bytes, index: number): number {
  let column = 0;
  for (; index > 0 && column < text.length; index--) column += characterLength(text, column);
  return column;
}

function listPosition({ buffer }: Editor, { items }: List, options: PositionOptions): Position | undefined {
  if (items.length < 2) return undefined;
  const line = toNumber(items[0]);
  if (line < 1 || line > buffer.lineCount) return undefined;
  const text = buffer.line(line);
  const length = options.characters ? countCharacters(text) : text.length;
  const column = items[1] === "$" ? length + 1 : toNumber(items[1]);
  if (column < 1 || column > length + 1) return undefined;
  const offset = items.length > 2 ? toNumber(items[2]) : 0;
  return at(line, options.characters ? columnOfCharacter(text, column - 1) : column - 1, offset);
}

function namedPosition(editor: Editor, name: Bytes, options: PositionOptions): Position | undefined {
  const { window } = editor;
  if (name[0] === ".") return window.cursor;
  if (name === "v") return editor.selection?.anchor ?? window.cursor;
  if (name[0] === "$") {
    return options.dollarIsColumn ? at(window.cursor.line, window.cursorLine.length) : at(window.buffer.lineCount);
  }
  if (options.dollarIsColumn || (!name.startsWith("w0") && !name.startsWith("w$"))) return undefined;
  scrollToCursor(editor, window);
  return at(name[1] === "0" ? window.topLine : bottomLine(editor, window));
}

/** Like {@link positionArgument}, with the buffer that a file mark lies in. */
export function markArgument(editor: Editor, value: Value, options: PositionOptions = {}): Mark | undefined {
  const { buffer } = editor;
  if (value instanceof List) {
    const position = listPosition(editor, value, options);
    return position && { buffer, position };
  }
  const name = toText(value);
  if (name[0] === "'" && (name.length === 2 || !editor.script.isVim9)) return getMark(editor, name[1] ?? "");
  const position = name === "." || !editor.script.isVim9 || name[0] !== "."
    ? namedPosition(editor, name, options)
    : undefined;
  if (position === undefined && editor.script.isVim9) throw vimError("E1209", name);
  return position && { buffer, position };
}

/** Reads `"."`, `"$"`, `"'a"`, `"v"`, `"w0"`, `"w$"` or `[line, column, offset]`. A column can be {@link MAX_COLUMN}. */
export function positionArgument(editor: Editor, value: Value, options?: PositionOptions): Position | undefined {
  return markArgument(editor, value, options)?.position;
}

/** A number, or the line of a named position; 0 if it is neither. With a buffer, only `"$"` has a meaning. */
export function lineArgument(editor: Editor, value: Value, buffer?: Buffer): number {
  if (typeof value === "number") return Math.max(-MAX_COLUMN, Math.min(value, MAX_COLUMN));
  if (buffer !== undefined) return typeof value === "string" && value[0] === "$" ? buffer.lineCount : toNumber(value);
  const line = typeof value === "string" && editor.script.isVim9 ? 0 : toNumber(value);
  return line > 0 || typeof value !== "string" ? line : positionArgument(editor, value)?.line ?? 0;
}
