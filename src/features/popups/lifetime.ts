/** Opening popups, filling them with text and closing them. */
import { commandLineRow, messageAreaOf } from "../../model/messages/state.ts";
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { addBuffer, loadBuffer, wipeBuffer } from "../../model/buffers/mod.ts";
import { releaseBuffer } from "../../model/buffers/unload.ts";
import { forgetWindow } from "../../model/buffers/visits.ts";
import { replaceText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { eventSource } from "../../model/event_loop/mod.ts";
import { noteBackgroundChange, runInBackground } from "../../model/event_loop/callback.ts";
import { withoutEvents } from "../../model/events/fire.ts";
import { bufferOptionsFrom, defaultOptions } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import type { TabPage } from "../../model/tab_page.ts";
import { Window } from "../../model/window.ts";
import { makeCurrent } from "../../model/windows/enter.ts";
import { floatingWindows } from "../../model/windows/mod.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { addProperty, removeProperties } from "../text_properties/placing.ts";
import { Popup, popupsOf, type Role } from "./popup.ts";

/** The numbers of wiped popup buffers. Popups come and go so often that they would drive the numbers up. */
const spareNumbers = slot((_: Editor): number[] => []);

function makeBuffer(editor: Editor): Buffer {
  const { lastBufferNumber } = editor;
  const spare = spareNumbers(editor).pop();
  if (spare !== undefined) editor.lastBufferNumber = spare - 1;
  const buffer = withoutEvents(editor, () => addBuffer(editor, undefined, { listed: false }));
  if (spare !== undefined) {
    editor.lastBufferNumber = lastBufferNumber;
    editor.buffers.sort((a, b) => a.number - b.number);
  }
  Object.assign(buffer, { loaded: true, neverLoaded: false, hasOwnOptions: true });
  Object.assign(buffer.options, bufferOptionsFrom(defaultOptions()), {
    buftype: "popup",
    bufhidden: "hide",
    buflisted: false,
    swapfile: false,
    undolevels: -1,
  });
  return buffer;
}

export function openPopup(editor: Editor, role: Role, tab: TabPage | undefined, shown?: Buffer): Popup {
  if (shown) loadBuffer(editor, shown);
  const window = new Window(++editor.lastWindowId, shown ?? makeBuffer(editor), defaultOptions());
  window.kind = "popup";
  Object.assign(window.options, { scrolloff: 0, signcolumn: "no" });
  const popup = new Popup(window, tab, role);
  popup.ownsBuffer = shown === undefined;
  floatingWindows(editor).push(window);
  popupsOf(editor).unshift(popup);
  noteBackgroundChange(editor);
  return popup;
}

export function setLines(editor: Editor, { window: { buffer } }: Popup, lines: readonly Bytes[]): void {
  removeProperties(buffer, { first: 1, last: buffer.lineCount }, () => true, true);
  replaceText(editor, buffer, { line: 1, count: buffer.lineCount, lines: lines.length > 0 ? [...lines] : [""] });
  noteBackgroundChange(editor);
}

function addProperties(editor: Editor, buffer: Buffer, line: number, properties: Value): void {
  if (!(properties instanceof List)) throw vimError("E714");
  for (const property of properties.items) {
    if (!(property instanceof Dict)) throw vimError("E715");
    addProperty(editor, buffer, line, toNumber(property.get("col") ?? 0), property);
  }
}

/** A string, a list of strings, or a list of dictionaries with "text" and "props". */
export function setText(editor: Editor, popup: Popup, text: Value): void {
  const items = text instanceof List ? text.items : [toText(text)];
  if (items.length === 0 || typeof items[0] === "string") {
    return setLines(editor, popup, items.map((item) => typeof item === "string" ? stringToLine(item) : ""));
  }
  const lines = items.map((item, index) => {
    if (!(item instanceof Dict)) throw vimError("E1284", index + 1);
    return item;
  });
  setLines(editor, popup, lines.map((line) => stringToLine(toText(line.get("text") ?? ""))));
  lines.forEach((line, index) =>
    addProperties(editor, popup.window.buffer, index + 1, line.get("props") ?? new List())
  );
}

function remove<Item>(items: Item[], item: Item): void {
  if (items.includes(item)) items.splice(items.indexOf(item), 1);
}

function giveFocusBack(editor: Editor, { window, opener }: Popup): void {
  if (editor.window !== window) return;
  makeCurrent(editor, opener && editor.tab.windows.includes(opener) ? opener : editor.tab.frame.firstWindow);
}

/** A message that the popup reached down to does not come back when the popup moves or goes. */
export function uncoverCommandLine(editor: Editor, { box }: Popup): void {
  if (box.row + box.height >= commandLineRow(editor)) messageAreaOf(editor).mustClear = true;
}

/** Without calling its callback. */
export function discardPopup(editor: Editor, popup: Popup): void {
  const { window, window: { buffer } } = popup;
  if (!window.valid) return;
  giveFocusBack(editor, popup);
  uncoverCommandLine(editor, popup);
  window.valid = false;
  remove(popupsOf(editor), popup);
  remove(floatingWindows(editor), window);
  if (popup.ownsBuffer && buffer.options.buftype === "popup" && buffer.valid) {
    buffer.options.modified = false;
    withoutEvents(editor, () => wipeBuffer(editor, buffer));
    if (!buffer.valid) spareNumbers(editor).push(buffer.number);
  } else releaseBuffer(editor, buffer, "keep", { window, closing: true });
  forgetWindow(editor, window);
  noteBackgroundChange(editor);
}

export function closePopup(editor: Editor, popup: Popup, result: Value): void {
  if (editor.window === popup.window && !popup.showsTerminal) throw vimError("E994");
  const { callback, isClosing } = popup;
  popup.isClosing = true;
  giveFocusBack(editor, popup);
  try {
    if (callback && !isClosing) editor.script.call(callback, [popup.window.id, result]);
  } finally {
    discardPopup(editor, popup);
  }
}

/** Closes it for a reason of the editor's own, so that a failing callback stops nothing else. */
export function dismissPopup(editor: Editor, popup: Popup, result = -1): void {
  if (popup.window.valid) runInBackground(editor, () => closePopup(editor, popup, result));
}

export const expirySource = eventSource({
  watch(editor, interest) {
    for (const { expiry } of popupsOf(editor)) if (expiry < Infinity) interest.wakeAt(expiry);
  },
  dispatch(editor) {
    for (const popup of popupsOf(editor).filter(({ expiry }) => expiry <= editor.host.now())) {
      popup.expiry = Infinity;
      if (popup.role !== "messages") dismissPopup(editor, popup, 0);
      else {
        popup.hidden = true;
        noteBackgroundChange(editor);
      }
    }
  },
});
