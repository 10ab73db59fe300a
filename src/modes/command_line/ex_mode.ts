/** Ex mode: one command after another, with the current line printed when it changes. */
import { errorText, Interrupt, vimError } from "../../errors/error.ts";
import { printLine, shownLineOf } from "../../ex/commands/print.ts";
import { shiftWidth } from "../../edit/indent/mod.ts";
import { clampCursor, setCursorColumn, toFirstNonBlank } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import {
  announceMode,
  hasTypeahead,
  inputOf,
  isExecutingKeys,
  readCommandLine,
  readKey,
  readPastedText,
} from "../../model/input/mod.ts";
import { takeUnmappedRun } from "../../model/input/read.ts";
import {
  acceptMessages,
  closeCommandLine,
  messageAreaOf,
  reportError,
  showMessage,
  withCommandOutput,
} from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { catchUpScreen, requestRedraw, screenOf } from "../../model/viewport/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { skipPattern } from "../../regex/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isSpecialKey, KEYS } from "../../text/keys.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { reportingErrors } from "../errors.ts";
import { runNormalMode } from "../normal/loop.ts";
import { runTypedLine } from "./colon.ts";
import { showLine, startShowing } from "./display.ts";
import { CommandLine, commandLinesOf } from "./state.ts";

function reindent(editor: Editor, line: CommandLine, key: Bytes): void {
  const length = skipBlanks(line.text);
  const step = shiftWidth(editor.buffer);
  const width = [...line.text.slice(0, length)].reduce((sum, blank) => sum + (blank === "\t" ? 8 - sum % 8 : 1), 0);
  const clears = key === "\x04" && /[0^]$/.test(line.text);
  const wanted = key === "\x14"
    ? width + step - width % step
    : clears || width === 0
    ? 0
    : width - 1 - (width - 1) % step;
  line.setText(" ".repeat(wanted) + line.text.slice(length, clears ? -1 : undefined));
}

/** Handles one key as a terminal's own line editing would. True once the line is whole. */
function editPlainly(editor: Editor, line: CommandLine, key: Bytes): boolean {
  const { text } = line;
  if (key === KEYS.enter || key === KEYS.lineFeed) {
    // An odd number of backslashes continues the line, and each pair of them then stands for one.
    const backslashes = /\\*$/.exec(text)![0].length;
    if (backslashes % 2 === 0) return true;
    line.replace(text.length - (backslashes + 1) / 2, text.length, "\n");
  } else if ([KEYS.backspace, "\b", "\x7f", KEYS.delete].includes(key)) {
    line.replace(previousCharacter(text, text.length), text.length, "");
  } else if (key === "\x15") line.setText("");
  else if (key === "\x14" || key === "\x04") reindent(editor, line, key);
  else if (key === KEYS.pasteStart) line.insert(readPastedText(editor));
  else if (key !== KEYS.ignore) {
    const character = key === "\x16" ? readKey(editor, { mappings: "none" }) : key;
    if (!isSpecialKey(character)) line.insert(character);
  }
  return false;
}

/** Reads a line without mappings, history or cursor keys. Undefined if the keys of `:normal` run out. */
export function readPlainLine(editor: Editor, prompt: Bytes, indent = 0): Bytes | undefined {
  const line = new CommandLine({ kind: ":", prompt, text: "\t".repeat(indent >> 3) + " ".repeat(indent % 8) });
  const { mode } = editor;
  editor.mode = "commandLine";
  startShowing(editor, false);
  try {
    for (;;) {
      if (!hasTypeahead(editor)) showLine(editor, line);
      const key = readKey(editor, { mappings: "none" });
      if (inputOf(editor).ranOut) return line.text === "" ? undefined : line.text;
      if (key === KEYS.interrupt) return undefined;
      if (editPlainly(editor, line, key)) return showLine(editor, line), line.text;
      if (inputOf(editor).ranOut) return undefined;
      line.insert(takeUnmappedRun(editor, /^[ -~]*/, 1024));
    }
  } finally {
    closeCommandLine(editor, true);
    editor.mode = mode;
  }
}

