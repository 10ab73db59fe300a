/** Telling how many lines a command changed, if they are more than 'report'. */
import type { Editor } from "../../model/editor.ts";
import { hasUntypedKeys, keyWasTyped } from "../../model/input/mod.ts";
import { isInGlobal } from "../../model/marks/jumps.ts";
import { showMessage } from "../../model/messages/mod.ts";

export function lines(count: number): string {
  return count === 1 ? "1 line" : `${count} lines`;
}

/** As in "3 lines changed". */
export function reportLines(editor: Editor, count: number, what: string): void {
  if (count > editor.options.report) showMessage(editor, `${lines(count)} ${what}`, { keep: true });
}

/** As in "3 fewer lines". `:global` tells the sum by itself. */
export function reportLineDifference(editor: Editor, difference: number): void {
  const count = Math.abs(difference);
  if (count <= editor.options.report || isInGlobal(editor)) return;
  if (editor.options.lazyredraw && hasUntypedKeys(editor) && !keyWasTyped(editor)) return;
  const one = difference > 0 ? "1 more line" : "1 line less";
  showMessage(editor, count === 1 ? one : `${count} ${difference > 0 ? "more" : "fewer"} lines`, { keep: true });
}
