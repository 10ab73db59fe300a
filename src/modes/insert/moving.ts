/** The keys that move the cursor without leaving Insert mode. */
import { typingOf } from "../../edit/insert/state.ts";
import { isVirtualEditing, screenColumns } from "../../model/columns/mod.ts";
import { positionAtScreenColumn, screenColumnOf, wantedColumnOf } from "../../model/cursor/mod.ts";
import { startSelection } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt, openFoldsAtCursor } from "../../model/folds/mod.ts";
import { appendRedo, keyModifiers, keyWasTyped, readPlainKey, stuffKeys } from "../../model/input/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { hasItem } from "../../model/options/values.ts";
import { enterTab } from "../../model/windows/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { plainForm } from "../../text/key_codes.ts";
import { encodeKey, KEYS, MODIFIER } from "../../text/keys.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";
import { runBoundKey } from "./bound_key.ts";
import { breakUndo, endByMoving, insertionOf } from "./insertion.ts";
import { insertKey } from "./key.ts";

/** Ends the insertion, unless CTRL-G U came just before and the cursor stays in its line. */
function moveTo(editor: Editor, key: Bytes, target: Position | undefined, wantedColumn?: number): void {
  const { window } = editor;
  const from = window.cursor;
  if (!target) return beep(editor, "cursor");
  const isStep = key === "" || key === KEYS.left || key === KEYS.right;
  const joins = insertionOf(editor).joinsMove === "now" && key !== "" && (target.line === from.line || !isStep);
  // Only moving up or down takes an unused automatic indent away.
  if (key !== "" && target.line !== from.line && !joins) endByMoving(editor, from);
  window.cursor = target;
  if (joins) appendRedo(editor, "\x07U" + key);
  else endByMoving(editor, from);
  window.wantedColumn = wantedColumn;
}

function revealCursor(editor: Editor): void {
  if (keyWasTyped(editor)) openFoldsAtCursor(editor, "hor");
}

function stepVirtually(editor: Editor, step: 1 | -1): Position {
  const { window } = editor;
  const { start, end } = screenColumns(editor, window, window.cursor, { virtual: false });
  const isWide = step > 0 && end > start && window.cursorLine[window.cursor.column] !== "\t";
  return positionAtScreenColumn(editor, window, window.cursor.line, isWide ? end + 1 : screenColumnOf(editor) + step);
}

function leftOf(editor: Editor): Position | undefined {
  const { cursor: { line, column, offset }, cursorLine } = editor.window;
  if (column + offset > 0) {
    return isVirtualEditing(editor) ? stepVirtually(editor, -1) : at(line, previousCharacter(cursorLine, column));
  }
  return line > 1 && editor.options.whichwrap.includes("[")
    ? at(line - 1, editor.buffer.line(line - 1).length)
    : undefined;
}

function rightOf(editor: Editor): Position | undefined {
  const { cursor: { line, column }, cursorLine } = editor.window;
  if (isVirtualEditing(editor)) return stepVirtually(editor, 1);
  if (column < cursorLine.length) return at(line, column + characterLength(cursorLine, column));
  return line < editor.buffer.lineCount && editor.options.whichwrap.includes("]") ? at(line + 1) : undefined;
}

function moveSideways(editor: Editor, key: Bytes): void {
  const leftwards = (key === KEYS.left) !== editor.window.options.rightleft;
  revealCursor(editor);
  if (keyModifiers(editor) & (MODIFIER.shift | MODIFIER.control)) return moveByWord(editor, key, leftwards);
  moveTo(editor, key, leftwards ? leftOf(editor) : rightOf(editor));
}

/** Where a Normal mode key would take the cursor. */
function destinationOf(editor: Editor, keys: string): Position | undefined {
  const { window } = editor;
  const from = window.cursor;
  const succeeded = runBoundKey(editor, keys);
  const target = window.cursor;
  window.cursor = from;
  return succeeded || target !== from ? target : undefined;
}

function moveByWord(editor: Editor, key: Bytes, leftwards: boolean): void {
  const { cursor: { line, column }, cursorLine } = editor.window;
  const atEdge = leftwards
    ? line === 1 && column === 0
    : line === editor.buffer.lineCount && column >= cursorLine.length;
  revealCursor(editor);
  moveTo(editor, key, atEdge ? undefined : destinationOf(editor, leftwards ? "b" : "w") ?? at(line, cursorLine.length));
}

function moveVertically(editor: Editor, step: 1 | -1, toStartColumn = false): void {
  const { window, buffer } = editor;
  const fold = closedFoldAt(editor, window, window.cursor.line);
  const line = ((step > 0 ? fold?.last : fold?.first) ?? window.cursor.line) + step;
  if (line < 1 || line > buffer.lineCount) return beep(editor, "cursor");
  const wanted = toStartColumn ? screenColumnOf(editor, typingOf(editor).start) : wantedColumnOf(editor);
  moveTo(editor, "", positionAtScreenColumn(editor, window, line, wanted), toStartColumn ? undefined : wanted);
  typingOf(editor).mayReindent = true;
}

