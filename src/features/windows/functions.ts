/** The functions that find windows and tell of them. */
import { vimError } from "../../errors/error.ts";
import { bufferArgument } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { gutterWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { TabPage } from "../../model/tab_page.ts";
import { bottomLine } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import type { Frame } from "../../model/windows/frame.ts";
import {
  allWindows,
  describeWindow,
  findWindow,
  showsLocationList,
  tabNumber,
  tabOf,
  windowById,
  windowNumber,
} from "../../model/windows/mod.ts";
import { type Direction, neighbourOf } from "../../model/windows/move.ts";
import type { Declaration } from "../../model/wiring.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";

export function windowArgument(editor: Editor, value: Value | undefined, tab?: TabPage): Window | undefined {
  return value === undefined ? editor.window : findWindow(editor, toNumber(value), tab);
}

/** 0 is the current tab page. */
export function tabArgument(editor: Editor, value: Value | undefined): TabPage | undefined {
  const number = value === undefined ? 0 : toNumber(value);
  return number === 0 ? editor.tab : editor.tabs[number - 1];
}

/** What `winnr()` gives for its argument. */
export function numberOfWindow(editor: Editor, tab: TabPage, which: Value | undefined): number {
  const current = tab === editor.tab ? editor.window : tab.window;
  const text = which === undefined ? undefined : toText(which);
  if (text === undefined) return windowNumber(editor, current, tab);
  if (text === "$") return tab.windows.length;
  if (text === "#") return tab.previousWindow ? windowNumber(editor, tab.previousWindow, tab) : 0;
  const step = /^(-?\d+|)([hjkl])$/.exec(text);
  if (!step) throw vimError("E15", text);
  return windowNumber(editor, neighbourOf(editor, current, step[2] as Direction, Math.max(1, Number(step[1]))), tab);
}

function layoutOf({ kind, window, children }: Frame): List {
  return new List([kind === "column" ? "col" : kind, window?.id ?? new List(children.map(layoutOf))]);
}

function windowInfo(editor: Editor, window: Window): Dict {
  const tab = tabOf(editor, window);
  const { buftype } = window.buffer.options;
  const info = Dict.of({
    tabnr: tab ? tabNumber(editor, tab) : 0,
    winnr: tab ? windowNumber(editor, window, tab) : 0,
    winid: window.id,
    height: window.height,
    winrow: window.row + 1,
    topline: window.topLine,
    botline: bottomLine(editor, window),
    winbar: window.toolbarHeight,
    width: window.width,
    wincol: window.column + 1,
    textoff: gutterWidth(editor, window),
    bufnr: window.buffer.number,
    terminal: Number(buftype === "terminal"),
    quickfix: Number(buftype === "quickfix"),
    loclist: Number(buftype === "quickfix" && showsLocationList(editor, window)),
    variables: window.variables,
  });
  describeWindow(editor, window, info);
  return info;
}

function typeOf(editor: Editor, window: Window | undefined): string {
  if (!window) return "unknown";
  if (window.kind === "autocommand") return "autocmd";
  if (window.options.previewwindow) return "preview";
  if (window.kind === "popup") return "popup";
  if (window === editor.commandWindow) return "command";
  return window.buffer.options.buftype !== "quickfix" ? "" : showsLocationList(editor, window) ? "loclist" : "quickfix";
}

/** Sizes are set twice, since setting one disturbs others. */
function restoreCommand({ tab: { windows } }: Editor): string {
  return windows.map(({ height, width }, index) => `:${index + 1}resize ${height}|vert :${index + 1}resize ${width}|`)
    .join("").repeat(2);
}

function measure(name: string, what: string, read: (window: Window) => number): Declaration {
  return builtin({
    name,
    signature: "(nr: number): number",
    onError: -1,
    help: `${what} the window with this number or id, or -1.`,
    run: (editor, [which]) => {
      const window = windowArgument(editor, which);
      return window ? read(window) : -1;
    },
  });
}

export const windowFunctions = [
  measure("winbufnr", "The number of the buffer in", ({ buffer }) => buffer.number),
  measure("winheight", "The height of", ({ height }) => height),
  measure("winwidth", "The width of", ({ width }) => width),
  builtin({
    name: "winnr",
    signature: "(arg?: string): number",
    help: "The number of the current window, of the last ($), the previous (#), or a neighbour (such as 2j).",
    run: (editor, [which]) => numberOfWindow(editor, editor.tab, which),
  }),
  builtin({
    name: "win_getid",
    signature: "(win?: number, tab?: number): number",
    help: "The id of the current window, or of the one with number {win} in tab page {tab}; 0 if there is none.",
    run: (editor, [number, tabNumber]) => {
      if (number === undefined) return editor.window.id;
      const tab = tabNumber === undefined ? editor.tab : editor.tabs[toNumber(tabNumber) - 1];
      return toNumber(number) <= 0 ? 0 : tab ? tab.windows[toNumber(number) - 1]?.id ?? 0 : -1;
    },
  }),
  builtin({
    name: "win_id2win",
    signature: "(id: number): number",
    help: "The number of the window with this id in the current tab page, or 0.",
    run: (editor, [id]) => editor.tab.windows.findIndex((window) => window.id === toNumber(id)) + 1,
  }),
  builtin({
    name: "win_id2tabwin",
    signature: "(id: number): list<number>",
    help: "The numbers of the tab page and the window with this id, or two zeros.",
    run: (editor, [id]) => {
      const window = windowById(editor, toNumber(id));
      const tab = window && tabOf(editor, window);
      return new List(tab ? [tabNumber(editor, tab), windowNumber(editor, window, tab)] : [0, 0]);
    },
  }),
  builtin({
    name: "win_findbuf",
    signature: "(bufnr: number): list<number>",
    help: "The ids of the windows that show a buffer.",
    run: (editor, [number]) => {
      const buffer = toNumber(number) > 0 ? bufferArgument(editor, toNumber(number)) : undefined;
      return new List(allWindows(editor).filter((window) => window.buffer === buffer).map(({ id }) => id));
    },
  }),
  builtin({
    name: "win_gettype",
    signature: "(nr?: number): string",
    help:
      "What kind of window it is: autocmd, command, loclist, popup, preview, quickfix, unknown, or empty for a plain one.",
    run: (editor, [which]) => typeOf(editor, windowArgument(editor, which)),
  }),
  builtin({
    name: "win_screenpos",
    signature: "(nr: number): list<number>",
    help: "The screen row and column of a window's corner, or two zeros.",
    run: (editor, [which]) => {
      const window = windowArgument(editor, which);
      return new List(window ? [window.row + 1, window.column + 1] : [0, 0]);
    },
  }),
  builtin({
    name: "winlayout",
    signature: "(tabnr?: number): list<any>",
    help: "The windows of a tab page as a tree of rows and columns.",
    run: (editor, [number]) => {
      const tab = tabArgument(editor, number);
      return tab ? layoutOf(tab.frame) : new List();
    },
  }),
  builtin({
    name: "winrestcmd",
    signature: "(): string",
    help: "Commands that bring back the present sizes of the windows.",
    run: restoreCommand,
  }),
  builtin({
    name: "getwininfo",
    signature: "(winid?: number): list<dict<any>>",
    help: "Facts about all windows, or about the one with this id.",
    run: (editor, [id]) => {
      const windows = id === undefined ? allWindows(editor) : [windowById(editor, toNumber(id)) ?? []].flat();
      return new List(windows.map((window) => windowInfo(editor, window)));
    },
  }),
  builtin({
    name: "getwinpos",
    signature: "(timeout?: number): list<number>",
    help: "Where the terminal's window is. That is not known, so both are -1.",
    run: () => new List([-1, -1]),
  }),
  ["getwinposx", "getwinposy"].map((name) =>
    builtin({ name, signature: "(): number", help: "One half of `getwinpos()`.", run: () => -1 })
  ),
];
