/** Insert, Replace and Virtual Replace mode, from entering to leaving. */
import { isInIndent } from "../../edit/insert/characters.ts";
import { triggersIndent } from "../../edit/insert/indent_keys.ts";
import { indentsAsTyped, reindentLine } from "../../edit/insert/reindent.ts";
import { typingOf } from "../../edit/insert/state.ts";
import { Interrupt, vimError } from "../../errors/error.ts";
import { isVirtualEditing, screenColumns } from "../../model/columns/mod.ts";
import {
  clampCursor,
  hasVirtualEdit,
  positionAtScreenColumn,
  screenColumnOf,
  setCursorColumn,
} from "../../model/cursor/mod.ts";
import { warnIfReadOnly } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { messageAreaOf, pauseBeforeMode } from "../../model/messages/mod.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import {
  announceMode,
  appendRedo,
  hasStuffedKeys,
  hasTypeahead,
  inputOf,
  type InsertRequest,
  isExecutingKeys,
  keyModifiers,
  keyWasTyped,
  readKey,
  retypeKey,
  startRedo,
  stuffKeys,
} from "../../model/input/mod.ts";
import type { ReadOptions } from "../../model/input/read.ts";
import { redoOf } from "../../model/input/redo.ts";
import { marksOf } from "../../model/marks/mod.ts";
import { slot } from "../../model/slot.ts";
import { testOverride } from "../../model/test_overrides.ts";
import { echoTyping, indicatorsOf, scrollToCursor, updateScreen } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { encodeKey, isMouseKey, KEYS } from "../../text/keys.ts";
import { at, samePosition } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";
import { BackspaceDigraphs, hebrewKey } from "../entry.ts";
import { reportingErrors } from "../errors.ts";
import { prepareEarlyEcho } from "./early_echo.ts";
import { announceChanges } from "./events.ts";
import { beginTyping, endInsertion, hasMoved, insertionOf, isReversed, markStart } from "./insertion.ts";
import {
  didCrossInsertMode,
  type Exit,
  findInsertKey,
  isCompletionBusy,
  isCompletionKey,
  offerToCompletion,
  willAwaitInsertKey,
  willReadInsertKey,
} from "./key.ts";
import { setInsertModeVariable } from "./leaving.ts";
import { startsSelection } from "./moving.ts";
import { typeKey } from "./typing.ts";

type InsertMode = NonNullable<Editor["resumeMode"]>;

function modeFor(editor: Editor, { command }: InsertRequest): InsertMode {
  if (command === "resume") return editor.resumeMode ?? "insert";
  return command === "R" ? "replace" : command === "gR" || command === "gr" ? "virtualReplace" : "insert";
}

export function insertMode(editor: Editor, request: InsertRequest): boolean {
  const { command } = request;
  const mode = modeFor(editor, request);
  // A command that is replayed or that replaces one character goes back to the Insert mode that it was typed from.
  const outerMode = command !== "resume" && (command === "gr" || hasStuffedKeys(editor))
    ? editor.resumeMode
    : undefined;
  try {
    if (editor.script.sandbox > 0) throw vimError("E48");
    if (editor.textLock > 0 || isCompletionBusy(editor)) throw vimError("E565");
    if (command !== "gr") fireInsertEnter(editor, mode);
  } finally {
    editor.resumeMode = undefined;
  }
  const outerMove = hasMoved(editor);
  try {
    enter(editor, request, mode);
    const exit = readKeys(editor, request);
    leave(editor, request, exit);
    return exit === "oneCommand" || exit === "oneCommandInPlace";
  } finally {
    editor.mode = "normal";
    editor.resumeMode ??= outerMode;
    redoOf(editor).frozen = false;
    inputOf(editor).movedInInsert = outerMove;
  }
}

/** The cursor goes back to where it was, unless a listener sets `v:char`. */
function fireInsertEnter(editor: Editor, mode: InsertMode): void {
  if (!hasListeners(editor, "InsertEnter")) return setInsertModeVariable(editor, mode);
  const { cursor } = editor.window;
  setInsertModeVariable(editor, mode);
  editor.script.setVimVariable("char", "");
  fireEvent(editor, "InsertEnter");
  const { window } = editor;
  if (samePosition(window.cursor, cursor) || editor.script.vimVariable("char") !== "") return;
  if (cursor.line <= window.buffer.lineCount) window.cursor = cursor;
}

