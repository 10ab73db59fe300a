/** Normal mode's keys, and what ties marks, registers and undo to the rest of the editor. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { didLoadBuffer, didSaveVisit, didShowBuffer, didWipeBuffer } from "../../model/buffers/hooks.ts";
import { addBuffer, findBuffer, findBufferByPattern } from "../../model/buffers/mod.ts";
import { didChange, isSandboxed, warnReadOnly } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, runningEvent } from "../../model/events/mod.ts";
import { didSplitWindow } from "../../model/windows/hooks.ts";
import { bufferForMark, copyJumps, marksOf } from "../../model/marks/mod.ts";
import { fileMarksOf, windowMarksOf } from "../../model/marks/store.ts";
import { pauseToRead, showWarning, showWarningInScript, silenceOf } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import {
  type Register,
  registerFromString,
  registersOf,
  specialRegister,
  textRegister,
} from "../../model/registers/mod.ts";
import { slot } from "../../model/slot.ts";
import { timeStamp } from "../../model/test_overrides.ts";
import { sealBlock, undoClock } from "../../model/undo/record.ts";
import { withLock } from "../../model/windows/locks.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { displayOf } from "../../script/format.ts";
import { Float, List } from "../../script/value.ts";
import { MAX_COLUMN } from "../../text/position.ts";
import { noteChangeAtCursor, skipTextChanged } from "./events.ts";
import { editingKeys } from "./keys/editing.ts";
import { horizontalMotions } from "./keys/horizontal.ts";
import { leavingKeys } from "./keys/leaving.ts";
import { lookupKey } from "./keys/lookup.ts";
import { markKeys } from "./keys/marks.ts";
import { textObjects } from "./keys/objects.ts";
import { operators } from "./keys/operators.ts";
import { putKeys } from "./keys/put.ts";
import { structureMotions } from "./keys/structure.ts";
import { verticalMotions } from "./keys/vertical.ts";
import { visualKeys } from "./keys/visual.ts";
import { resetRegisterVariable } from "./read.ts";

const warningOf = slot((_: Buffer) => ({ wasGiven: false }));

function warnOfReadOnly(editor: Editor, buffer: Buffer): void {
  if (warningOf(buffer).wasGiven || runningEvent(editor) !== undefined) return;
  withLock(editor, "currentBuffer", () => fireEvent(editor, "FileChangedRO", { buffer }));
  if (!buffer.options.readonly) return;
  warningOf(buffer).wasGiven = true;
  const text = "W10: Warning: Changing a readonly file";
  if (editor.script.stack.describe() === "" || silenceOf(editor).messages > 0) showWarning(editor, text);
  else showWarningInScript(editor, text);
  pauseToRead(editor);
}

function evaluateRegister(editor: Editor): Register | undefined {
  const { expression } = registersOf(editor);
  if (expression === undefined) return undefined;
  const value = editor.script.evaluate(expression);
  if (value instanceof List) return registerFromString(value.items.map((item) => `${displayOf(item)}\n`).join(""));
  const text = value instanceof Float ? displayOf(value) : toText(value);
  return registerFromString(text, text.endsWith("\n") ? "line" : "character");
}

function setAlternate(editor: Editor, name: string): void {
  const buffer = /^\d/.test(name) ? findBuffer(editor, parseInt(name)) : findBufferByPattern(editor, name);
  if (buffer === undefined) throw vimError("E86", parseInt(name));
  editor.window.alternateBuffer = buffer;
}

function nameRegister(buffer: Buffer | undefined): Register | undefined {
  return buffer?.name === undefined ? undefined : textRegister(buffer.name);
}

export const feature: Feature = [
  [
    editingKeys,
    horizontalMotions,
    leavingKeys,
    lookupKey,
    markKeys,
    operators,
    putKeys,
    structureMotions,
    textObjects,
    verticalMotions,
    visualKeys,
  ],
  specialRegister({ names: "%", read: ({ buffer }) => nameRegister(buffer) }),
  specialRegister({
    names: "#",
    read: ({ window }) => nameRegister(window.alternateBuffer),
    write: (editor, _name, { lines }) => setAlternate(editor, lines[0]),
  }),
  specialRegister({
    names: "=",
    read: evaluateRegister,
    write: (editor, _name, { lines }) => void (registersOf(editor).expression = lines.join("\n")),
  }),
  provide(warnReadOnly, warnOfReadOnly),
  provide(isSandboxed, (editor) => editor.script.sandbox > 0),
  provide(undoClock, timeStamp),
  provide(bufferForMark, (editor, file) => addBuffer(editor, file, { listed: false })),
  listen(didSplitWindow, (_editor, original, window) => copyJumps(original, window)),
  listen(didSaveVisit, (_editor, window) => {
    const marks = marksOf(window.buffer);
    marks.lastCursor = window.cursor;
    marks.lastChangeIndex = windowMarksOf(window).changeIndex;
  }),
  listen(didShowBuffer, (_editor, window) => {
    windowMarksOf(window).changeIndex = marksOf(window.buffer).lastChangeIndex;
  }),
  onOptionChange(
    ["tabstop", "vartabstop", "virtualedit", "list", "linebreak", "breakindent", "showbreak", "wrap", "display"],
    ({ window }) => void (window.wantedColumn = window.wantedColumn === MAX_COLUMN ? MAX_COLUMN : undefined),
  ),
  listen(didChange, noteChangeAtCursor),
  listen(didLoadBuffer, (_editor, buffer) => {
    skipTextChanged(buffer);
    warningOf(buffer).wasGiven = false;
  }),
  listen(didWipeBuffer, (editor, buffer) => {
    for (const [name, mark] of fileMarksOf(editor)) if (mark.buffer === buffer) fileMarksOf(editor).delete(name);
  }),
  onOptionChange("undolevels", (editor) => sealBlock(editor.buffer)),
  onOptionChange("readonly", (editor) => void (warningOf(editor.buffer).wasGiven = false)),
  onOptionChange("clipboard", resetRegisterVariable),
];
