/** `K`: looking up a word with 'keywordprg'. */
import { contentsOf } from "../../../edit/operators/yank.ts";
import { regionOfSelection } from "../../../edit/selection_region.ts";
import { vimError } from "../../../errors/error.ts";
import { endSelection } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { optionIn } from "../../../model/options/values.ts";
import { escapeFileName } from "../../../model/paths/mod.ts";
import { keywordUnderCursor } from "../../../model/paths/under_cursor.ts";
import type { Declaration } from "../../../model/wiring.ts";
import { toText } from "../../../script/convert.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { type KeyCall, normalKey } from "../key.ts";

/** Undefined for a selection of several lines. */
function subjectOf(editor: Editor): Bytes | undefined {
  if (editor.selection === undefined) return keywordUnderCursor(editor);
  const { lines } = contentsOf(editor, regionOfSelection(editor, { linewise: true }));
  if (lines.length > 1) return undefined;
  endSelection(editor);
  return lines[0];
}

function commandFor(editor: Editor, subject: Bytes, count: number | undefined): Bytes {
  const program = optionIn(editor, "keywordprg");
  if (program === "" || program === ":help") return `help! ${subject}`;
  // A word must not be taken for one of the program's flags.
  const word = subject.replace(/^-+/, "");
  if (word === "") throw vimError("E349");
  if (program[0] === ":") return `${program} ${count === undefined ? "" : `${count} `}${escapeFileName(word)}`;
  const quoted = toText(editor.script.call("shellescape", [word, 1]));
  if (program !== "man" && program !== "man -s") {
    return `${count === undefined ? "" : `.,.+${count - 1}`}! ${program} ${quoted}`;
  }
  return `! ${count === undefined ? "man" : `${program} ${count}`} ${quoted}`;
}

function lookUp(editor: Editor, { count }: KeyCall): boolean {
  const subject = subjectOf(editor);
  if (subject === "") throw vimError("E349");
  return subject !== undefined && editor.script.execute(commandFor(editor, subject, count));
}

export const lookupKey: Declaration = normalKey({
  keys: "K",
  help: "Look up the word under the cursor, or the selection, with 'keywordprg'.",
  run: lookUp,
});