function enter(editor: Editor, { command, count, fromLineStart, autoIndented }: InsertRequest, mode: InsertMode): void {
  const { window } = editor;
  const insertion = insertionOf(editor);
  const resumed = command === "resume";
  didCrossInsertMode(editor);
  indicatorsOf(editor).partialCommand = "";
  editor.mode = mode;
  clampCursor(editor);
  if (!isVirtualEditing(editor)) setCursorColumn(window, window.cursor.column);
  if (resumed && !hasStuffedKeys(editor)) returnToLineEnd(editor);
  insertion.restart(resumed, mode === "virtualReplace" ? mode : "replace");
  inputOf(editor).movedInInsert = resumed && !hasStuffedKeys(editor);
  markStart(editor, fromLineStart ? at(window.cursor.line) : window.cursor);
  typingOf(editor).restart(autoIndented ? window.cursor.column : undefined);
  if (command !== "change" && !resumed) startRedo(editor, { count, keys: command });
  insertion.redoStart = redoOf(editor).current?.keys.length ?? 0;
  if (!resumed && !editor.options.insertmode) openFoldsAtCursor(editor);
  if (!editor.options.insertmode) warnIfReadOnly(editor, editor.buffer);
  announceMode(editor);
}

/** CTRL-O stepped back from the end of the line, or the command that followed it was `$` or the like. */
function returnToLineEnd(editor: Editor): void {
  const { window } = editor;
  const insertion = insertionOf(editor);
  const { cursor: { line, column }, cursorLine, wantedColumn = 0 } = window;
  const wentHome = ["0", "^", KEYS.home].includes(inputOf(editor).last.key) && column === 0;
  const isOnLast = !wentHome && column + characterLength(cursorLine, column) === cursorLine.length;
  if (
    isOnLast && (insertion.lineEndedAt === line || wantedColumn > screenColumns(editor, window, window.cursor).cursor)
  ) {
    setCursorColumn(window, cursorLine.length);
  }
  insertion.lineEndedAt = undefined;
}

function readKeys(editor: Editor, request: InsertRequest): Exit {
  const insertion = insertionOf(editor);
  const digraphs = new BackspaceDigraphs();
  for (let remaining = request.count ?? 1;;) {
    let exit: Exit | undefined;
    try {
      exit = reportingErrors(editor, () => step(editor, digraphs));
    } catch (error) {
      if (!(error instanceof Interrupt)) throw error;
      exit = "interrupt";
    }
    if (hasMoved(editor)) remaining = 0;
    if (!exit) continue;
    if (hasMoved(editor)) return exit;
    if (request.command !== "gr") appendRedo(editor, editor.options.insertmode ? "\x0c" : KEYS.escape);
    const redo = redoOf(editor);
    const repeats = exit === "escape";
    if (!repeats || --remaining <= 0 || !redo.current) return exit;
    if (editor.options.cpoptions.includes("X")) editor.mode = "insert";
    const opening = request.command === "o" || request.command === "O" ? KEYS.lineFeed : "";
    stuffKeys(
      editor,
      opening + redo.current.keys.slice(insertion.redoStart) + (request.command === "gr" ? KEYS.escape : ""),
    );
    redo.frozen = true;
  }
}

function step(editor: Editor, digraphs: BackspaceDigraphs): Exit | undefined {
  const insertion = insertionOf(editor);
  const key = nextKey(editor);
  if (key === undefined) return insertion.stopRequested ? "stop" : undefined;
  insertion.joinsMove = insertion.joinsMove === "next" ? "now" : undefined;
  const offered = offerToCompletion(editor, editor.options.hkmap && keyWasTyped(editor) ? hebrewKey(editor, key) : key);
  if (offered === undefined) return void (insertion.previousKey = key);
  const { previousKey } = insertion;
  const exit = handleKey(editor, digraphs.translate(editor, offered));
  if (insertion.previousKey === previousKey && offered !== KEYS.cursorHold) insertion.previousKey = offered;
  if (hasMoved(editor)) insertion.typedSpace = false;
  return exit;
}

const readOptionsOf = slot((editor: Editor) => ({
  mappings: "mode" as "mode" | "both",
  unmapped: (byte: Bytes) => isCompletionKey(editor, byte),
  hold: true,
  beforeWait: () => updateScreen(editor),
  prepareEcho: prepareEarlyEcho,
}));

function readOptions(editor: Editor): ReadOptions {
  const options = readOptionsOf(editor);
  options.mappings = editor.buffer.options.iminsert === 1 ? "both" : "mode";
  options.hold = inputOf(editor).completion === undefined;
  return options;
}

