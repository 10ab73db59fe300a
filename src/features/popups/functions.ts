/** The functions that ask about a popup, change it or close it. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { noteBackgroundChange } from "../../model/event_loop/callback.ts";
import { killTerminalJob } from "../../model/jobs/ports.ts";
import { bottomLine } from "../../model/viewport/mod.ts";
import { windowById } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { filterMenu, filterYesNo } from "./filters.ts";
import { reposition } from "./layout.ts";
import { closePopup, discardPopup, setText } from "./lifetime.ts";
import { applyOptions, applyPlacement, describeOptions, optionsArgument } from "./options.ts";
import { type Popup, popupAt, popupOf, popupsInTab, popupWithRole } from "./popup.ts";

function popupArgument(editor: Editor, id: Value): Popup | undefined {
  const window = windowById(editor, toNumber(id));
  if (window && window.kind !== "popup") throw vimError("E993", window.id);
  return window && popupOf(editor, window);
}

/** A function that does something to the popup of its first argument, if that still exists. */
function change(
  name: string,
  rest: string,
  help: string,
  run: (editor: Editor, popup: Popup, value: Value) => void,
): Feature {
  return builtin({
    name,
    signature: `(id: number${rest}): void`,
    help,
    run(editor, [id, value = 0]) {
      const popup = popupArgument(editor, id);
      if (popup) run(editor, popup, value);
      if (popup?.window.valid) reposition(editor, popup);
      noteBackgroundChange(editor);
      return 0;
    },
  });
}

function query(name: string, type: string, help: string, describe: (editor: Editor, popup: Popup) => Dict): Feature {
  return builtin({
    name,
    signature: `(id: number): dict<${type}>`,
    help,
    run(editor, [id]) {
      const popup = popupArgument(editor, id);
      return popup ? describe(editor, popup) : new Dict();
    },
  });
}

function filter(name: string, help: string, run: typeof filterMenu): Feature {
  return builtin({
    name,
    signature: "(id: number, key: string): bool",
    help,
    run(editor, [id, key]) {
      const popup = popupArgument(editor, id);
      return popup !== undefined && run(editor, popup, toText(key));
    },
  });
}

function describePosition(editor: Editor, popup: Popup): Dict {
  const { window, box } = popup;
  const [, right, , left] = popup.insets;
  return Dict.of({
    line: box.row + 1,
    col: Math.max(0, box.column) + 1,
    width: left + window.width + right + Math.min(0, box.column),
    height: box.height,
    core_line: window.row + 1,
    core_col: window.column + 1,
    core_width: window.width,
    core_height: window.height,
    firstline: window.topLine,
    lastline: bottomLine(editor, window),
    scrollbar: Number(popup.hasScrollbar),
    visible: Number(!popup.hidden && !popup.isOutOfSight && (popup.tab ?? editor.tab) === editor.tab),
  });
}

function clear(editor: Editor, force: boolean): void {
  const current = popupOf(editor, editor.window);
  if (current && !force) throw vimError(current.showsTerminal ? "E863" : "E994");
  for (const popup of popupsInTab(editor)) {
    if (popup.showsTerminal) killTerminalJob(editor, popup.window.buffer);
    discardPopup(editor, popup);
  }
}

export const popupFunctions: Feature = [
  change("popup_close", ", result?: any", "Close a popup, and give the result to its callback.", closePopup),
  change("popup_hide", "", "Take a popup off the screen, but keep it.", (_, popup) => {
    if (popup.showsTerminal) throw vimError("E863");
    popup.hidden = true;
  }),
  change("popup_show", "", "Put a hidden popup back on the screen.", (_, popup) => void (popup.hidden = false)),
  change("popup_settext", ", text: string|list<any>", "Replace the text of a popup.", (editor, popup, text) => {
    if (typeof text !== "string" && !(text instanceof List)) throw vimError("E1222", 2);
    setText(editor, popup, text);
  }),
  change(
    "popup_move",
    ", options: dict<any>",
    "Change the place of a popup, or the limits of its size.",
    (editor, popup, options) => applyPlacement(editor, popup, optionsArgument(options)),
  ),
  change(
    "popup_setoptions",
    ", options: dict<any>",
    "Change some options of a popup.",
    (editor, popup, options) => applyOptions(editor, popup, optionsArgument(options)),
  ),
  query("popup_getoptions", "any", "The options of a popup.", describeOptions),
  query("popup_getpos", "number", "Where a popup is on the screen, and how large.", describePosition),
  filter("popup_filter_menu", "A filter in which j and k select a line, Enter accepts it and Esc cancels.", filterMenu),
  filter("popup_filter_yesno", "A filter that closes the popup with 1 for y, and with 0 for n.", filterYesNo),
  builtin({
    name: "popup_clear",
    signature: "(force?: bool): void",
    help: "Close all popups of this tab page without calling their callbacks.",
    run: (editor, [force]) => (clear(editor, toBoolean(force ?? 0)), 0),
  }),
  builtin({
    name: "popup_list",
    signature: "(): list<number>",
    help: "The ids of the popups of this tab page.",
    run: (editor) =>
      new List(popupsInTab(editor).filter(({ role }) => role !== "balloon").map(({ window }) => window.id)),
  }),
  builtin({
    name: "popup_locate",
    signature: "(row: number, column: number): number",
    help: "The id of the topmost popup at a place on the screen, or 0.",
    run: (editor, [row, column]) =>
      popupAt(editor, { row: toNumber(row) - 1, column: toNumber(column) - 1 })?.window.id ?? 0,
  }),
  ([["echo", "messages"], ["info", "info"], ["preview", "preview"]] as const).map(([name, role]) =>
    builtin({
      name: `popup_find${name}`,
      signature: "(): number",
      help: `The id of the ${role} popup, or 0 if there is none.`,
      run: (editor) => popupWithRole(editor, role)?.window.id ?? 0,
    })
  ),
];
