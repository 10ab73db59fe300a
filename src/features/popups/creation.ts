/** The functions that make a popup. They differ only in the options that they start from. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { messageAreaOf } from "../../model/messages/state.ts";
import type { TabPage } from "../../model/tab_page.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { groupId } from "../../syntax/highlight/mod.ts";
import { cursorOnScreen } from "./anchor.ts";
import { reposition } from "./layout.ts";
import { discardPopup, openPopup, setText } from "./lifetime.ts";
import { applyOptions, optionsArgument } from "./options.ts";
import { type Popup, popupsOf, type Role } from "./popup.ts";

type Defaults = (editor: Editor, given: Dict, text: Value) => Record<string, Value>;

const dialog = () => ({ pos: "center", zindex: 200, drag: 1, border: new List(), padding: sidePadding(), mapping: 0 });
const sidePadding = () => new List([0, 1, 0, 1]);

const atCursor: Defaults = (editor, given) => {
  const { row, column } = cursorOnScreen(editor);
  const isBelow = row === 0 || String(given.get("pos") ?? "").startsWith("top");
  return { pos: isBelow ? "topleft" : "botleft", line: isBelow ? row + 2 : row, col: column + 1, moved: "WORD" };
};

const atPointer: Defaults = (editor) => {
  const { row, column } = mousePosition(editor);
  return { pos: row > 0 ? "botleft" : "topleft", line: row > 0 ? row : 2, col: column + 1, mousemoved: "WORD" };
};

/** The first line from which a notification of that height covers no other. */
function freeLine(editor: Editor, height: number): number {
  const boxes = popupsOf(editor).filter(({ role }) => role === "notification").map(({ box }) => box);
  let row = 0;
  for (const box of boxes.sort((a, b) => a.row - b.row)) {
    if (box.row < row + height) row = Math.max(row, box.row + box.height);
  }
  return row + height > editor.options.lines ? 1 : row + 1;
}

const notification: Defaults = (editor, _, text) => ({
  line: freeLine(editor, (text instanceof List ? text.items.length : 1) + 2),
  col: 10,
  minwidth: 20,
  time: 3000,
  tabpage: -1,
  zindex: 300,
  drag: 1,
  highlight: groupId(editor, "PopupNotification") > 0 ? "PopupNotification" : "WarningMsg",
  border: new List(),
  close: "click",
  padding: sidePadding(),
});

const menu: Defaults = () => ({
  ...dialog(),
  wrap: 0,
  cursorline: 1,
  filter: "popup_filter_menu",
});

function bufferToShow(editor: Editor, what: Value): Buffer | undefined {
  if (typeof what === "string" || (what instanceof List && !what.isNull)) return undefined;
  if (typeof what !== "number") throw vimError("E450");
  const buffer = findBuffer(editor, what);
  if (buffer === undefined) throw vimError("E86", what);
  if (buffer.options.buftype === "terminal" && popupsOf(editor).some((popup) => popup.showsTerminal)) {
    throw vimError("E861");
  }
  return buffer;
}

function tabToShowIn(editor: Editor, number: number): TabPage | undefined {
  if (number > editor.tabs.length) throw vimError("E997", number);
  return number === 0 ? editor.tab : editor.tabs[number - 1];
}

function createPopup(editor: Editor, role: Role, what: Value, options: Dict): Popup {
  const buffer = bufferToShow(editor, what);
  const popup = openPopup(editor, role, tabToShowIn(editor, toNumber(options.get("tabpage") ?? 0)), buffer);
  try {
    if (buffer === undefined) setText(editor, popup, what);
    applyOptions(editor, popup, options);
  } catch (error) {
    discardPopup(editor, popup);
    throw error;
  }
  reposition(editor, popup);
  if (popup.showsTerminal) {
    [popup.opener, editor.window] = [editor.window, popup.window];
    messageAreaOf(editor).mustClear = true;
  }
  return popup;
}

function creator(name: string, help: string, defaults: Defaults, role: Role = "plain"): Feature {
  return builtin({
    name,
    signature: "(what: string|number|list<any>, options: dict<any>): number",
    unsafe: true,
    help,
    run(editor, [what, value]) {
      const given = optionsArgument(value);
      const options = Dict.of({ ...defaults(editor, given, what), ...Object.fromEntries(given.entries) });
      return createPopup(editor, role, what, options).window.id;
    },
  });
}

export const creationFunctions: Feature = [
  creator("popup_create", "Open a popup window with some text or a buffer, and give its id.", () => ({})),
  creator("popup_atcursor", "Open a popup above the cursor, which closes when the cursor leaves the WORD.", atCursor),
  creator("popup_beval", "Open a popup above the mouse pointer, which closes when that leaves the WORD.", atPointer),
  creator("popup_dialog", "Open a popup with a border in the middle of the screen.", dialog),
  creator("popup_menu", "Open a popup to choose a line from. Its callback gets the line's number.", menu),
  creator(
    "popup_notification",
    "Show a popup at the top of the screen for three seconds.",
    notification,
    "notification",
  ),
];
