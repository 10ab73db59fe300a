/** "3 substitutions on 2 lines", which under `:global` is said once for all lines. */
import type { Editor } from "../../model/editor.ts";
import { keyWasTyped } from "../../model/input/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";

/** What the substitutions of the running `:global`, or else the last substitution, add up to. */
export const totalsOf = slot((_: Editor) => ({ matches: 0, lines: 0, wantsFirstNonBlank: false }));

export function resetTotals(editor: Editor): void {
  Object.assign(totalsOf(editor), { matches: 0, lines: 0, wantsFirstNonBlank: false });
}

/** False if there was too little to be worth a message. */
export function reportTotals(editor: Editor, countOnly: boolean): boolean {
  const { matches, lines } = totalsOf(editor);
  const { report } = editor.options;
  if (!countOnly && !(matches > report && (keyWasTyped(editor) || lines > 1 || report < 1))) return false;
  const noun = countOnly ? (matches === 1 ? "match" : "matches") : matches === 1 ? "substitution" : "substitutions";
  showMessage(editor, `${matches} ${noun} on ${lines} line${lines === 1 ? "" : "s"}`, { keep: true });
  return true;
}
