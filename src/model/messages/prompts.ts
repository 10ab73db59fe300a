/** The hit-enter prompt and questions. */
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";
import { lowerCase } from "../../text/unicode.ts";
import { characterAt } from "../../text/utf8.ts";
import type { Editor, Mode } from "../editor.ts";
import { waitUntil } from "../event_loop/mod.ts";
import { hasTypeahead, isExecutingKeys } from "../input/mod.ts";
import { retypeKey } from "../input/typeahead.ts";
import { terminalOf } from "../terminal/state.ts";
import { testOverride } from "../test_overrides.ts";
import { flushScreen } from "../viewport/screen.ts";
import { readAnswer } from "./answer.ts";
import { clearBelow, clearCommandLine, display } from "./display.ts";
import { startMessage, writeText } from "./output.ts";
import { finishScrollback, pagerStep, pauseForMore, rememberRow } from "./pager.ts";
import {
  commandLineRow,
  errorStatusOf,
  isStacking,
  messageAreaOf,
  silenceOf,
  startStacking,
  withSilence,
} from "./state.ts";

/** In milliseconds. */
const READING_TIME = 1000;

function inMode<Result>(editor: Editor, mode: Mode, action: () => Result): Result {
  const before = editor.mode;
  editor.mode = mode;
  try {
    return action();
  } finally {
    editor.mode = before;
  }
}

/** The key that ends the prompt; undefined if that key is used up. */
function readAtHitEnter(editor: Editor): Bytes | undefined {
  const area = messageAreaOf(editor);
  if (area.rowIsUsed || (area.hasOutput && area.column === 0)) {
    rememberRow(editor, area.row);
    editor.mode = "hitEnter";
    display(editor, "\n");
  }
  editor.mode = "hitEnter";
  while (!area.discarding) {
    area.column = 0;
    display(editor, "Press ENTER or type command to continue", "Question");
    clearBelow(editor);
    const key = readAnswer(editor);
    if (["\r", "\n", " ", "\x03", "\x1b", parseKeys("<LeftMouse>")].includes(key)) return undefined;
    const step = editor.options.more && !editor.options.compatible ? pagerStep(editor, key) : undefined;
    const overflowed = area.scrolled >= editor.options.lines - 1;
    if (step === undefined || key === "G" || (step > 0 && !overflowed)) return key;
    if (step < 0 && overflowed) pauseForMore(editor, key);
  }
}

/** Asks for a key even if the output would fit. */
export function promptToContinue(editor: Editor): void {
  const area = messageAreaOf(editor);
  if (silenceOf(editor).messages > 0) return;
  area.needsPrompt = area.promptsDeferred > 0;
  if (area.needsPrompt || editor.batch || editor.exMode !== undefined) return;
  const key = inMode(editor, editor.mode, () => readAtHitEnter(editor));
  if (key !== undefined) retypeKey(editor, key);
  Object.assign(area, { needsPrompt: false, showsError: false, discarding: false, hasOutput: false, rowIsUsed: false });
  errorStatusOf(editor).source = "";
  finishScrollback(editor);
  // A new command line opens in place of the prompt, so that the output stays in sight.
  area.keepsOutput = key === ":" || key === "/" || key === "?";
  if (area.keepsOutput) area.startRow = area.row;
  else area.mustClear = true;
}

/** Gives the hit-enter prompt if the output so far needs one. */
export function settleMessages(editor: Editor): void {
  const area = messageAreaOf(editor);
  if (area.needsPrompt && !area.discarding && editor.phase !== "exiting") promptToContinue(editor);
}

/** Gives the user a moment to read a message that is about to be replaced. A key cuts it short. */
export function pauseToRead(editor: Editor): void {
  if (editor.batch || editor.exMode !== undefined || silenceOf(editor).messages > 0 || isExecutingKeys(editor)) return;
  if (messageAreaOf(editor).needsPrompt || !terminalOf(editor).isScreenOn) return;
  flushScreen(editor);
  waitUntil(editor, testOverride(editor, "ui_delay") || READING_TIME, () => hasTypeahead(editor));
}

