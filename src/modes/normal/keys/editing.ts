/** Commands that change text without a motion, undo, and repeating. */
import { feedRegister } from "../../../edit/macro.ts";
import { convertCase } from "../../../edit/operators/case.ts";
import { addAtCursor } from "../../../edit/operators/increment.ts";
import { joinLines } from "../../../edit/operators/join.ts";
import { vimError } from "../../../errors/error.ts";
import { clampCursor } from "../../../model/cursor/mod.ts";
import { beginChange, spliceLine } from "../../../model/edit.ts";
import type { Editor } from "../../../model/editor.ts";
import {
  applyLangmap,
  executingRegister,
  inputOf,
  openCommandWindow,
  readPlainKey,
  recordingRegister,
  replayRedo,
  startRecording,
  startRedo,
  stopRecording,
} from "../../../model/input/mod.ts";
import { noteChangeAt, setChangeMarks } from "../../../model/marks/mod.ts";
import { getRegister, registersOf, setRegister, textRegister } from "../../../model/registers/mod.ts";
import { redo, undo, undoInTime, undoLine } from "../../../model/undo/travel.ts";
import type { Feature } from "../../../model/wiring.ts";
import { isUpper } from "../../../text/ascii.ts";
import { stringToLine } from "../../../text/bytes.ts";
import { KEYS } from "../../../text/keys.ts";
import { at } from "../../../text/position.ts";
import { characterLength } from "../../../text/utf8.ts";
import { askForExpression } from "../../entry.ts";
import { type KeyCall, normalKey } from "../key.ts";
import { operateOnMotion } from "../operate.ts";
import { entryFor } from "../table.ts";
import { replaceCharacters } from "./replace.ts";

function join(editor: Editor, { keys, times }: KeyCall): boolean {
  const available = editor.buffer.lineCount - editor.window.cursor.line + 1;
  if (available < 2 && times <= 2) return false;
  const count = Math.min(Math.max(times, 2), available);
  startRedo(editor, { count, keys });
  joinLines(editor, count, { spaces: keys === "J", comments: true });
  return true;
}

function toggleCase(editor: Editor, call: KeyCall): boolean {
  const { window, buffer, options } = editor;
  if (options.tildeop) return operateOnMotion(editor, { ...entryFor(editor, "normal", "g~"), keys: "~" }, call);
  const wraps = options.whichwrap.includes("~");
  if (window.cursorLine === "" && !wraps) return false;
  startRedo(editor, { count: call.count, keys: "~" });
  const start = window.cursor;
  const { changedTick } = buffer;
  for (let left = call.times; left > 0;) {
    const { cursor: { line, column }, cursorLine } = window;
    let end = column;
    for (; left > 0 && end < cursorLine.length; left--) end += characterLength(cursorLine, end);
    const toggled = convertCase(editor, cursorLine.slice(column, end), "toggle");
    beginChange(editor, buffer, line);
    if (toggled !== cursorLine.slice(column, end)) spliceLine(editor, buffer, line, column, end - column, toggled);
    const goesOn = end >= cursorLine.length && wraps && line < buffer.lineCount;
    window.cursor = goesOn ? at(line + 1) : at(line, column + toggled.length);
    if (!goesOn) break;
    if (end === column) left--;
  }
  window.wantedColumn = undefined;
  clampCursor(editor);
  if (buffer.changedTick === changedTick) return true;
  noteChangeAt(editor, buffer, start);
  setChangeMarks(editor, start, at(window.cursor.line, Math.max(window.cursor.column - 1, 0)));
  return true;
}

function repeatChange(editor: Editor, { count }: KeyCall): boolean {
  const isInsertionOpen = editor.resumeMode !== undefined && !inputOf(editor).movedInInsert;
  return replayRedo(editor, count, isInsertionOpen ? "previous" : "current");
}

function finishRecording(editor: Editor, name: string): void {
  const file = registersOf(editor);
  const { unnamed } = file;
  const recorded = stringToLine(stopRecording(editor));
  const keys = editor.resumeMode === undefined ? recorded : recorded.replace(/\x0f$/, "");
  const old = isUpper(name) ? getRegister(editor, name) : undefined;
  const contents = old &&
    { shape: old.shape, width: old.width, lines: [...old.lines.slice(0, -1), old.lines.at(-1) + keys] };
  setRegister(editor, name.toLowerCase(), contents ?? textRegister(keys));
  file.unnamed = unnamed;
}

function record(editor: Editor): boolean {
  // In a macro it does nothing, and takes no second key.
  if (executingRegister(editor) !== undefined) return true;
  const active = recordingRegister(editor);
  if (active !== undefined) {
    finishRecording(editor, active);
    return true;
  }
  const name = applyLangmap(editor, readPlainKey(editor));
  if (name === ":" || name === "/" || name === "?") {
    if (editor.commandWindow !== undefined) throw vimError("E1292");
    openCommandWindow(editor, name as ":" | "/" | "?");
  } else if (!/^[a-zA-Z\d"]$/.test(name)) return name === KEYS.escape;
  else startRecording(editor, name);
  return true;
}

function undoing(
  action: (editor: Editor, times: number) => boolean | void,
): (editor: Editor, call: KeyCall) => boolean | void {
  return (editor, { times }) => {
    const result = action(editor, times);
    editor.window.wantedColumn = undefined;
    return result;
  };
}

const normal = { modes: ["normal"] } as const;

export const editingKeys: Feature = [
  normalKey({ ...normal, keys: ["J", "gJ"], help: "Join lines; with gJ without changing blanks.", run: join }),
  normalKey({
    ...normal,
    keys: "~",
    help: "Switch the case of characters, or with 'tildeop' of a motion's text.",
    run: toggleCase,
  }),
  normalKey({
    ...normal,
    keys: "r",
    argument: "text",
    help: "Replace characters by the one typed next.",
    run: replaceCharacters,
  }),
  normalKey({
    ...normal,
    keys: ["<C-A>", "<C-X>"],
    repeatable: true,
    help: "Add the count to, or subtract it from, the number at or after the cursor.",
    run: (editor, { keys, times }) => addAtCursor(editor, keys === "<C-A>" ? times : -times),
  }),
  normalKey({ ...normal, keys: ["u", "<Undo>"], help: "Undo changes.", run: undoing(undo) }),
  normalKey({ ...normal, keys: "<C-R>", help: "Redo changes that were undone.", run: undoing(redo) }),
  normalKey({ ...normal, keys: "U", help: "Undo all the latest changes to one line.", run: undoLine }),
  normalKey({
    ...normal,
    keys: "g-",
    help: "Go to an earlier state of the text.",
    run: (editor, { times }) => undoInTime(editor, -times, "changes"),
  }),
  normalKey({
    ...normal,
    keys: "g+",
    help: "Go to a later state of the text.",
    run: (editor, { times }) => undoInTime(editor, times, "changes"),
  }),
  normalKey({ ...normal, keys: ".", help: "Repeat the last change.", run: repeatChange }),
  normalKey({
    keys: "q",
    help: "Start recording keys into a register, or stop. q: and q/ open the command-line window.",
    run: record,
  }),
  normalKey({
    keys: "@",
    argument: "name",
    help: "Run a register's text as keys.",
    run: (editor, { character, times }) =>
      (character === "=" && !askForExpression(editor)) || feedRegister(editor, character, { times }),
  }),
];