function nextKey(editor: Editor): Bytes | undefined {
  const insertion = insertionOf(editor);
  const typing = typingOf(editor);
  if (!hasMoved(editor)) editor.window.wantedColumn = undefined;
  if (!insertion.limitIsFixed) typing.limit = typing.start;
  if (insertion.stopRequested && !inputOf(editor).completion) return undefined;
  willReadInsertKey(editor);
  // The `<Esc>` that ends an unfinished `:normal` counts as typeahead.
  const isBusy = hasTypeahead(editor) || isExecutingKeys(editor);
  if (!isBusy || (testOverride(editor, "char_avail") && !hasStuffedKeys(editor))) {
    echoTyping(editor);
    openFoldsAtCursor(editor, "insert");
    scrollToCursor(editor);
    announceChanges(editor);
    willAwaitInsertKey(editor);
    if (messageAreaOf(editor).showsError) pauseBeforeMode(editor);
    updateScreen(editor);
  } else if (!hasStuffedKeys(editor) && (editor.window.cursor.line !== insertion.shownLine || !hasTypeahead(editor))) {
    insertion.shownLine = editor.window.cursor.line;
    openFoldsAtCursor(editor, "insert");
    scrollToCursor(editor);
  }
  const key = insertion.stopRequested ? KEYS.escape : readKey(editor, readOptions(editor));
  // A timer or the like used `:stopinsert` while the key was waited for.
  if (insertion.stopRequested && key !== KEYS.escape) {
    return retypeKey(editor, encodeKey(key, keyModifiers(editor))), KEYS.escape;
  }
  clampCursor(editor);
  return key === KEYS.ignore || key === KEYS.nop || key === KEYS.select || key === KEYS.pasteEnd ? undefined : key;
}

function reindent(editor: Editor): void {
  beginTyping(editor);
  reindentLine(editor);
}

function handleKey(editor: Editor, key: Bytes): Exit | undefined {
  const typing = typingOf(editor);
  const indents = indentsAsTyped(editor) && key !== "\x16" && inputOf(editor).completion === undefined;
  const wasInIndent = indents && isInIndent(editor);
  if (indents && triggersIndent(editor, { key }, "instead", wasInIndent)) return void reindent(editor);
  if (indents && typing.mayReindent && triggersIndent(editor, { key }, "before", wasInIndent)) reindent(editor);
  if (key.length > 2 && startsSelection(editor, key)) return undefined;
  const found = findInsertKey(editor, key);
  const exit = found ? found.run(editor, key) : isMouseKey(key) ? undefined : "type";
  if (exit === "type") typeKey(editor, key);
  else if (exit) return exit;
  if (indents && typing.mayReindent && triggersIndent(editor, { key }, "after", wasInIndent)) reindent(editor);
}

function leave(editor: Editor, { command }: InsertRequest, exit: Exit): void {
  const insertion = insertionOf(editor);
  const resumes = exit === "oneCommand" || exit === "oneCommandInPlace";
  const stays = exit === "stay" || exit === "oneCommandInPlace";
  const { column } = editor.window.cursor;
  const atLineEnd = column >= editor.window.cursorLine.length && !isVirtualEditing(editor);
  if (resumes) editor.resumeMode = editor.mode as InsertMode;
  if (resumes) insertion.lineEndedAt = exit === "oneCommand" && atLineEnd ? editor.window.cursor.line : undefined;
  insertion.stopRequested = false;
  didCrossInsertMode(editor);
  if (!hasMoved(editor)) {
    reportingErrors(editor, () => endInsertion(editor, editor.window.cursor, stays ? "leftInPlace" : "left"));
  }
  indicatorsOf(editor).leftover = undefined;
  if (command !== "gr") fireEvent(editor, "InsertLeavePre");

  const { window } = editor;
  if (!resumes && column === window.cursor.column) window.wantedColumn = undefined;
  else window.wantedColumn ??= screenColumnOf(editor, at(window.cursor.line, Math.min(column, window.cursor.column)));
  if (!editor.modifiers.keepjumps) marksOf(editor.buffer).lastInsert = window.cursor;
  const staysOnText = resumes && (window.cursor.column < window.cursorLine.length || editor.selection !== undefined);
  if (!stays && !staysOnText && !isReversed(editor)) stepBack(editor, resumes);
  editor.mode = "normal";
  announceMode(editor);
  if (command === "gr") return;
  if (exit !== "interrupt") fireEvent(editor, "InsertLeave");
}

function stepBack(editor: Editor, resumes: boolean): void {
  const { window } = editor;
  const { line, column, offset } = window.cursor;
  if (offset === 0 && !hasVirtualEdit(editor, "all")) {
    return setCursorColumn(window, previousCharacter(window.cursorLine, column));
  }
  if (!resumes) window.cursor = positionAtScreenColumn(editor, window, line, screenColumnOf(editor) - 1, true);
}
