/** Turning diff mode on and off in a window. */
import type { Editor } from "../../model/editor.ts";
import { setOption } from "../../model/options/set.ts";
import { hasItem, type WindowOptions } from "../../model/options/values.ts";
import type { Window } from "../../model/window.ts";
import { withLock, withWindow } from "../../model/windows/mod.ts";
import { addToDiff, diffOf, removeFromDiff } from "./blocks.ts";
import { diffSettings } from "./settings.ts";

type Saved = Pick<
  WindowOptions,
  "scrollbind" | "cursorbind" | "wrap" | "foldmethod" | "foldcolumn" | "foldenable" | "foldlevel"
>;

/** The values from before diff mode are kept among the options, so that they go along to splits and with the buffer. */
const BEFORE_DIFF = Symbol("options before diff mode");

function savedIn(window: Window): { [BEFORE_DIFF]?: Saved } {
  return window.options as { [BEFORE_DIFF]?: Saved };
}

function setDiffOption(editor: Editor, window: Window, on: boolean): void {
  withWindow(editor, window, () => withLock(editor, "currentBuffer", () => setOption(editor, "diff", on, "local")));
}

export function startDiffMode(editor: Editor, window: Window): void {
  const { options } = window;
  const { flags, foldcolumn: columns } = diffSettings(editor);
  const { scrollbind, cursorbind, wrap, foldmethod, foldcolumn, foldenable, foldlevel } = options;
  if (!options.diff) {
    savedIn(window)[BEFORE_DIFF] = { scrollbind, cursorbind, wrap, foldmethod, foldcolumn, foldenable, foldlevel };
  }
  Object.assign(options, {
    scrollbind: true,
    cursorbind: true,
    foldmethod: "diff",
    foldcolumn: columns,
    foldenable: true,
    foldlevel: 0,
  });
  options.wrap &&= flags.has("followwrap");
  if (!hasItem(editor.options.scrollopt, "hor")) {
    editor.options.scrollopt = [editor.options.scrollopt, "hor"].filter(Boolean).join(",");
  }
  setDiffOption(editor, window, true);
  addToDiff(editor, editor.tab, window.buffer);
}

/** An option that the user has changed since diff mode began keeps that value. */
function endDiffMode(editor: Editor, window: Window): void {
  const { options } = window;
  const saved = savedIn(window)[BEFORE_DIFF];
  setDiffOption(editor, window, false);
  window.topFill = 0;
  if (!saved) return;
  options.scrollbind &&= saved.scrollbind;
  options.cursorbind &&= saved.cursorbind;
  if (!diffSettings(editor).flags.has("followwrap")) options.wrap ||= saved.wrap;
  if (saved.wrap) window.leftColumn = 0;
  if (options.foldmethod === "diff") options.foldmethod = saved.foldmethod;
  if (options.foldcolumn === diffSettings(editor).foldcolumn) options.foldcolumn = saved.foldcolumn;
  options.foldlevel ||= saved.foldlevel;
  // The folds of the diff stay behind as manual ones, and must not show.
  options.foldenable &&= options.foldmethod !== "manual" && saved.foldenable;
}

export function diffOff(editor: Editor, everywhere: boolean): void {
  const { tab, options } = editor;
  for (const window of everywhere ? tab.windows.filter((other) => other.options.diff) : [editor.window]) {
    endDiffMode(editor, window);
  }
  if (everywhere) { for (const buffer of diffOf(tab).buffers) removeFromDiff(editor, tab, buffer); }
  if (!tab.windows.some((window) => window.options.diff)) {
    options.scrollopt = options.scrollopt.split(",").filter((item) => item !== "hor").join(",");
  }
}
