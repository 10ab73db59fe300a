/** `<Tab>` with soft tab stops, and changing the indent with CTRL-T and CTRL-D. */
import { blanksBetween, indentOfLine, shiftedWidth, shiftWidth } from "../../edit/indent/mod.ts";
import {
  eraseCharacter,
  insertText,
  isInIndent,
  retypeBlanks,
  typeText,
  typingColumn,
} from "../../edit/insert/characters.ts";
import { changeIndent } from "../../edit/insert/reindent.ts";
import { isReplacing, typingOf } from "../../edit/insert/state.ts";
import { distanceToTabStop, parseTabStops, type TabStops, tabWidthAt } from "../../model/columns/tab_stops.ts";
import type { Editor } from "../../model/editor.ts";
import { appendRedo } from "../../model/input/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { skipBlanks, trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { beginTyping, insertionOf } from "./insertion.ts";
import { insertKey } from "./key.ts";
import { formatWhileTyping, noteBlank, triesAbbreviation, typeKey } from "./typing.ts";

export function usesSmartTab(editor: Editor): boolean {
  return editor.options.smarttab && isInIndent(editor);
}

export function softTabStops({ buffer }: Editor): TabStops | undefined {
  const { softtabstop, varsofttabstop } = buffer.options;
  if (softtabstop === 0 && (varsofttabstop === "" || varsofttabstop === "0")) return undefined;
  return parseTabStops(varsofttabstop, softtabstop < 0 ? shiftWidth(buffer) : softtabstop);
}

function typeTab(editor: Editor): void {
  const { buffer } = editor;
  const { expandtab, tabstop, vartabstop } = buffer.options;
  noteBlank(editor);
  if (triesAbbreviation(editor, KEYS.tab, true)) return;
  insertionOf(editor).typedSpace = false;
  const shifts = usesSmartTab(editor) && (String(shiftWidth(buffer)) !== (vartabstop || String(tabstop)) || expandtab);
  const soft = softTabStops(editor);
  if (!expandtab && !shifts && !soft) return typeKey(editor, KEYS.tab);
  beginTyping(editor);
  typingOf(editor).settleIndent();
  appendRedo(editor, KEYS.tab);
  const start = typingColumn(editor) + editor.window.cursor.offset;
  const stops = usesSmartTab(editor) ? [shiftWidth(buffer)] : soft;
  const width = stops ? distanceToTabStop(stops, start) : tabWidthAt(buffer, start);
  typeText(editor, " ");
  (editor.mode === "virtualReplace" ? typeText : insertText)(editor, " ".repeat(width - 1));
  if (!expandtab) useTabsBeforeCursor(editor);
  formatWhileTyping(editor, true);
}

/** Replace mode leaves the blanks alone that were there before it began. */
function useTabsBeforeCursor(editor: Editor): void {
  const { cursor: { line, column }, cursorLine } = editor.window;
  const typing = typingOf(editor);
  const earliest = isReplacing(editor) && line === typing.start.line ? typing.start.column : 0;
  let start = Math.max(earliest, trimBlanksEnd(cursorLine.slice(0, column)).length);
  let blanks = blanksBetween(editor.buffer, typingColumn(editor, start), typingColumn(editor), true);
  for (; blanks !== "" && cursorLine[start] === blanks[0]; start++) blanks = blanks.slice(1);
  if (!blanks.startsWith("\t")) return;
  if (line === typing.start.line && start < typing.start.column) typing.start = at(line, start);
  retypeBlanks(editor, start, blanks);
}

/** `0 CTRL-D` removes all indent, and `^ CTRL-D` does so for this line only. */
function shift(editor: Editor, key: Bytes): void {
  const { window, buffer } = editor;
  const typing = typingOf(editor);
  const insertion = insertionOf(editor);
  const steps = key === "\x14" ? 1 : -1;
  beginTyping(editor);
  appendRedo(editor, key);
  if (steps < 0 && /^[0^]$/.test(insertion.previousKey) && window.cursor.column > 0) {
    eraseCharacter(editor);
    if (insertion.previousKey === "^") typing.savedIndent = indentOfLine(buffer, window.cursor.line);
    changeIndent(editor, 0);
  } else changeIndent(editor, shiftedWidth(buffer, window.cursorLine, steps, true));
  if (skipBlanks(window.cursorLine) < window.cursorLine.length) typing.autoIndented = false;
  typing.settleSmartIndent();
  typing.mayReindent = false;
  insertion.typedSpace = false;
  formatWhileTyping(editor, true);
}

export const tabKeys: Declaration[] = [
  insertKey({ keys: ["<Tab>", "<S-Tab>"], help: "Insert a tab, or the blanks up to the next tab stop.", run: typeTab }),
  insertKey({ keys: "<C-T>", help: "Indent the line by one 'shiftwidth' more.", run: shift }),
  insertKey({ keys: "<C-D>", help: "Indent the line by one 'shiftwidth' less; after 0 or ^, not at all.", run: shift }),
];
