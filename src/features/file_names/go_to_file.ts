/** `gf` and its relatives. */
import { vimError } from "../../errors/error.ts";
import { autoWrite, editFile, isModified, shouldHide } from "../../model/buffers/mod.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import { endSelection, toLineStart } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { fileNameSpan, searchPath } from "../../model/paths/mod.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { checkMayLeave, closeWindow, openTab, splitWindow, windowsShowing } from "../../model/windows/mod.ts";
import { checkCommandInPopup } from "../../model/windows/popup_ports.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength } from "../../text/utf8.ts";

/** The selection if there is one, and otherwise the name at the cursor; and the line number that follows it. */
function nameAtCursor(editor: Editor): { name: Bytes; line: number | undefined } | undefined {
  const { selection, window: { cursor, cursorLine: text } } = editor;
  if (selection && selection.anchor.line !== cursor.line) return undefined;
  const [first, last] = [cursor.column, selection?.anchor.column ?? 0].sort((a, b) => a - b);
  const [start, end] = !selection
    ? fileNameSpan(editor)
    : selection.shape === "line"
    ? [0, text.length]
    : [first, last + characterLength(text, last)];
  const digits = /^[ \t]*(?:line |[^\w \t])?[ \t]*(\d+)/.exec(text.slice(end))?.[1];
  return {
    name: text.slice(start, end).replaceAll("\\ ", " "),
    line: digits === undefined ? undefined : Number(digits),
  };
}

/** Looks in 'path', and failing that for what 'includeexpr' makes of the name. */
export function locateFile(editor: Editor, name: Bytes, count = 1): Bytes {
  const options = { path: optionIn(editor, "path"), suffixes: editor.buffer.options.suffixesadd };
  let found = searchPath(editor, name, options).take(count).toArray();
  if (found.length === 0 && editor.buffer.options.includeexpr !== "") {
    editor.script.setVimVariable("fname", name);
    name = toText(evaluateOption(editor, "includeexpr") ?? name);
    editor.script.setVimVariable("fname", "");
    found = name === "" ? [] : searchPath(editor, name, options).take(count).toArray();
  }
  if (found.length < count) throw vimError(found.length === 0 ? "E447" : "E347", name);
  return found[count - 1];
}

type Place = "this window" | "a new window" | "a new tab page";

function goToFile(editor: Editor, place: Place, count: number, toLine: boolean): boolean {
  checkMayLeave(editor);
  const target = nameAtCursor(editor);
  if (!target) return false;
  endSelection(editor);
  const path = locateFile(editor, target.name, count);
  const { buffer } = editor;
  pushJump(editor);
  if (place === "a new tab page") unbindWindow(openTab(editor).window);
  else if (place === "a new window") unbindWindow(splitWindow(editor));
  else if (isModified(editor, buffer) && windowsShowing(editor, buffer).length <= 1 && !shouldHide(editor, buffer)) {
    autoWrite(editor, buffer);
  }
  const newWindow = place !== "this window";
  const edited = editFile(editor, path, { line: newWindow ? undefined : "remembered", newWindow, keepText: newWindow });
  if (!edited && newWindow) closeWindow(editor, editor.window);
  if (edited && toLine && target.line !== undefined) {
    toLineStart(editor, editor.window, Math.max(1, Math.min(target.line, editor.buffer.lineCount)));
  }
  return true;
}

const KEYS: readonly [keys: string[], place: Place, toLine: boolean][] = [
  [["gf", "[f", "]f"], "this window", false],
  [["gF"], "this window", true],
  [["<C-W>f", "<C-W><C-F>"], "a new window", false],
  [["<C-W>F"], "a new window", true],
  [["<C-W>gf"], "a new tab page", false],
  [["<C-W>gF"], "a new tab page", true],
];

export const goToFileKeys = KEYS.map(([keys, place, toLine]) =>
  normalKey({
    keys,
    help: `Edit the file whose name is at the cursor in ${place}${
      toLine ? ", at the line whose number follows the name" : ""
    }.`,
    run: (editor, { times }) => {
      if (editor.window.kind === "popup") checkCommandInPopup(editor, "edit");
      return goToFile(editor, place, times, toLine);
    },
  })
);
