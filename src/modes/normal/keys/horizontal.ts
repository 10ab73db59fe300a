/** Motions within a line, and by words. */
import { WordScanner } from "../../../edit/motions/word.ts";
import { isVirtualEditing, screenColumns } from "../../../model/columns/mod.ts";
import {
  hasVirtualEdit,
  screenColumnOf,
  setCursorColumn,
  toFirstNonBlank,
  toScreenColumn,
} from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { keyWasStuffed } from "../../../model/input/mod.ts";
import type { Feature } from "../../../model/wiring.ts";
import { isBlank, trimBlanksEnd } from "../../../text/ascii.ts";
import { isSpecialKey } from "../../../text/keys.ts";
import { at, isBefore, MAX_COLUMN, type Position } from "../../../text/position.ts";
import { characterLength, previousCharacter } from "../../../text/utf8.ts";
import { type KeyCall, motion, type MotionOutcome } from "../key.ts";
import { normalStateOf } from "../state.ts";
import { lineBelow } from "./vertical.ts";

const INCLUSIVE: MotionOutcome = { kind: "inclusive" };
const EXCLUSIVE: MotionOutcome = { kind: "exclusive" };
/** The flags of 'whichwrap'. */
const WRAP_FLAGS: Readonly<Record<string, string>> = {
  h: "h",
  l: "l",
  "<BS>": "b",
  "<C-H>": "b",
  "<Space>": "s",
  "<Left>": "<",
  "<Right>": ">",
};

/** One character or, under 'virtualedit', one cell. False at the end of the line. */
function stepRight(editor: Editor): boolean {
  const { window } = editor;
  const { cursor, cursorLine } = window;
  if (isVirtualEditing(editor)) return toScreenColumn(editor, window, screenColumns(editor, window, cursor).end + 1);
  const next = cursor.column + characterLength(cursorLine, cursor.column);
  const passesEnd = editor.selection ? editor.options.selection !== "old" : hasVirtualEdit(editor, "onemore");
  if (next === cursor.column || (next >= cursorLine.length && !passesEnd)) return false;
  setCursorColumn(window, next);
  return true;
}

function stepLeft(editor: Editor): boolean {
  const { window } = editor;
  const { cursor: { column, offset }, cursorLine } = window;
  if (column === 0 && offset === 0) return false;
  if (offset > 0 || (isVirtualEditing(editor) && cursorLine[column - 1] === "\t")) {
    toScreenColumn(editor, window, screenColumnOf(editor) - 1);
  } else setCursorColumn(window, previousCharacter(cursorLine, column));
  return true;
}

function moveRight(editor: Editor, { keys, times, operator }: KeyCall): MotionOutcome | false {
  const { window, buffer } = editor;
  const wraps = editor.options.whichwrap.includes(WRAP_FLAGS[keys]);
  let inclusive = false;
  for (let done = 0; done < times; done++) {
    if (stepRight(editor)) continue;
    const takesLast = operator !== undefined && window.cursorLine !== "";
    if (!wraps || window.cursor.line === buffer.lineCount) {
      if (operator === undefined && done === 0) return false;
      return inclusive || takesLast ? INCLUSIVE : EXCLUSIVE;
    }
    // For an operator the line's last character counts as a step of its own.
    inclusive = takesLast && !inclusive;
    if (!inclusive) window.cursor = at(window.cursor.line + 1);
  }
  return inclusive ? INCLUSIVE : EXCLUSIVE;
}

function moveLeft(editor: Editor, { keys, times, operator }: KeyCall): MotionOutcome | false {
  const { window } = editor;
  const wraps = editor.options.whichwrap.includes(WRAP_FLAGS[keys]);
  let exactEnd = false;
  for (let done = 0; done < times; done++) {
    if (stepLeft(editor)) continue;
    if (!wraps || window.cursor.line === 1) return (operator !== undefined || done > 0) && { exactEnd };
    window.cursor = at(window.cursor.line - 1);
    toScreenColumn(editor, window, MAX_COLUMN);
    if ((operator === "d" || operator === "c") && window.cursorLine !== "") {
      setCursorColumn(window, window.cursorLine.length);
      exactEnd = true;
    }
  }
  return { exactEnd };
}