function moveByPage(editor: Editor, step: 1 | -1): void {
  if (keyModifiers(editor) & MODIFIER.control) {
    if (editor.tabs.length === 1) return;
    endByMoving(editor, editor.window.cursor);
    return void enterTab(editor, editor.tabs.at((editor.tabs.indexOf(editor.tab) + step) % editor.tabs.length)!);
  }
  moveTo(editor, "", destinationOf(editor, step > 0 ? "<C-F>" : "<C-B>"), editor.window.wantedColumn);
  typingOf(editor).mayReindent = true;
}

function moveToEdge(editor: Editor, key: Bytes, edge: "start" | "end"): void {
  const { buffer, window } = editor;
  const from = window.cursor;
  revealCursor(editor);
  const line = key === KEYS.controlHome ? 1 : key === KEYS.controlEnd ? buffer.lineCount : from.line;
  window.cursor = at(line, edge === "start" ? 0 : buffer.line(line).length);
  endByMoving(editor, from);
  window.wantedColumn = edge === "start" ? 0 : MAX_COLUMN;
}

function runControlG(editor: Editor): void {
  const key = readPlainKey(editor);
  const insertion = insertionOf(editor);
  if ([KEYS.up, "k", "\x0b"].includes(key)) moveVertically(editor, -1, true);
  else if ([KEYS.down, "j", "\n"].includes(key)) moveVertically(editor, 1, true);
  else if (key === "U") insertion.joinsMove = "next";
  else if (key === "u") {
    breakUndo(editor);
    insertion.limitIsFixed = true;
    typingOf(editor).start = editor.window.cursor;
  } else if (key !== KEYS.escape) beep(editor, "ctrlg");
}

const SHIFTED_MOVES = /^\x80(?:k[udlrhPN]|@7|K[1345])$/;

/** With "startsel" in 'keymodel', a shifted cursor key starts a selection and is run as a Normal mode command. */
export function startsSelection(editor: Editor, key: Bytes): boolean {
  if (!hasItem(editor.options.keymodel, "startsel")) return false;
  const plain = plainForm(key) ?? { key, modifiers: 0 };
  if (!SHIFTED_MOVES.test(plain.key) || !((plain.modifiers | keyModifiers(editor)) & MODIFIER.shift)) return false;
  startSelection(editor, "character", hasItem(editor.options.selectmode, "key"));
  stuffKeys(editor, "\x0f" + encodeKey(key, keyModifiers(editor)));
  return true;
}

export const movingKeys: Declaration[] = [
  insertKey({ keys: ["<Left>", "<Right>"], help: "Move one character.", run: moveSideways }),
  insertKey({
    keys: ["<S-Left>", "<C-Left>"],
    help: "Move one word back.",
    run: (editor, key) => moveByWord(editor, key, !editor.window.options.rightleft),
  }),
  insertKey({
    keys: ["<S-Right>", "<C-Right>"],
    help: "Move one word on.",
    run: (editor, key) => moveByWord(editor, key, editor.window.options.rightleft),
  }),
  insertKey({ keys: "<Up>", help: "Move one line up.", run: (editor) => moveVertically(editor, -1) }),
  insertKey({ keys: "<Down>", help: "Move one line down.", run: (editor) => moveVertically(editor, 1) }),
  insertKey({
    keys: ["<PageUp>", "<kPageUp>", "<S-Up>"],
    help: "Move one screen up; with CTRL, go to the previous tab page.",
    run: (editor) => moveByPage(editor, -1),
  }),
  insertKey({
    keys: ["<PageDown>", "<kPageDown>", "<S-Down>"],
    help: "Move one screen down; with CTRL, go to the next tab page.",
    run: (editor) => moveByPage(editor, 1),
  }),
  insertKey({
    keys: ["<Home>", "<kHome>", "<S-Home>", "<C-Home>"],
    help: "Move to the start of the line; with CTRL, of the buffer.",
    run: (editor, key) => moveToEdge(editor, key, "start"),
  }),
  insertKey({
    keys: ["<End>", "<kEnd>", "<S-End>", "<C-End>"],
    help: "Move past the end of the line; with CTRL, of the buffer.",
    run: (editor, key) => moveToEdge(editor, key, "end"),
  }),
  insertKey({
    keys: "<C-G>",
    help: "Then j or k: move a line, to the column where typing began. u: start a new undo block. U: keep it open.",
    run: runControlG,
  }),
];
