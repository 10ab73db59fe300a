/** The popups that the editor opens by itself: for previews, for the info of a completion, and for `:echowindow`. */
import { vimError } from "../../errors/error.ts";
import { appendLines } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { hasItem } from "../../model/options/values.ts";
import { shortPath } from "../../model/paths/mod.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { type Bytes, encodeUtf8 } from "../../text/bytes.ts";
import { groupId } from "../../syntax/highlight/mod.ts";
import { placeMenu } from "../../view/menus.ts";
import type { Item } from "../insert_completion/state.ts";
import { cursorOnScreen } from "./anchor.ts";
import { clamp, reposition } from "./layout.ts";
import { openPopup, setLines } from "./lifetime.ts";
import { setLifetime } from "./options.ts";
import { type Popup, popupWithRole } from "./popup.ts";

const NARROWEST_INFO = 10;
const MESSAGE_SECONDS = 3;

type Settings = Partial<Record<"height" | "width" | "highlight" | "border" | "align", Bytes>>;

export function parseSettings(editor: Editor, option: "previewpopup" | "completepopup"): Settings {
  const value = editor.options[option];
  const item = option === "previewpopup"
    ? /^(?:(?:height|width):\d+|highlight:.*|border:(?:on|off))$/
    : /^(?:(?:height|width):\d+|highlight:.*|border:(?:on|off)|align:(?:item|menu))$/;
  const items = value === "" ? [] : value.replace(/,$/, "").split(",");
  if (!items.every((text) => item.test(text))) throw vimError("E474");
  return Object.fromEntries(items.map((text) => text.split(":")));
}

function dress(popup: Popup, { height = "0", width = "0", highlight = "", border }: Settings): void {
  const size = border === "off" ? 0 : 1;
  Object.assign(popup, { maxheight: Number(height), maxwidth: Number(width), drag: true, resize: true });
  popup.border = [size, size, size, size];
  popup.close = size ? "button" : "none";
  popup.window.options.wincolor = highlight;
}

/** It goes above the cursor if it fits there. */
export function enterPreview(editor: Editor): boolean {
  const known = popupWithRole(editor, "preview");
  const popup = known ?? openPopup(editor, "preview", editor.tab);
  if (known === undefined) {
    dress(popup, parseSettings(editor, "previewpopup"));
    Object.assign(popup, { minheight: popup.maxheight, minwidth: popup.maxwidth });
    popup.window.options.previewwindow = true;
    Object.assign(popup.window.buffer.options, { buftype: "", bufhidden: "wipe" });
  }
  const { row, column } = cursorOnScreen(editor);
  const col = Math.min(column + 1, editor.options.columns - popup.minwidth - 1);
  Object.assign(popup, { pos: row > 0 ? "botleft" : "topleft", line: row || 2, col: Math.max(1, col), hidden: false });
  popup.opener = editor.window;
  reposition(editor, popup);
  editor.window = popup.window;
  return known === undefined;
}

export function showInfo(editor: Editor, item: Item | undefined): boolean {
  let popup = popupWithRole(editor, "info");
  if (!item?.info) {
    if (popup) popup.hidden = true;
    return true;
  }
  if (popup === undefined) {
    popup = openPopup(editor, "info", editor.tab);
    dress(popup, parseSettings(editor, "completepopup"));
    popup.padding = [0, 1, 0, 1];
  }
  setLines(editor, popup, item.info.replace(/\n$/, "").split("\n"));
  popup.window.topLine = 1;
  popup.hidden = hasItem(editor.options.completeopt, "popuphidden");
  return true;
}

/** To the right of the menu, unless there is little room and more on its left. */
function placeBesideMenu(editor: Editor, popup: Popup): void {
  const menu = indicatorsOf(editor).popupMenu;
  if (menu === undefined) return void (popup.hidden = true);
  const { row, column, height, width, hasScrollBar } = placeMenu(editor, menu);
  const settings = parseSettings(editor, "completepopup");
  const [top, right, , left] = popup.insets;
  const end = column + width + Number(hasScrollBar);
  const roomRight = editor.options.columns - end;
  const isLeft = roomRight <= 20 && roomRight <= column;
  const room = (isLeft ? column - 1 : roomRight) - left - right;
  if (room < NARROWEST_INFO) return void (popup.hidden = true);
  const isAbove = row < cursorOnScreen(editor).row;
  const item = clamp(menu.selected - (menu.first ?? 0), 0, height - 1);
  const byItem = settings.align !== "menu" && menu.selected >= 0;
  popup.pos = `${isAbove && !byItem ? "bot" : "top"}${isLeft ? "right" : "left"}`;
  popup.col = isLeft ? column - 1 : end + 1;
  popup.line = byItem ? Math.max(1, row + item + 1 - top) : row + (isAbove ? height : 1);
  popup.maxwidth = Math.min(room, Number(settings.width) || room);
}

/** Before a redraw: the menu may have moved, and the preview may show another file. */
export function updateBuiltInPopups(editor: Editor): void {
  const info = popupWithRole(editor, "info");
  if (info && !info.hidden) placeBesideMenu(editor, info);
  const preview = popupWithRole(editor, "preview");
  const path = preview?.window.buffer.fullPath;
  // Editing a file gave the window the options that go with that.
  if (preview) preview.window.options.wincolor ||= parseSettings(editor, "previewpopup").highlight ?? "";
  if (preview && path !== undefined) preview.title = ` ${shortPath(editor, path)} `;
}

export function echoInWindow(editor: Editor, text: Bytes, group: Bytes | undefined, seconds: number): void {
  const known = popupWithRole(editor, "messages");
  const popup = known ?? openPopup(editor, "messages", undefined);
  const { window, window: { buffer } } = popup;
  const { lines, columns, cmdheight } = editor.options;
  Object.assign(popup, {
    pos: "botleft",
    line: lines - cmdheight,
    col: 1,
    minwidth: columns,
    firstline: -1,
    zindex: 300,
  });
  Object.assign(popup, {
    border: [1, 0, 0, 0],
    borderchars: [encodeUtf8("═")],
    close: "click",
    maxheight: lines - cmdheight - 1,
  });
  window.options.wincolor = groupId(editor, "MessageWindow") > 0 ? "MessageWindow" : group ?? "WarningMsg";
  if (known && !known.hidden) appendLines(editor, buffer, buffer.lineCount, text.split("\n"));
  else setLines(editor, popup, text.split("\n"));
  popup.hidden = false;
  setLifetime(editor, popup, 1000 * (seconds || MESSAGE_SECONDS));
  reposition(editor, popup);
}

export function hideMessages(editor: Editor): boolean {
  const popup = popupWithRole(editor, "messages");
  if (!popup || popup.hidden) return false;
  return popup.hidden = true;
}
