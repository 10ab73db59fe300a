/** The Normal mode keys and Ex commands that start Insert mode. */
import { fillVirtualSpace } from "../../edit/insert/characters.ts";
import { openLine } from "../../edit/insert/open_line.ts";
import { formatsWith } from "../../edit/insert/state.ts";
import { isVirtualEditing } from "../../model/columns/mod.ts";
import {
  clampPosition,
  isInserting,
  positionAtScreenColumn,
  screenColumnOf,
  setCursorColumn,
} from "../../model/cursor/mod.ts";
import { beginChange, checkModifiable } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { type InsertRequest, readLiteralKey, readPastedText, runInsertMode, stuffKeys } from "../../model/input/mod.ts";
import { resumeTerminalJob } from "../../model/jobs/ports.ts";
import { marksOf } from "../../model/marks/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { encodeKey, escapeText, KEYS } from "../../text/keys.ts";
import { at, MAX_COLUMN } from "../../text/position.ts";
import { characterLength } from "../../text/utf8.ts";
import { type KeyCall, normalKey } from "../normal/key.ts";
import { insertionOf } from "./insertion.ts";

type Command = InsertRequest["command"];

/** `place` puts the cursor where the text goes. */
function entryKey(
  keys: string | string[],
  command: Command,
  help: string,
  place?: (editor: Editor) => void,
): Declaration {
  return normalKey({
    keys,
    modes: ["normal"],
    help,
    run: (editor, { times }) => {
      if ("iIaA".includes(command) && editor.buffer.options.buftype === "terminal" && resumeTerminalJob(editor)) return;
      if (!editor.options.insertmode || editor.buffer.options.modifiable) checkModifiable(editor, editor.buffer);
      place?.(editor);
      runInsertMode(editor, { command, count: times, fromLineStart: command === "o" || command === "O" });
    },
  });
}

function afterCursor(editor: Editor): void {
  const { window } = editor;
  const { cursor: { line, column, offset }, cursorLine } = window;
  if (isVirtualEditing(editor) && (offset > 0 || column >= cursorLine.length || cursorLine[column] === "\t")) {
    window.cursor = positionAtScreenColumn(editor, window, line, screenColumnOf(editor) + 1, true);
  } else setCursorColumn(window, column + characterLength(cursorLine, column));
}

function toLineEnd({ window }: Editor): void {
  setCursorColumn(window, window.cursorLine.length);
}

function toText({ window, options }: Editor): void {
  const column = skipBlanks(window.cursorLine);
  const staysOnBlank = options.cpoptions.includes("H") && column === window.cursorLine.length;
  setCursorColumn(window, staysOnBlank ? Math.max(0, column - 1) : column);
}

function toLastInsertion(editor: Editor): void {
  const { lastInsert } = marksOf(editor.buffer);
  if (lastInsert === undefined) return;
  const { line, column } = clampPosition(editor.window, lastInsert);
  editor.window.cursor = at(
    line,
    column,
    isVirtualEditing(editor) ? lastInsert.offset + lastInsert.column - column : 0,
  );
}

function open(editor: Editor, opening: "below" | "above"): void {
  const { window } = editor;
  const fold = closedFoldAt(editor, window, window.cursor.line);
  const line = (opening === "below" ? fold?.last : fold?.first) ?? window.cursor.line;
  beginChange(editor, editor.buffer, opening === "below" ? line + 1 : line, opening === "below" ? line : line - 1);
  window.cursor = at(line, window.cursor.column);
  openLine(editor, opening, { comments: formatsWith(editor, "o") });
}

function openKey(command: "o" | "O", help: string): Declaration {
  return normalKey({
    keys: command,
    modes: ["normal"],
    help,
    run: (editor, { times }) => {
      open(editor, command === "o" ? "below" : "above");
      runInsertMode(editor, {
        command,
        count: editor.options.cpoptions.includes("#") ? 1 : times,
        fromLineStart: true,
      });
    },
  });
}

function replaceVirtually(editor: Editor, { character, literal, times }: KeyCall): void {
  if (editor.selection) return stuffKeys(editor, "r" + (literal ? "\x16" : "") + encodeKey(character));
  checkModifiable(editor, editor.buffer);
  const key = !literal && (character === "\x16" || character === "\x11") ? readLiteralKey(editor) : character;
  const quoted = key < " " && (key !== character || literal || !"\t\r\n".includes(key));
  stuffKeys(editor, (quoted ? "\x16" : "") + encodeKey(key) + KEYS.escape);
  runInsertMode(editor, { command: "gr", count: times });
}

/** The text goes after the cursor, unless that is in the first column. In Visual mode it replaces the selection. */
function pasteInNormalMode(editor: Editor): void {
  const text = readPastedText(editor);
  const { selection, window: { cursor } } = editor;
  const endsBuffer = selection && Math.max(selection.anchor.line, cursor.line) === editor.buffer.lineCount;
  const removal = selection?.shape !== "line" ? "c" : endsBuffer ? "c0\x04" : "di";
  const command = selection ? removal : cursor.column === 0 ? "i" : "a";
  if (editor.selection) editor.selection.select = false;
  stuffKeys(editor, command + KEYS.pasteStart + escapeText(text) + KEYS.pasteEnd + KEYS.escape);
}

function startCommand(name: string, mode: NonNullable<Editor["resumeMode"]>, help: string): Declaration {
  return exCommand({
    name,
    accepts: ["bang"],
    allowedIn: ["commandWindow", "lockedBuffer"],
    help,
    run: (editor, { bang }) => {
      if (bang) toLineEnd(editor);
      insertionOf(editor).stopRequested = false;
      if (isInserting(editor)) return;
      editor.resumeMode = mode;
      editor.window.wantedColumn = bang ? MAX_COLUMN : undefined;
    },
  });
}

export const entryKeys: Declaration[] = [
  entryKey(["i", "<Insert>", "<kInsert>"], "i", "Insert text before the cursor."),
  entryKey("a", "a", "Insert text after the cursor.", afterCursor),
  entryKey("I", "I", "Insert text before the first non-blank of the line.", toText),
  entryKey("A", "A", "Insert text at the end of the line.", toLineEnd),
  entryKey("gI", "gI", "Insert text in the first column.", ({ window }) => setCursorColumn(window, 0)),
  entryKey("gi", "i", "Insert text where Insert mode was last left.", toLastInsertion),
  entryKey("R", "R", "Type over the text.", fillVirtualSpace),
  entryKey("gR", "gR", "Type over the text, so that what follows keeps its place on the screen."),
  openKey("o", "Open a line below the cursor and insert text there."),
  openKey("O", "Open a line above the cursor and insert text there."),
  normalKey({
    keys: "gr",
    argument: "text",
    help: "Replace the cells under the cursor with a character, so that what follows keeps its place on the screen.",
    run: replaceVirtually,
  }),
  normalKey({ keys: "<PasteStart>", help: "Insert pasted text as it is.", run: pasteInNormalMode }),
  startCommand(
    "star[tinsert]",
    "insert",
    "Start Insert mode once the command is done; with !, at the end of the line.",
  ),
  startCommand("startr[eplace]", "replace", "Start Replace mode once the command is done."),
  startCommand("startg[replace]", "virtualReplace", "Start Virtual Replace mode once the command is done."),
  exCommand({
    name: "stopi[nsert]",
    accepts: ["bang"],
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Leave Insert mode as soon as possible.",
    run: (editor) => {
      editor.resumeMode = undefined;
      insertionOf(editor).stopRequested = true;
    },
  }),
];
