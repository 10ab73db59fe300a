/** The argument list: the global one, and those that `:arglocal` gives to windows. */
import type { Bytes } from "../../text/bytes.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { isSameFile } from "../paths/resolve.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import { addBuffer } from "./list.ts";

export interface Argument {
  readonly name: Bytes;
  buffer: Buffer;
}

export interface ArgumentList {
  /** 0 for the global list. */
  readonly id: number;
  entries: Argument[];
}

export interface ArgumentState {
  readonly global: ArgumentList;
  lastId: number;
  /** The last file has been edited, so quitting needs no warning. */
  sawLast: boolean;
  /** The list is being worked through, and may not change (E1156). */
  locked: boolean;
}

export const argumentStateOf = slot((_: Editor): ArgumentState => ({
  global: { id: 0, entries: [] },
  lastId: 0,
  sawLast: false,
  locked: false,
}));

/** `strayed`: the window shows another file than the one at `index`. */
export const argumentCursor = slot((_: Window): { local?: ArgumentList; index: number; strayed: boolean } => ({
  index: 0,
  strayed: false,
}));

export function argumentsOf(editor: Editor, window: Window = editor.window): ArgumentList {
  return argumentCursor(window).local ?? argumentStateOf(editor).global;
}

/** From 0. */
export function argumentIndex(window: Window): number {
  return argumentCursor(window).index;
}

export function copyArguments(from: Window, to: Window): void {
  Object.assign(argumentCursor(to), argumentCursor(from));
}

/** Also adds its buffer to the buffer list. */
export function makeArgument(editor: Editor, name: Bytes, reuseCurrent = false): Argument {
  return { name, buffer: addBuffer(editor, name, { reuseCurrent }) };
}

/** It follows the buffer when that is renamed or the directory changes. */
export function argumentName({ name, buffer }: Argument): Bytes {
  return (buffer.valid ? buffer.name : undefined) ?? name;
}

export function isArgument(editor: Editor, argument: Argument | undefined, buffer: Buffer): boolean {
  if (!argument || argument.buffer === buffer) return argument !== undefined;
  return buffer.fullPath !== undefined && isSameFile(editor, argumentName(argument), buffer.fullPath);
}

export function checkArgumentIndex(editor: Editor, window: Window): void {
  const cursor = argumentCursor(window);
  const state = argumentStateOf(editor);
  const { entries } = argumentsOf(editor, window);
  cursor.strayed = entries.length > 1 && !isArgument(editor, entries[cursor.index], window.buffer);
  if (cursor.local || state.sawLast) return;
  const isLastIndex = cursor.index === entries.length - 1;
  state.sawLast = cursor.strayed ? !isLastIndex && isArgument(editor, entries.at(-1), window.buffer) : isLastIndex;
}

/** " (2 of 5)", or nothing unless there are several files. */
export function argumentStatus(editor: Editor, window: Window = editor.window, sayFile = false): Bytes {
  const { length } = argumentsOf(editor, window).entries;
  const { index, strayed } = argumentCursor(window);
  return length <= 1 ? "" : ` (${sayFile ? "file " : ""}${strayed ? `(${index + 1})` : index + 1} of ${length})`;
}
