/** Turning a key into text: abbreviations, wrapping, the end of a comment, 'showmatch' and InsertCharPre. */
import { autoFormat, runFormatExpression, textWidthOf } from "../../edit/format/paragraphs.ts";
import { commentParts, findLeader } from "../../edit/format/comments.ts";
import {
  eraseBackTo,
  fillVirtualSpace,
  insertText,
  isInIndent,
  typeText,
  typingColumn,
} from "../../edit/insert/characters.ts";
import { openLine } from "../../edit/insert/open_line.ts";
import { indentsAsTyped } from "../../edit/insert/reindent.ts";
import { smartIndentFor } from "../../edit/insert/smart_indent.ts";
import { formatsWith, typingOf } from "../../edit/insert/state.ts";
import { wrapLine } from "../../edit/insert/wrap.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { appendRedo, appendRedoText, inputOf, preservingLastKey } from "../../model/input/mod.ts";
import { takeUnmappedRun } from "../../model/input/read.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { toText } from "../../script/convert.ts";
import { isBlank, trimBlanksEnd } from "../../text/ascii.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { escapeText, isSpecialKey, keyName, KEYS } from "../../text/keys.ts";
import { characters } from "../../text/utf8.ts";
import { expandAbbreviation, hasAbbreviations } from "../entry.ts";
import { beginTyping, hasMoved, insertionOf, isReversed } from "./insertion.ts";
import { showMatch } from "./show_match.ts";

/** Waiting keys are inserted this many at a time. */
const RUN_LIMIT = 4096;
/** Printable ASCII but for `0` and `^`, which CTRL-D may take back. `'.` is left at the start of the last run. */
const PLAIN_KEYS = /^[ -/1-\]_-~]*/;

export function triesAbbreviation(editor: Editor, trigger: Bytes, isCommand = false): boolean {
  if (!hasAbbreviations(editor) || hasMoved(editor)) return false;
  const { cursor, cursorLine } = editor.window;
  const { start } = typingOf(editor);
  const earliest = cursor.line === start.line ? start.column : 0;
  return expandAbbreviation(editor, {
    mode: "i",
    text: cursorLine.slice(0, cursor.column),
    earliest,
    trigger,
    isCommand,
  });
}

/** What InsertCharPre makes of a character. */
export function askInsertCharPre(editor: Editor, character: Bytes): Bytes {
  if (!hasListeners(editor, "InsertCharPre")) return character;
  const { script, mode } = editor;
  script.setVimVariable("char", character);
  editor.textLock++;
  try {
    preservingLastKey(editor, () => fireEvent(editor, "InsertCharPre"));
    return toText(script.vimVariable("char"));
  } finally {
    editor.textLock--;
    editor.mode = mode;
    script.setVimVariable("char", "");
  }
}

/** A key that is no command. */
export function typeKey(editor: Editor, key: Bytes): void {
  const text = editor.options.paste || key === "\x1d" || isSpecialKey(key) ? key : askInsertCharPre(editor, key);
  if (text !== key) return typeReplacement(editor, text);
  const typing = typingOf(editor);
  if (typing.smartClosers || typing.smartIndented || typing.smartOpeners) smartIndentFor(editor, text);
  if (text === " ") noteBlank(editor);
  insertionOf(editor).typedSpace ||= text === " ";
  const isWord = !isSpecialKey(text) && isKeywordAt(editor.buffer, text, 0);
  if (isWord || !(triesAbbreviation(editor, text) || text === "\x1d")) typeCharacter(editor, text, { takesMore: true });
  formatWhileTyping(editor, true);
}

function typeReplacement(editor: Editor, text: Bytes): void {
  if (text === "") return;
  beginTyping(editor);
  for (const character of characters(text)) {
    if (character === KEYS.enter || character === KEYS.lineFeed) breakLine(editor);
    else {
      typeText(editor, character);
      appendRedoText(editor, character);
    }
  }
}

export function noteBlank(editor: Editor): void {
  const typing = typingOf(editor);
  if (isInIndent(editor)) typing.mayReindent = false;
  if (typing.firstBlankColumn === Infinity && editor.window.cursor.line === typing.start.line) {
    typing.firstBlankColumn = typingColumn(editor);
  }
}

export function formatWhileTyping(editor: Editor, previousLine: boolean): void {
  if (formatsWith(editor, "a")) autoFormat(editor, { trailingBlank: false, previousLine });
}

export interface CharacterOptions {
  /** It came after CTRL-V, and needs that in the redo record. */
  readonly literal?: boolean;
  /** Modifiers to spell out. */
  readonly modifiers?: number;
  readonly wraps?: boolean;
  /** Plain keys that are waiting may go in along with it. */
  readonly takesMore?: boolean;
}

