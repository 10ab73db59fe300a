import type { Editor } from "../../model/editor.ts";
import type { Window } from "../../model/window.ts";
import { goToWindow, setWindowHeight, splitWindow } from "../../model/windows/mod.ts";

/** Help is written for this many columns. */
const HELP_WIDTH = 80;

export function helpWindow({ window, tab }: Editor): Window | undefined {
  return [window, ...tab.windows].find(({ buffer }) => buffer.options.buftype === "help");
}

/** Goes to a window that shows help, or makes one. Gives whether it is new. */
export function enterHelpWindow(editor: Editor, mustSplit = false): boolean {
  const { modifiers, options } = editor;
  const existing = mustSplit || modifiers.tab !== undefined ? undefined : helpWindow(editor);
  if (existing) return goToWindow(editor, existing), false;
  const isCramped = editor.window.width !== options.columns && editor.window.width < HELP_WIDTH;
  const position = modifiers.split ?? (isCramped && !modifiers.vertical ? "topleft" : undefined);
  const window = splitWindow(editor, { help: true, position });
  if (window.height < options.helpheight && editor.tab.windows.length > 1) {
    setWindowHeight(editor, window, options.helpheight);
  }
  return true;
}
