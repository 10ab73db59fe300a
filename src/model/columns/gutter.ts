/** The columns to the left of a window's text. */
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { hasSigns } from "./ports.ts";

/** Without the space that follows the number. */
export function numberWidth(editor: Editor, window: Window): number {
  const { number, numberwidth, signcolumn } = window.options;
  const digits = String(number ? window.buffer.lineCount : window.height).length;
  const width = Math.max(digits, numberwidth - 1);
  return width < 2 && signcolumn === "number" && hasSigns(editor, window) ? 2 : width;
}

export function showsNumbers({ options }: Window): boolean {
  return options.number || options.relativenumber;
}

export function showsSignColumn(editor: Editor, window: Window): boolean {
  const { signcolumn } = window.options;
  if (signcolumn === "yes" || signcolumn === "no") return signcolumn === "yes";
  return !(signcolumn === "number" && showsNumbers(window)) && hasSigns(editor, window);
}

/** 'foldcolumn', less what would leave no room for text. */
export function foldColumnWidth(editor: Editor, window: Window): number {
  const { foldcolumn } = window.options;
  return foldcolumn === 0 ? 0 : Math.max(0, Math.min(foldcolumn, window.width - (editor.options.winminwidth || 1)));
}

export function gutterWidth(editor: Editor, window: Window): number {
  return (showsNumbers(window) ? numberWidth(editor, window) + 1 : 0) + (window === editor.commandWindow ? 1 : 0) +
    window.options.foldcolumn + (showsSignColumn(editor, window) ? 2 : 0);
}

/** The cells of the number column that the later rows of a wrapped line take over, with `n` in 'cpoptions'. */
export function reclaimedWidth(editor: Editor, window: Window): number {
  return showsNumbers(window) && editor.options.cpoptions.includes("n") ? numberWidth(editor, window) + 1 : 0;
}
