/** Opening what the command line named: the argument list, its windows, and the first position. */
import { argumentCursor } from "../model/buffers/arguments.ts";
import { argumentsOf, editFile, makeArgument, openBuffer } from "../model/buffers/mod.ts";
import type { Editor } from "../model/editor.ts";
import { withoutEvents } from "../model/events/mod.ts";
import { joinPath, tailOf } from "../model/paths/names.ts";
import { enterWindow, equalizeWindows, openTab, splitWindow, withWindow } from "../model/windows/mod.ts";
import type { Window } from "../model/window.ts";
import type { Flags } from "./flags.ts";

export function listArguments(editor: Editor, { files, diff }: Flags): void {
  const isFolder = (name: string) => editor.host.files.isDirectory(name);
  files.forEach((name, index) => {
    // In a diff, a folder stands for the file in it that has the first file's name.
    const path = diff && index > 0 && isFolder(name) && !isFolder(files[0]) ? joinPath(name, tailOf(files[0])) : name;
    argumentsOf(editor).entries.push(makeArgument(editor, path, true));
  });
}

function windowsThatFit({ options }: Editor, kind: "rows" | "columns" | "tabs"): number {
  if (kind === "tabs") return options.tabpagemax;
  return kind === "rows"
    ? Math.floor(
      (options.lines - options.cmdheight - options.winheight + options.winminheight) / (options.winminheight + 1),
    )
    : Math.floor((options.columns + 1 - options.winwidth + options.winminwidth) / (options.winminwidth + 1));
}

/** The windows after the first. A vimrc that has made windows of its own is left to it. */
function makeWindows(editor: Editor, flags: Flags): Window[] {
  const stacked = editor.options.diffopt.includes("horizontal");
  const layout = flags.layout ?? (flags.diff ? { kind: stacked ? "rows" : "columns", count: 0 } as const : undefined);
  if (layout === undefined || editor.tab.windows.length > 1) return [];
  const count = Math.min(layout.count || argumentsOf(editor).entries.length, windowsThatFit(editor, layout.kind));
  const first = editor.window;
  const windows: Window[] = [];
  withoutEvents(editor, () => {
    while (windows.length + 1 < count) {
      if (layout.kind === "tabs") openTab(editor);
      else splitWindow(editor, { vertical: layout.kind === "columns", position: "botright" });
      windows.push(editor.window);
    }
    enterWindow(editor, first);
  });
  return windows;
}

/** Nothing is said of the files in other tab pages. */
function fillTabs(editor: Editor, windows: readonly Window[]): void {
  const { options } = editor;
  const isQuiet = options.shortmess.includes("F");
  if (!isQuiet) options.shortmess += "F";
  fillWindows(editor, windows);
  if (!isQuiet) options.shortmess = options.shortmess.replace("F", "");
}

function fillWindows(editor: Editor, windows: readonly Window[]): void {
  const first = editor.window;
  const visit = (window: Window) => withoutEvents(editor, () => enterWindow(editor, window));
  windows.forEach((window, index) => {
    if (!window.valid) return;
    visit(window);
    const argument = argumentsOf(editor).entries[index + 1];
    argumentCursor(window).index = index + 1;
    editFile(editor, argument?.buffer, { line: "remembered", hide: true });
  });
  if (first.valid) visit(first);
  equalizeWindows(editor);
}

export function openFirstWindows(editor: Editor, flags: Flags): void {
  const windows = makeWindows(editor, flags);
  if (editor.options.foldlevelstart >= 0) editor.window.options.foldlevel = editor.options.foldlevelstart;
  if (flags.recover) editor.script.execute("recover");
  else if (!editor.buffer.loaded || flags.subject?.kind === "standardInput") {
    openBuffer(editor, { standardInput: flags.subject?.kind === "standardInput" });
  }
  if (windows.length > 0) (flags.layout?.kind === "tabs" ? fillTabs : fillWindows)(editor, windows);
  if (!flags.diff) return;
  for (const window of editor.tab.windows) withWindow(editor, window, () => editor.script.execute("diffthis"));
}