function runOneLine(editor: Editor): void {
  const typed = readCommandLine(editor, { kind: ":" });
  if (typed === undefined) return;
  const { buffer, window: { cursor } } = editor;
  const { changedTick } = buffer;
  const isEmpty = /^[ \t:]*$/.test(typed);
  if (isEmpty && cursor.line >= buffer.lineCount) {
    return reportError(editor, errorText(buffer.isEmpty ? "E749" : "E501"));
  }
  const shown = shownLineOf(editor);
  shown.isCurrent = false;
  // The line that an empty command moves to takes the place of its prompt.
  if (isEmpty) messageAreaOf(editor).rowIsUsed = false;
  runTypedLine(editor, isEmpty ? "+" : typed);
  clampCursor(editor);
  if (editor.batch || !editor.exMode || shown.isCurrent) return;
  if (editor.window.cursor.line === cursor.line && editor.buffer.changedTick === changedTick) return;
  if (editor.buffer.isEmpty) reportError(editor, errorText("E749"));
  else printLine(editor, editor.window.cursor.line);
}

/** `:global/pattern/visual` in Ex mode gives the user Normal mode at each line, until `Q`. */
export function visitFromGlobal(editor: Editor): void {
  const screen = screenOf(editor);
  const state = commandLinesOf(editor);
  const area = messageAreaOf(editor);
  const [{ exMode }, { frozen }, { promptsDeferred }] = [editor, screen, area];
  Object.assign(editor, { exMode: undefined, inGlobal: false });
  screen.frozen = area.promptsDeferred = 0;
  state.visitsFromGlobal = true;
  acceptMessages(editor);
  requestRedraw(editor, "clear");
  try {
    runNormalMode(editor, () => editor.exMode !== undefined || (isExecutingKeys(editor) && !hasTypeahead(editor)));
  } finally {
    Object.assign(editor, { exMode, inGlobal: true });
    [screen.frozen, area.promptsDeferred, state.visitsFromGlobal] = [frozen, promptsDeferred, false];
  }
}

/** When `:normal` or feedkeys() entered it, it ends with their keys. */
export function exMode(editor: Editor): void {
  const screen = screenOf(editor);
  editor.mode = "normal";
  announceMode(editor);
  if (!editor.batch) catchUpScreen(editor);
  screen.frozen++;
  try {
    withCommandOutput(editor, () => {
      showMessage(editor, 'Entering Ex mode.  Type "visual" to go to Normal mode.');
      while (editor.exMode && (hasTypeahead(editor) || !isExecutingKeys(editor))) {
        try {
          reportingErrors(editor, () => runOneLine(editor));
        } catch (error) {
          if (!(error instanceof Interrupt)) throw error;
        }
        if (!editor.batch) closeUndoBlock(editor);
      }
      acceptMessages(editor);
    });
  } finally {
    editor.exMode = undefined;
    screen.frozen--;
  }
  requestRedraw(editor, "clear");
  announceMode(editor);
}

/** There is no open mode, so it goes to Normal mode instead. */
export const openCommand: Declaration = exCommand({
  name: "o[pen]",
  range: "currentLine",
  accepts: ["bang"],
  argument: "optional",
  ending: "line",
  help: "Leave Ex mode, with the cursor in the given line: on the match of a /pattern/, if one follows.",
  run: (editor, { range, argument, bang }) => {
    const { window, options } = editor;
    const hasPattern = argument.startsWith("/");
    toFirstNonBlank(editor, window, range.last);
    if (hasPattern) {
      const source = argument.slice(1, skipPattern(argument, 1, "/", options.magic));
      const match = patternFor(editor, source, { magic: options.magic, ignoreCase: options.ignorecase }).exec(
        window.cursorLine,
      );
      if (!match) throw vimError("E479");
      setCursorColumn(window, match.start);
    }
    editor.script.execute(`visual${bang ? "!" : ""} ${hasPattern ? "" : argument}`);
  },
});
