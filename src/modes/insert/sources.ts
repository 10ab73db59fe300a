/** The keys that insert text from elsewhere: registers, digraphs, neighbouring lines and pastes. */
import { fillVirtualSpace, typeText, typingColumn } from "../../edit/insert/characters.ts";
import { typingOf } from "../../edit/insert/state.ts";
import { put } from "../../edit/operators/put.ts";
import { columnAtScreenColumn, printableWidth } from "../../model/columns/mod.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import {
  appendRedo,
  appendRedoText,
  applyLangmap,
  keyModifiers,
  readDigraph,
  readLiteralKey,
  readPastedText,
  readPlainKey,
  stuffKeys,
  stuffLastInsertion,
  stuffText,
} from "../../model/input/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { getRegister, isRegisterName, registerToString } from "../../model/registers/mod.ts";
import { holdingUndoBlock, offeringUndoBreak } from "../../model/undo/mod.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { isAlphanumeric } from "../../text/ascii.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import { isSpecialKey, KEYS } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { characterAt, codePointLength } from "../../text/utf8.ts";
import { askForExpression } from "../entry.ts";
import { beginTyping, hasMoved, insertionOf } from "./insertion.ts";
import { insertKey } from "./key.ts";
import { breakLine, formatWhileTyping, typeCharacter } from "./typing.ts";

/** Shows a character at the cursor, and the key in 'showcmd', while `read` waits for the keys that follow. */
function pending<Result>(editor: Editor, character: Bytes, key: string, read: () => Result): Result {
  const indicators = indicatorsOf(editor);
  Object.assign(indicators, { pendingCharacter: character, partialCommand: key });
  try {
    return read();
  } finally {
    Object.assign(indicators, { pendingCharacter: undefined, partialCommand: "" });
  }
}

/** The register's name, after the CTRL-R, CTRL-O or CTRL-P that says how to insert it. */
function readRegisterName(editor: Editor): [manner: Bytes, name: Bytes] {
  const first = applyLangmap(editor, readPlainKey(editor));
  return "\x12\x0f\x10".includes(first) ? [first, applyLangmap(editor, readPlainKey(editor))] : ["", first];
}

function insertRegister(editor: Editor): void {
  const { selection, window } = editor;
  const [manner, name] = pending(editor, '"', "^R", () => readRegisterName(editor));
  insertionOf(editor).typedSpace = false;
  if (name === "=" && !holdingUndoBlock(editor, () => askForExpression(editor))) return;
  if (!isRegisterName(name)) return beep(editor, "register");
  if (name === ".") return stuffLastInsertion(editor);
  if (manner === "\x0f" || manner === "\x10" || (name === "-" && getRegister(editor, name)?.shape === "character")) {
    if (!hasMoved(editor)) appendRedo(editor, "\x12" + manner + name);
    put(editor, { register: name, before: true, count: 1, cursorAfter: true, fixIndent: manner === "\x10" });
    return;
  }
  const contents = name === "=" ? evaluateRegister(editor) : getRegister(editor, name);
  if (!selection && editor.window === window) endSelection(editor);
  if (!contents) return name === "_" ? undefined : beep(editor, "register");
  if (name === "=") return stuffText(editor, registerToString(contents), manner !== "");
  contents.lines.forEach((line, index) => {
    stuffText(editor, lineToString(line), manner !== "" || "*+".includes(name));
    if (contents.shape === "line" || index < contents.lines.length - 1) stuffKeys(editor, KEYS.lineFeed);
  });
}

/** If the expression calls `setline()` or its like, that begins an undo block. */
function evaluateRegister(editor: Editor): ReturnType<typeof getRegister> {
  const { mode } = editor;
  try {
    return offeringUndoBreak(editor, () => getRegister(editor, "="));
  } finally {
    editor.mode = mode;
  }
}

function insertLiteral(editor: Editor): void {
  const key = pending(editor, "^", "^V", () => readLiteralKey(editor, keyModifiers(editor) !== 0));
  typeCharacter(editor, key, { literal: true, modifiers: isSpecialKey(key) ? keyModifiers(editor) : 0 });
}

