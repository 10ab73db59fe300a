import type { Editor } from "../../model/editor.ts";
import { showMessage } from "../../model/messages/mod.ts";

/** Says how many lines a command added or removed, if that is more than 'report'. */
export function reportLineCount(editor: Editor, change: number): void {
  const size = Math.abs(change);
  if (editor.inGlobal || size <= editor.options.report) return;
  const words = change > 0 ? (size === 1 ? "more line" : "more lines") : size === 1 ? "line less" : "fewer lines";
  showMessage(editor, `${size} ${words}`, { keep: true });
}