function toLineEnd(editor: Editor, { times, operator }: KeyCall): boolean {
  const { window } = editor;
  const staysPastEnd = operator !== undefined && isVirtualEditing(editor) &&
    window.cursor.column >= window.cursorLine.length;
  if (!staysPastEnd) window.wantedColumn = MAX_COLUMN;
  const line = lineBelow(editor, times - 1);
  if (line === undefined) return false;
  if (staysPastEnd && times === 1) return true;
  window.cursor = at(line);
  toScreenColumn(editor, window, MAX_COLUMN);
  if (isVirtualEditing(editor) && window.cursorLine !== "") {
    const { start, end } = screenColumns(editor, window, window.cursor, { virtual: false });
    if (window.cursorLine[window.cursor.column] === "\t") window.cursor = at(line, window.cursor.column, end - start);
  }
  return true;
}

/** With an exclusive 'selection', an inclusive motion goes one further so that its last character is selected. */
export function includeInSelection(editor: Editor): void {
  const { selection, window } = editor;
  if (
    selection === undefined || editor.options.selection !== "exclusive" || !isBefore(selection.anchor, window.cursor)
  ) return;
  setCursorColumn(window, window.cursor.column + characterLength(window.cursorLine, window.cursor.column));
}

function toLastNonBlank(editor: Editor, { times }: KeyCall): boolean {
  const line = lineBelow(editor, times - 1);
  if (line === undefined) {
    editor.window.wantedColumn = MAX_COLUMN;
    return false;
  }
  const text = trimBlanksEnd(editor.buffer.line(line));
  editor.window.cursor = at(line, previousCharacter(text, text.length));
  includeInSelection(editor);
  return true;
}

/** Lands a forward motion. One that ended past the line's last character takes that character in instead. */
export function landForward(editor: Editor, end: Position, inclusive: boolean): MotionOutcome {
  const { window } = editor;
  const text = editor.buffer.line(end.line);
  const isPastEnd = end.column > 0 && end.column >= text.length && isBefore(window.cursor, end);
  const mayStay = (editor.selection !== undefined && editor.options.selection !== "old") || isVirtualEditing(editor) ||
    hasVirtualEdit(editor, "onemore");
  const stepsBack = isPastEnd && !mayStay;
  window.cursor = stepsBack ? at(end.line, previousCharacter(text, text.length)) : end;
  return inclusive || stepsBack ? INCLUSIVE : EXCLUSIVE;
}

function isBig(keys: string): boolean {
  return /^(g?[WEB]|<C-.*)$/.test(keys);
}

function wordForward(editor: Editor, { keys, times, operator }: KeyCall): MotionOutcome | false {
  const { cpoptions } = editor.options;
  const scanner = new WordScanner(editor, keys.length === 1 ? keys < "a" : isBig(keys));
  const toEnd = keys === "e" || keys === "E";
  // `cw` in a word leaves the blanks after it.
  const changesWord = !toEnd && operator === "c" && !scanner.atLineEnd && !isBlank(scanner.byte);
  if (!toEnd && operator === "c" && scanner.onBlank && times === 1 && cpoptions.includes("w")) return INCLUSIVE;
  const arrived = toEnd || changesWord
    ? scanner.toNextEnd(times, changesWord)
    : scanner.toNextStart(times, operator !== undefined);
  const outcome = landForward(editor, scanner.position, toEnd || changesWord);
  editor.window.wantedColumn = undefined;
  if (!arrived && operator === undefined) return false;
  if (outcome === INCLUSIVE) includeInSelection(editor);
  return outcome;
}

function wordBackward(editor: Editor, { keys, times }: KeyCall): boolean {
  const scanner = new WordScanner(editor, isBig(keys));
  const arrived = keys[0] === "g" ? scanner.toPreviousEnd(times) : scanner.toPreviousStart(times);
  editor.window.cursor = scanner.position;
  editor.window.wantedColumn = undefined;
  return arrived;
}

