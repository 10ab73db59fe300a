/** `:all`, a window for each argument, and `:drop`. */
import {
  type Argument,
  argumentCursor,
  argumentName,
  argumentsOf,
  argumentStateOf,
  isArgument,
} from "../../model/buffers/arguments.ts";
import { autoWrite, editFile, isModified, shouldHide } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { withoutSomeEvents } from "../../model/events/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import type { Window } from "../../model/window.ts";
import {
  allWindows,
  checkNotInCommandWindow,
  closeWindow,
  enterTab,
  enterWindow,
  isOnlyWindowInTab,
  windowsShowing,
} from "../../model/windows/mod.ts";
import { moveWindowAfter } from "../../model/windows/move.ts";
import { MOVING_EVENTS, openNextWindow } from "../buffers/all.ts";
import { expandArguments, replaceArguments, withArgumentsLocked } from "./list.ts";
import { editArgumentAt, editOptionsOf } from "./navigate.ts";

interface Opening {
  readonly entries: readonly Argument[];
  readonly inTabs: boolean;
  readonly force: boolean;
  /** `:tab drop` closes nothing. */
  readonly keepWindows: boolean;
  /** The window that each entry has. */
  readonly windows: (Window | undefined)[];
  /** The first window could not be closed, and is free for an argument. */
  useFirst: boolean;
}

/** Of several windows on one file the current one is kept, or else one in the current tab page. */
function assignWindows(editor: Editor, { entries, inTabs, keepWindows, windows }: Opening): void {
  const candidates = new Set([editor.window, ...editor.tab.windows, ...inTabs ? allWindows(editor) : []]);
  for (const window of candidates) {
    const isNarrow = window.width !== editor.options.columns;
    if (!keepWindows && (windowsShowing(editor, window.buffer).length > 1 || isNarrow)) continue;
    const index = entries.findIndex((entry) => isArgument(editor, entry, window.buffer));
    if (index < 0 || windows[index]) continue;
    windows[index] = window;
    Object.assign(argumentCursor(window), { local: argumentCursor(editor.window).local, index });
  }
}

function closeUnassigned(editor: Editor, opening: Opening): void {
  const { tab: origin } = editor;
  for (const tab of opening.inTabs ? editor.tabs.slice() : [origin]) {
    if (tab.valid) enterTab(editor, tab);
    for (const window of tab.windows.slice()) {
      const { buffer } = window;
      if (!window.valid || !window.frame || opening.windows.includes(window)) continue;
      const isNeeded = () =>
        isModified(editor, buffer) && windowsShowing(editor, buffer).length <= 1 && !shouldHide(editor, buffer);
      if (isNeeded() && !autoWrite(editor, buffer) && !opening.force) continue;
      if (isOnlyWindowInTab(editor) && (editor.tabs.length === 1 || !opening.inTabs)) opening.useFirst = true;
      else if (window.valid) {
        closeWindow(editor, window, { unload: !shouldHide(editor, buffer) && !isModified(editor, buffer) });
      }
    }
  }
  if (origin.valid) enterTab(editor, origin);
}

function fillWindows(editor: Editor, opening: Opening): void {
  const { entries, windows, inTabs } = opening;
  const { local } = argumentCursor(editor.window);
  const dropsIntoEmpty = opening.keepWindows && opening.useFirst;
  const quietly = <T>(action: () => T) => withoutSomeEvents(editor, MOVING_EVENTS, action);
  for (const [index, entry] of entries.entries()) {
    const window = windows[index];
    if (window?.valid) {
      if (opening.keepWindows || !editor.tab.windows.includes(window)) continue;
      quietly(() => moveWindowAfter(editor, window, editor.window));
    } else {
      if (!opening.useFirst && !quietly(() => openNextWindow(editor, inTabs))) return;
      Object.assign(argumentCursor(editor.window), { local, index });
      windows[index] = editor.window;
      const hide = shouldHide(editor, editor.buffer) || isModified(editor, editor.buffer);
      const heard = [opening.useFirst && "BufLeave", dropsIntoEmpty && index === entries.length - 1 && "BufEnter"];
      const unheard = MOVING_EVENTS.filter((event) => !heard.includes(event));
      withoutSomeEvents(
        editor,
        unheard,
        () => editFile(editor, argumentName(entry), { line: 1, hide, keepText: true }),
      );
    }
    opening.useFirst = false;
  }
}

function openAll(editor: Editor, limit: number, force: boolean, keepWindows: boolean): void {
  checkNotInCommandWindow(editor);
  const list = argumentsOf(editor);
  if (list.entries.length === 0) return;
  const inTabs = editor.modifiers.tab !== undefined;
  const opening: Opening = {
    entries: list.entries.slice(0, limit),
    inTabs,
    force,
    keepWindows,
    windows: [],
    useFirst: false,
  };
  pushJump(editor);
  let { window: origin } = editor;
  withArgumentsLocked(editor, () => {
    assignWindows(editor, opening);
    if (!keepWindows) closeUnassigned(editor, opening);
    const { buffer } = origin = editor.window;
    opening.useFirst ||= keepWindows && buffer.name === undefined && buffer.isEmpty &&
      windowsShowing(editor, buffer).length === 1;
    withoutSomeEvents(editor, MOVING_EVENTS, () => enterWindow(editor, editor.tab.windows.at(-1)!));
    fillWindows(editor, opening);
  });
  if (list.id === 0 && opening.entries.length === list.entries.length) argumentStateOf(editor).sawLast = true;
  const first = opening.windows.find((window) => window?.valid);
  withoutSomeEvents(editor, ["WinLeave", "BufLeave"], () => {
    if (origin.valid) enterWindow(editor, origin);
    if (first) enterWindow(editor, first);
  });
}

function drop(editor: Editor, call: ExCall): void {
  replaceArguments(editor, expandArguments(editor, call.argument), false);
  if (editor.modifiers.tab !== undefined) return openAll(editor, Infinity, call.bang, true);
  const [{ buffer }] = argumentsOf(editor).entries;
  const [window] = windowsShowing(editor, buffer).filter(({ frame }) => frame);
  if (window) {
    enterWindow(editor, window);
    argumentCursor(window).index = 0;
    if (call.plusCommand !== undefined) editor.script.execute(call.plusCommand);
    return;
  }
  const { buffer: current } = editor;
  const mustStay = !shouldHide(editor, current) && isModified(editor, current) &&
    windowsShowing(editor, current).length === 1;
  editArgumentAt(editor, 0, { ...editOptionsOf(editor, call), newWindow: mustStay && !autoWrite(editor, current) });
}

export const allArgumentCommands = [
  ["al[l]", "sal[l]"].map((name) =>
    exCommand({
      name,
      range: "currentLine",
      address: "other",
      accepts: ["bang", "count"],
      help: "Open a window for each file of the argument list, but no more than the count, and close the others.",
      run: (editor, { addressCount, range, bang }) =>
        openAll(editor, addressCount > 0 ? range.last : Infinity, bang, false),
    })
  ),
  exCommand({
    name: "dr[op]",
    accepts: ["bang", "plusCommand", "fileOptions"],
    argument: "required",
    files: "many",
    complete: "file",
    help: "Make the files the argument list and go to the first: in a window that shows it, if there is one.",
    run: drop,
  }),
];
