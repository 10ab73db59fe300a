/** Picking an item of a popup menu, with keys or the mouse. */
import type { Editor } from "../../model/editor.ts";
import { readKey, unreadKey } from "../../model/input/mod.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { catchUpScreen, indicatorsOf, type PopupMenu, screenOf } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { placeMenu } from "../../view/menus.ts";
import type { Menu } from "./tree.ts";

/** Only the row counts. -1 off the menu and on a separator. */
function indexAtPointer(editor: Editor, shown: PopupMenu, items: readonly Menu[]): number {
  const { row, height } = placeMenu(editor, shown);
  const offset = mousePosition(editor).row - row;
  const index = (shown.first ?? 0) + offset;
  return offset >= 0 && offset < height && !items[index].isSeparator ? index : -1;
}

function follow(editor: Editor, shown: PopupMenu, items: readonly Menu[], key: Bytes): "chosen" | "closed" | undefined {
  const isOneOf = (...keys: Bytes[]) => keys.includes(key);
  const { selected } = shown;
  if (isOneOf(KEYS.enter, KEYS.lineFeed)) return "chosen";
  if (isOneOf(KEYS.escape, KEYS.interrupt)) return "closed";
  // Another click of the right button opens the menu anew, where that click is.
  if (key === KEYS.rightMouse) return unreadKey(editor, key), "closed";
  if (isOneOf("j", KEYS.down, KEYS.scrollWheelDown)) {
    shown.selected = Math.max(selected, items.findIndex((item, index) => index > selected && !item.isSeparator));
  } else if (isOneOf("k", KEYS.up, KEYS.scrollWheelUp)) {
    const previous = items.findLastIndex((item, index) => index < selected && !item.isSeparator);
    if (previous >= 0) shown.selected = previous;
  } else if (isOneOf(KEYS.leftMouse, KEYS.leftDrag, KEYS.rightDrag, KEYS.rightRelease, KEYS.mouseMove)) {
    shown.selected = indexAtPointer(editor, shown, items);
    if (key === KEYS.leftMouse || (key === KEYS.rightRelease && shown.selected >= 0)) return "chosen";
  }
}

export function pickItem(editor: Editor, items: readonly Menu[], atPointer: boolean): Menu | undefined {
  const indicators = indicatorsOf(editor);
  const shown = indicators.popupMenu = {
    items: items.map((item) => ({ text: item.isSeparator ? "" : item.display })),
    selected: -1,
    anchor: atPointer ? { pointer: { ...mousePosition(editor) } } : { textColumn: editor.window.cursor.column },
  };
  const screen = screenOf(editor);
  screen.isStale = true;
  catchUpScreen(editor);
  // The windows stay as they are under the menu, whatever timers do.
  screen.frozen++;
  try {
    for (;;) {
      const outcome = follow(editor, shown, items, readKey(editor, { mappings: "none" }));
      if (outcome !== undefined) return outcome === "chosen" ? items[shown.selected] : undefined;
    }
  } finally {
    screen.frozen--;
    indicators.popupMenu = undefined;
  }
}
