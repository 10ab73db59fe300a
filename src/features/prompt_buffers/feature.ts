/** Buffers with 'buftype' "prompt": the user types on the last line, after a prompt, and a callback gets each line. */
import { typingOf } from "../../edit/insert/state.ts";
import type { Buffer } from "../../model/buffer.ts";
import { bufferArgument } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { appendLines, setLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { keyModifiers, stuffKeys } from "../../model/input/mod.ts";
import { slot } from "../../model/slot.ts";
import { didEnterWindow, willLeaveWindow } from "../../model/windows/hooks.ts";
import type { Window } from "../../model/window.ts";
import { type Declaration, type Feature, listen } from "../../model/wiring.ts";
import { insertionOf } from "../../modes/insert/insertion.ts";
import { type Exit, insertKey, willReadInsertKey } from "../../modes/insert/key.ts";
import { toText } from "../../script/convert.ts";
import type { Funcref, Value } from "../../script/value.ts";
import { lineToString } from "../../text/bytes.ts";
import { MODIFIER } from "../../text/keys.ts";
import { at } from "../../text/position.ts";

const promptOf = slot((_: Buffer) => ({
  text: "% ",
  callback: undefined as Funcref | undefined,
  interrupt: undefined as Funcref | undefined,
  /** Its window was left from Insert mode, which goes on when it is entered again. */
  wasInserting: false,
}));

function isInPrompt({ buffer }: Editor): boolean {
  return buffer.options.buftype === "prompt";
}

function keepCursorAfterPrompt(editor: Editor): void {
  if (!isInPrompt(editor)) return;
  const { buffer, window } = editor;
  const { text } = promptOf(buffer);
  const last = buffer.line(buffer.lineCount);
  if (last === "" && text !== "") setLine(editor, buffer, buffer.lineCount, text);
  else if (!last.startsWith(text)) appendLines(editor, buffer, buffer.lineCount, [text]);
  const { lineCount: line } = buffer;
  // From the end of an earlier line, as after `A`, the cursor goes to the end of the last.
  const column = window.cursor.line < line && window.cursor.column >= window.cursorLine.length
    ? Infinity
    : window.cursor.column;
  window.cursor = at(line, Math.min(Math.max(column, text.length), buffer.line(line).length));
  typingOf(editor).start = typingOf(editor).limit = at(line, text.length);
}

function submit(editor: Editor): Exit | undefined {
  const { buffer } = editor;
  const { text, callback } = promptOf(buffer);
  const typed = buffer.line(buffer.lineCount).slice(text.length);
  appendLines(editor, buffer, buffer.lineCount, [""]);
  editor.window.cursor = at(buffer.lineCount);
  if (callback) editor.script.call(callback, [lineToString(typed)]);
  return isInPrompt(editor) ? undefined : "stop";
}

function leaveWindow(editor: Editor, { buffer }: Window): void {
  if (buffer.options.buftype !== "prompt") return;
  promptOf(buffer).wasInserting = editor.resumeMode !== undefined || editor.mode === "insert";
  editor.resumeMode = undefined;
  if (editor.mode === "insert") insertionOf(editor).stopRequested = true;
}

function enterWindow(editor: Editor, { buffer }: Window): void {
  if (buffer.options.buftype !== "prompt" || !promptOf(buffer).wasInserting) return;
  if (editor.mode === "insert") insertionOf(editor).stopRequested = false;
  else editor.resumeMode = "insert";
}

/** The setters pass over a value of the wrong type in silence. */
function bufferToSet(editor: Editor, which: Value): Buffer | undefined {
  return typeof which === "object" ? undefined : bufferArgument(editor, which);
}

function callbackSetter(name: string, field: "callback" | "interrupt", help: string): Declaration {
  return builtin({
    name,
    signature: "(buf: buffer, expr: any): number",
    unsafe: true,
    help,
    run: (editor, [which, callback]) => {
      const buffer = bufferToSet(editor, which);
      if (buffer) promptOf(buffer)[field] = editor.script.toCallback(callback);
    },
  });
}

export const feature: Feature = [
  listen(willReadInsertKey, keepCursorAfterPrompt),
  listen(willLeaveWindow, leaveWindow),
  listen(didEnterWindow, enterWindow),
  insertKey({
    keys: ["<CR>", "<NL>"],
    when: isInPrompt,
    help: "In a prompt buffer, hand the line to its callback.",
    run: submit,
  }),
  insertKey({
    keys: "<C-C>",
    when: (editor) => isInPrompt(editor) && promptOf(editor.buffer).interrupt !== undefined,
    help: "In a prompt buffer, call its interrupt callback.",
    run: (editor) => {
      editor.script.call(promptOf(editor.buffer).interrupt!, []);
      return isInPrompt(editor) ? undefined : "stop";
    },
  }),
  insertKey({
    keys: "<C-W>",
    when: (editor) => isInPrompt(editor) && !(keyModifiers(editor) & MODIFIER.shift),
    help: "In a prompt buffer, start a window command.",
    run: (editor, key) => (stuffKeys(editor, key), "oneCommandInPlace"),
  }),
  callbackSetter("prompt_setcallback", "callback", "Set the function that gets each line typed in a prompt buffer."),
  callbackSetter("prompt_setinterrupt", "interrupt", "Set the function that CTRL-C calls in a prompt buffer."),
  builtin({
    name: "prompt_setprompt",
    signature: "(buf: buffer, text: string): void",
    unsafe: true,
    help: "Set the prompt of a prompt buffer.",
    run: (editor, [which, text]) => {
      const buffer = bufferToSet(editor, which);
      if (buffer) promptOf(buffer).text = toText(text);
    },
  }),
  builtin({
    name: "prompt_getprompt",
    signature: "(buf: buffer): string",
    help: "The prompt of a prompt buffer; empty for any other.",
    run: (editor, [which]) => {
      const buffer = bufferArgument(editor, which);
      return buffer?.options.buftype === "prompt" ? promptOf(buffer).text : "";
    },
  }),
];
