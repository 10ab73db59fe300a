/** Doing something in another window or buffer and coming back, without the events of entering and leaving. */
import { at } from "../../text/position.ts";
import { succeeds } from "../../host/host.ts";
import type { Buffer } from "../buffer.ts";
import { shortenBufferNames } from "../buffers/names.ts";
import { clampCursor } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { currentDirectory } from "../paths/resolve.ts";
import { slot } from "../slot.ts";
import { Window } from "../window.ts";
import { directoriesOf, followDirectory } from "./directory.ts";
import { makeCurrent } from "./enter.ts";
import { tabOf } from "./find.ts";

/** Autocommand windows that are not in use. */
const spareWindows = slot((_: Editor): Window[] => []);

function returnTo(editor: Editor, window: Window): void {
  const tab = tabOf(editor, window);
  if (tab) makeCurrent(editor, window, tab);
  else if (window.valid && window.kind === "popup") editor.window = window;
  else makeCurrent(editor, editor.tab.window.valid ? editor.tab.window : editor.tab.frame.firstWindow);
}

export function withWindow<T>(editor: Editor, window: Window, action: () => T): T {
  const { window: original, selection } = editor;
  const tab = tabOf(editor, window);
  const usual = tab?.window;
  if (window !== original) editor.selection = undefined;
  if (tab) makeCurrent(editor, window, tab);
  else editor.window = window;
  try {
    return action();
  } finally {
    if (tab && usual?.valid && tab.windows.includes(usual)) tab.window = usual;
    returnTo(editor, original);
    if (window !== original) editor.selection = selection;
  }
}

/** Runs `action` with the buffer current: in a window of this tab page that shows it, or else in the autocommand window. */
export function withBuffer<T>(editor: Editor, buffer: Buffer, action: () => T): T {
  const { tab } = editor;
  const { previousWindow } = tab;
  const shown = editor.buffer === buffer ? editor.window : tab.windows.find((window) => window.buffer === buffer);
  const window = shown ?? openAutocommandWindow(editor, buffer);
  const directory = shown ? undefined : { path: currentDirectory(editor), ...directoriesOf(editor) };
  try {
    return withWindow(editor, window, action);
  } finally {
    if (directory) closeAutocommandWindow(editor, window, directory);
    else if (window.valid && window.buffer !== buffer && buffer.loaded) window.buffer = buffer;
    if (previousWindow?.valid) tab.previousWindow = previousWindow;
    clampCursor(editor);
  }
}

function openAutocommandWindow(editor: Editor, buffer: Buffer): Window {
  const window = spareWindows(editor).pop() ?? new Window(++editor.lastWindowId, buffer, editor.options);
  const { lines, columns } = editor.options;
  Object.assign(window, {
    buffer,
    kind: "autocommand",
    valid: true,
    cursor: at(1),
    topLine: 1,
    height: lines,
    width: columns,
  });
  editor.tab.windows = [window, ...editor.tab.windows];
  return window;
}

function closeAutocommandWindow(editor: Editor, window: Window, before: { path: string; global?: string }): void {
  const tab = tabOf(editor, window);
  if (tab) tab.windows = tab.windows.filter((other) => other !== window);
  if (tab?.window === window) tab.window = tab.frame.firstWindow;
  if (editor.window === window) makeCurrent(editor, editor.tab.window);
  if (tab?.previousWindow === window) tab.previousWindow = undefined;
  if (window.directory !== undefined && succeeds(() => editor.host.files.changeDirectory(before.path))) {
    directoriesOf(editor).global = before.global;
    followDirectory(editor);
    shortenBufferNames(editor);
  }
  Object.assign(window, { valid: false, directory: undefined, alternateBuffer: undefined });
  window.variables.entries.clear();
  window.slots.length = 0;
  spareWindows(editor).push(window);
}