/** `skipsAdjacent` keeps a repeated `t` from being stuck just before its character. */
function findCharacter(editor: Editor, forward: boolean, times: number, skipsAdjacent: boolean): MotionOutcome | false {
  const { window } = editor;
  const { character, until } = normalStateOf(editor).characterSearch;
  const text = window.cursorLine;
  let { column } = window.cursor;
  if (character === "") return false;
  for (let left = times; left > 0; skipsAdjacent = false) {
    if (!forward && column === 0) return false;
    column = forward ? column + characterLength(text, column) : previousCharacter(text, column);
    if (column >= text.length) return false;
    if (!skipsAdjacent && text.startsWith(character, column)) left--;
  }
  // As in Vim, `T` stops before those combining marks of the match that the typed character lacks.
  if (until) column = forward ? previousCharacter(text, column) : column + character.length;
  setCursorColumn(window, column);
  if (forward && until && text[column] === "\t" && isVirtualEditing(editor)) {
    toScreenColumn(editor, window, screenColumns(editor, window, window.cursor, { virtual: false }).end);
  }
  if (forward) includeInSelection(editor);
  return forward ? INCLUSIVE : EXCLUSIVE;
}

function searchCharacter(editor: Editor, { keys, times, character }: KeyCall): MotionOutcome | false {
  if (isSpecialKey(character)) return false;
  const state = normalStateOf(editor);
  const earlier = state.characterSearch;
  state.characterSearch = { character, forward: keys >= "a", until: keys === "t" || keys === "T" };
  const outcome = findCharacter(editor, keys >= "a", times, false);
  if (keyWasStuffed(editor)) state.characterSearch = earlier;
  return outcome;
}

function repeatCharacterSearch(editor: Editor, { keys, times }: KeyCall): MotionOutcome | false {
  const { forward, until } = normalStateOf(editor).characterSearch;
  return findCharacter(
    editor,
    forward === (keys === ";"),
    times,
    until && times === 1 && !editor.options.cpoptions.includes(";"),
  );
}

const exclusive = { kind: "exclusive", opensFold: "hor" } as const;
const inclusive = { kind: "inclusive", opensFold: "hor" } as const;

export const horizontalMotions: Feature = [
  motion({ ...exclusive, keys: ["h", "<Left>", "<BS>", "<C-H>"], help: "Move left.", run: moveLeft }),
  motion({ ...exclusive, keys: ["l", "<Right>", "<Space>"], help: "Move right.", run: moveRight }),
  motion({
    ...exclusive,
    keys: ["0", "<Home>", "<kHome>"],
    help: "Move to the start of the line.",
    run: ({ window }) => setCursorColumn(window, 0),
  }),
  motion({
    ...exclusive,
    keys: "^",
    help: "Move to the first non-blank of the line.",
    run: (editor) => toFirstNonBlank(editor, editor.window),
  }),
  motion({
    ...inclusive,
    keys: ["$", "<End>", "<kEnd>"],
    keepsColumn: true,
    help: "Move to the end of the line, or of a later one.",
    run: toLineEnd,
  }),
  motion({
    ...inclusive,
    keys: "g_",
    help: "Move to the last non-blank of the line, or of a later one.",
    run: toLastNonBlank,
  }),
  motion({
    ...exclusive,
    keys: "|",
    keepsColumn: true,
    help: "Move to the screen column given by the count.",
    run: (editor, { times }) => void toScreenColumn(editor, editor.window, editor.window.wantedColumn = times - 1),
  }),
  motion({
    ...exclusive,
    keys: ["w", "W", "<S-Right>", "<C-Right>"],
    help: "Move to the start of the next word or WORD.",
    run: wordForward,
  }),
  motion({ ...inclusive, keys: ["e", "E"], help: "Move to the end of a word or WORD.", run: wordForward }),
  motion({
    ...exclusive,
    keys: ["b", "B", "<S-Left>", "<C-Left>", "<S-BS>", "<C-BS>"],
    help: "Move back to the start of a word or WORD.",
    run: wordBackward,
  }),
  motion({ ...inclusive, keys: ["ge", "gE"], help: "Move back to the end of a word or WORD.", run: wordBackward }),
  motion({
    ...inclusive,
    keys: ["f", "F", "t", "T"],
    argument: "text",
    help: "Move to a character in the line, or with t and T next to it. The capitals go left.",
    run: searchCharacter,
  }),
  motion({
    ...inclusive,
    keys: [";", ","],
    help: "Repeat the last f, F, t or T; the comma goes the other way.",
    run: repeatCharacterSearch,
  }),
];