/** The name of the mode is about to replace what a command has just said. */
export function pauseBeforeMode(editor: Editor): void {
  const { hasOutput, rowIsUsed } = messageAreaOf(editor);
  if (hasOutput && rowIsUsed && editor.options.showmode && !hasTypeahead(editor)) pauseToRead(editor);
}

/** Runs a typed command line: its messages stack up, and one prompt follows them if need be. */
export function withCommandOutput<Result>(editor: Editor, action: () => Result): Result {
  const area = messageAreaOf(editor);
  if (!isStacking(editor) && editor.exMode === undefined) area.row = area.startRow ?? commandLineRow(editor);
  const { stackingDepth } = area;
  startStacking(editor);
  area.promptsDeferred++;
  let result: Result;
  try {
    result = action();
  } finally {
    area.stackingDepth = stackingDepth;
    if (--area.promptsDeferred === 0 && editor.phase !== "starting") area.stacks = false;
  }
  settleMessages(editor);
  return result;
}

/** After a question or `input()` was answered: what is on the screen needs no further key. */
export function acceptMessages(editor: Editor): void {
  const area = messageAreaOf(editor);
  Object.assign(area, { needsPrompt: false, showsError: false, rowIsUsed: false, hasOutput: false, column: 0 });
  area.startRow = area.row;
}

function asking<Result>(editor: Editor, action: () => Result): Result {
  const silence = silenceOf(editor);
  const { messages } = silence;
  silence.messages = 0;
  try {
    return inMode(editor, "confirm", action);
  } finally {
    silence.messages = messages;
    acceptMessages(editor);
  }
}

function hotKeyIndex(choice: Bytes): number {
  return choice.replaceAll("&&", "  ").indexOf("&");
}

function hotKeyOf(choice: Bytes): Bytes {
  return lowerCase(characterAt(choice, hotKeyIndex(choice) + 1));
}

function labelOf(choice: Bytes, isDefault: boolean): Bytes {
  const index = hotKeyIndex(choice);
  const key = characterAt(choice, index + 1);
  const marked = isDefault ? `[${key}]` : `(${key})`;
  return (choice.slice(0, Math.max(index, 0)) + marked + choice.slice(index + 1 + key.length)).replaceAll("&&", "&");
}

/** `choices` is as for `confirm()`: "&Yes\n&No". Gives the number of the choice, from 1, or 0 for Esc. */
export function confirm(editor: Editor, text: Bytes, choices: Bytes, defaultChoice: number): number {
  if (editor.batch) return defaultChoice;
  const options = choices.split("\n");
  const labels = options.map((choice, index) => labelOf(choice, index + 1 === defaultChoice));
  return asking(editor, () => {
    writeText(editor, `\n${text}\n${labels.join(", ")}: `, "MoreMsg");
    clearBelow(editor);
    for (;;) {
      const key = readAnswer(editor);
      if (key === "\r" || key === "\n") return defaultChoice;
      if (key === "\x1b" || key === "\x03") return 0;
      const index = options.findIndex((choice) => hotKeyOf(choice) === lowerCase(key));
      if (index >= 0) return index + 1;
    }
  });
}

/** Adds " (y/n)?" to the question. Esc means no. */
export function askYesNo(editor: Editor, question: Bytes): boolean {
  return asking(editor, () => {
    for (;;) {
      startMessage(editor);
      writeText(editor, `${question} (y/n)?`, "Question");
      const key = readAnswer(editor);
      const answer = key === "\x1b" || key === "\x03" ? "n" : key;
      if (answer !== "y" && answer !== "n") continue;
      writeText(editor, answer);
      return answer === "y";
    }
  });
}

/** Shows a question on the command line and reads one key, as `:s///c` does. */
export function askForKey(editor: Editor, question: Bytes): Bytes {
  return asking(editor, () =>
    withSilence(editor, "unpaged", () => {
      if (!editor.batch) {
        clearCommandLine(editor);
        display(editor, question, "Question");
      }
      const key = readAnswer(editor);
      clearCommandLine(editor);
      return key;
    }));
}