/** A special key goes in as its name. */
export function typeCharacter(editor: Editor, key: Bytes, options: CharacterOptions = {}): void {
  beginTyping(editor);
  if (isSpecialKey(key) || options.modifiers) {
    const name = keyName(key, options.modifiers).slice(0, -1);
    insertText(editor, name);
    appendRedoText(editor, name);
    return typeCharacter(editor, ">");
  }
  const typing = typingOf(editor);
  const textWidth = options.wraps === false || editor.options.paste ? 0 : textWidthOf(editor);
  if (textWidth > 0 && mayWrap(editor, key, textWidth)) wrapBefore(editor, key, textWidth);
  if (typing.autoIndented && key === typing.commentEnd) closeComment(editor);
  typing.commentEnd = undefined;
  typing.settleIndent();
  const more = options.takesMore ? takePlainRun(editor, key, textWidth) : "";
  const { column } = editor.window.cursor;
  typeText(editor, stringToLine(key) + more);
  openFoldsAtCursor(editor);
  if (editor.options.showmatch && more === "") showMatch(editor, key);
  if (isReversed(editor)) {
    setCursorColumn(editor.window, column);
    insertionOf(editor).reversedLength += key.length;
  }
  appendRedo(editor, options.literal ? literalKeys(key) : escapeText(key) + more);
}

/** A digit would be read as the start of a number after CTRL-V, and so would the letters that choose its base. */
function literalKeys(character: Bytes): Bytes {
  return "\x16" +
    (/^[\dxXoOuU]$/.test(character) ? String(character.charCodeAt(0)).padStart(3, "0") : escapeText(character));
}

/** The waiting keys that would each do nothing but insert themselves. A macro or `.` then costs one edit a line. */
function takePlainRun(editor: Editor, key: Bytes, textWidth: number): Bytes {
  const { options } = editor;
  const insertion = insertionOf(editor);
  const hasSideEffects = editor.mode !== "insert" || options.revins || options.hkmap ||
    options.digraph || indentsAsTyped(editor) || formatsWith(editor, "a") || formatsWith(editor, "b") ||
    hasListeners(editor, "InsertCharPre") || inputOf(editor).completion !== undefined;
  if (hasSideEffects || !PLAIN_KEYS.exec(key)![0]) return "";
  const room = textWidth > 0 ? Math.min(RUN_LIMIT, textWidth - typingColumn(editor) - 2) : RUN_LIMIT;
  if (room <= 0) return "";
  const run = takeUnmappedRun(editor, hasAbbreviations(editor) ? /^[a-zA-Z]*/ : PLAIN_KEYS, room);
  if (run !== "") insertion.previousKey = run.at(-1)!;
  return run;
}

function mayWrap(editor: Editor, character: Bytes, textWidth: number): boolean {
  const { cursor, cursorLine } = editor.window;
  const typing = typingOf(editor);
  if (isBlank(character) || (editor.mode === "replace" && cursor.column < cursorLine.length)) return false;
  if (cursor.line !== typing.start.line) return true;
  return (!formatsWith(editor, "l") || typing.startWidth <= textWidth) &&
    (!formatsWith(editor, "b") || typing.firstBlankColumn <= textWidth);
}

function wrapBefore(editor: Editor, character: Bytes, textWidth: number): void {
  if (typingColumn(editor) + printableWidth(editor, character) <= textWidth) return;
  if (editor.buffer.options.formatexpr !== "") {
    insertionOf(editor).needsUndo = true;
    if (runFormatExpression(editor, editor.window.cursor.line, 1, character)) return;
  }
  wrapLine(editor, { textWidth, typed: character });
}

/** Turns a fresh middle leader into the comment's end, but for the last character, which is being typed. */
function closeComment(editor: Editor): void {
  const { buffer, window } = editor;
  const middle = findLeader(buffer, window.cursorLine)?.part;
  const end = middle?.flags.includes("m") ? commentParts(buffer)[middle.index + 1] : undefined;
  if (!middle || !end?.text.endsWith(typingOf(editor).commentEnd!)) return;
  const column = trimBlanksEnd(window.cursorLine.slice(0, window.cursor.column)).length -
    trimBlanksEnd(middle.text).length;
  if (column < 0) return;
  eraseBackTo(editor, column);
  typeText(editor, end.text.slice(0, -1));
}

export function breakLine(editor: Editor): void {
  const { window } = editor;
  const typing = typingOf(editor);
  beginTyping(editor);
  if (window.cursor.offset > 0) {
    if (window.cursorLine[window.cursor.column] === "\t") fillVirtualSpace(editor);
    else setCursorColumn(window, window.cursor.column);
  }
  if (isReversed(editor)) setCursorColumn(window, window.cursorLine.length);
  appendRedo(editor, KEYS.lineFeed);
  openLine(editor, "split", { comments: formatsWith(editor, "r"), indent: typing.savedIndent });
  typing.savedIndent = 0;
  typing.mayReindent = true;
  openFoldsAtCursor(editor);
}
