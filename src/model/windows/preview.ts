import { enterPreviewPopup } from "./popup_ports.ts";
import type { Editor } from "../editor.ts";
import { enterWindow } from "./enter.ts";
import { previewWindow } from "./find.ts";
import { splitWindow } from "./split.ts";

/** Enters the preview window, after making one if need be. Gives whether it is new. */
export function enterPreviewWindow(editor: Editor, height: number = editor.options.previewheight): boolean {
  if (editor.options.previewpopup !== "") return enterPreviewPopup(editor);
  const existing = editor.window.options.previewwindow ? editor.window : previewWindow(editor);
  if (existing) return enterWindow(editor, existing), false;
  Object.assign(splitWindow(editor, { size: height }).options, {
    previewwindow: true,
    winfixheight: true,
    scrollbind: false,
    cursorbind: false,
    diff: false,
    foldcolumn: 0,
  });
  return true;
}