function insertDigraph(editor: Editor): void {
  const showFirst = (first: Bytes) => {
    if (printableWidth(editor, first) === 1) indicatorsOf(editor).pendingCharacter = first;
  };
  const key = pending(editor, "?", "^K", () => readDigraph(editor, showFirst));
  if (key === undefined) return;
  typeCharacter(editor, key === KEYS.nul ? "\n" : key, { literal: true, modifiers: keyModifiers(editor) });
  formatWhileTyping(editor, true);
}

function copyFromLine(editor: Editor, step: 1 | -1): void {
  const { window, buffer } = editor;
  const line = window.cursor.line + step;
  const exists = line >= 1 && line <= buffer.lineCount;
  const column = exists ? columnAtScreenColumn(editor, window, line, typingColumn(editor) + window.cursor.offset) : 0;
  const text = exists ? characterAt(buffer.line(line), column) : "";
  if (text === "") return beep(editor, "copy");
  const character = lineToString(text.slice(0, codePointLength(text, 0)));
  typeCharacter(editor, character, { literal: !isAlphanumeric(character), wraps: false });
  formatWhileTyping(editor, true);
}

/** However many lines it has, a paste is one edit. Nothing is indented, wrapped or expanded. */
function insertPaste(editor: Editor): void {
  const lines = readPastedText(editor).split(/\r\n?|\n/);
  const { window, buffer } = editor;
  beginTyping(editor);
  typingOf(editor).settleIndent();
  if (editor.mode !== "insert") return replaceWithPaste(editor, lines);
  lines.forEach((text, index) => {
    if (index > 0) appendRedo(editor, KEYS.lineFeed);
    appendRedoText(editor, text);
  });
  fillVirtualSpace(editor);
  const { cursor: { line, column }, cursorLine } = window;
  lines[0] = cursorLine.slice(0, column) + lines[0];
  const end = at(line + lines.length - 1, lines.at(-1)!.length);
  lines[lines.length - 1] += cursorLine.slice(column);
  applyEdit(editor, buffer, { line, count: 1, lines });
  window.cursor = end;
}

function replaceWithPaste(editor: Editor, lines: readonly Bytes[]): void {
  const { options, buffer } = editor;
  const [paste, autoindent] = [options.paste, buffer.options.autoindent];
  [options.paste, buffer.options.autoindent] = [true, false];
  try {
    lines.forEach((text, index) => {
      if (index > 0) breakLine(editor);
      typeText(editor, text);
      appendRedoText(editor, text);
    });
  } finally {
    [options.paste, buffer.options.autoindent] = [paste, autoindent];
  }
}

export const sourceKeys: Declaration[] = [
  insertKey({
    keys: "<C-R>",
    help: "Insert a register as if typed. After CTRL-R: literally. After CTRL-O: as it is. After CTRL-P: indented.",
    run: insertRegister,
  }),
  insertKey({
    keys: ["<C-V>", "<C-Q>"],
    help: "Insert the next key as it is, or a character by its number.",
    run: insertLiteral,
  }),
  insertKey({ keys: "<C-K>", help: "Insert the character for the two keys that follow.", run: insertDigraph }),
  insertKey({
    keys: "<C-E>",
    help: "Insert the character below the cursor.",
    run: (editor) => copyFromLine(editor, 1),
  }),
  insertKey({
    keys: "<C-Y>",
    help: "Insert the character above the cursor.",
    run: (editor) => copyFromLine(editor, -1),
  }),
  insertKey({
    keys: "<C-A>",
    help: "Insert the last inserted text again.",
    run: (editor) => stuffLastInsertion(editor),
  }),
  insertKey({
    keys: "<Nul>",
    help: "Insert the last inserted text again, and leave Insert mode.",
    run: (editor) => {
      try {
        stuffLastInsertion(editor);
      } finally {
        stuffKeys(editor, KEYS.escape);
      }
    },
  }),
  insertKey({ keys: "<PasteStart>", help: "Insert pasted text as it is.", run: insertPaste }),
];
