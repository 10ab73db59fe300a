/** Putting a suggestion in place of a bad word: `z=`, `:spellrepall`, and CTRL-X s. */
import { vimError } from "../../errors/error.ts";
import { clampCursor, setCursorColumn } from "../../model/cursor/mod.ts";
import { spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { askForNumber } from "../../model/input/number_prompt.ts";
import { appendRedo, appendRedoText, startRedo } from "../../model/input/redo.ts";
import { beep, showMessage, startLine, startMessage, writeLine, writeText } from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { pathEntries } from "../../model/script/runtime_path.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { characterLength, countCharacters, previousCharacter } from "../../text/utf8.ts";
import type { Item } from "../insert_completion/state.ts";
import { reportTotals, totalsOf } from "../substitute/report.ts";
import type { Checker } from "./checker.ts";
import { requireChecker } from "./languages.ts";
import { needsCapital } from "./mistakes.ts";
import { mistakeAtCursor, mistakesInLine, takeSelection } from "./motion.ts";
import type { Suggestion } from "./suggest/candidates.ts";
import { findSuggestions, methodOf, wholeWord } from "./suggest/suggest.ts";

const SCORE_COLUMN = 30;
const COMPLETION_COUNT = 25;

const lastCorrectionOf = slot((_: Editor): { from?: Bytes; to?: Bytes } => ({}));

/** The mistake under the cursor, or else the word that it is in or before. */
function startOfWord(editor: Editor, checker: Checker): number | undefined {
  const { cursorLine: text, cursor: { column } } = editor.window;
  const { letters } = checker;
  const mistake = mistakeAtCursor(editor, checker);
  if (mistake && mistake.start <= column) return mistake.start;
  let start = column;
  while (start > 0 && letters.startsWord(text, start)) start = previousCharacter(text, start);
  while (start < text.length && !letters.startsWord(text, start)) start += characterLength(text, start);
  return start < text.length ? start : undefined;
}

/** With 'rightleft' all but the words is written backward. */
function mirrored({ window }: Editor, text: Bytes): Bytes {
  return window.options.rightleft ? [...text].reverse().join("") : text;
}

function choiceLine(editor: Editor, text: Bytes, word: Bytes, suggestion: Suggestion, number: number): Bytes {
  const { replaced, score, soundScore = 0, isBySound } = suggestion;
  const drawnIn = replaced > word.length ? ` < "${text.slice(0, replaced)}"` : "";
  const line = `${mirrored(editor, String(number).padStart(2))} "${wholeWord(suggestion, word)}"${drawnIn}`;
  if (editor.options.verbose === 0) return line;
  const scores = methodOf(editor) === "fast" ? score : `${isBySound ? "s " : ""}${score} - ${soundScore}`;
  return `${line}${" ".repeat(Math.max(0, SCORE_COLUMN - countCharacters(line)))} ${mirrored(editor, `(${scores})`)}`;
}

function askForChoice(editor: Editor, text: Bytes, word: Bytes, suggestions: readonly Suggestion[]): number {
  const [lead, tail] = ['Change "', '" to:'].map((part) => mirrored(editor, part));
  startMessage(editor);
  writeText(editor, editor.window.options.rightleft ? tail + word + lead : lead + word + tail);
  suggestions.forEach((suggestion, index) => writeLine(editor, choiceLine(editor, text, word, suggestion, index + 1)));
  startLine(editor);
  return askForNumber(editor, suggestions.length + 1);
}

function listLength({ options }: Editor): number {
  const limit = pathEntries(options.spellsuggest).findLast((item) => /^\d+$/.test(item));
  return Math.min(options.lines - 2, Number(limit ?? Infinity));
}

/** `.` repeats it as a change of the word under the cursor. */
function applySuggestion(editor: Editor, start: number, text: Bytes, word: Bytes, suggestion: Suggestion): void {
  const { window, buffer } = editor;
  const [from, to] = [text.slice(0, Math.max(word.length, suggestion.replaced)), wholeWord(suggestion, word)];
  spliceLine(editor, buffer, window.cursor.line, start, suggestion.replaced, suggestion.word);
  Object.assign(lastCorrectionOf(editor), { from, to });
  startRedo(editor, { keys: "ciw" });
  appendRedoText(editor, to);
  appendRedo(editor, KEYS.escape);
  setCursorColumn(window, start);
}

/** Without `number` the user chooses from a list. */
export function correctWord(editor: Editor, number: number | undefined): boolean {
  const checker = requireChecker(editor, "always");
  const { window, buffer } = editor;
  const isSelected = editor.selection !== undefined;
  const selected = isSelected ? takeSelection(editor) : undefined;
  const start = isSelected ? selected?.start : startOfWord(editor, checker);
  // Vim turns 'spell' on for the command, and forgets to turn it off again when there is no word.
  if (start === undefined) {
    window.options.spell = true;
    if (isSelected) beep(editor, "spell");
    return isSelected;
  }
  const [{ line }, text] = [window.cursor, window.cursorLine.slice(start)];
  const { word, suggestions } = findSuggestions(editor, checker, {
    text,
    length: selected && selected.end - start,
    count: listLength(editor),
    needsCapital: needsCapital(editor, checker, buffer, line, start),
  });
  if (suggestions.length === 0) showMessage(editor, "Sorry, no suggestions");
  else if (number !== undefined && number > suggestions.length) {
    showMessage(editor, `Sorry, only ${suggestions.length} suggestions`);
  } else {
    const chosen = suggestions[(number ?? askForChoice(editor, text, word, suggestions)) - 1];
    // An expression in 'spellsuggest', or a timer during the prompt, may have changed the text.
    const isUnchanged = editor.window === window && window.cursor.line === line &&
      window.cursorLine.slice(start) === text;
    if (chosen && isUnchanged) applySuggestion(editor, start, text, word, chosen);
  }
  return true;
}

/** Where the correction only adds to the word, as in "etc" to "etc.", a word that has the addition is left alone. */
export function repeatCorrection(editor: Editor): void {
  const { from, to } = lastCorrectionOf(editor);
  if (from === undefined || to === undefined) throw vimError("E752");
  const { window, buffer } = editor;
  const pattern = patternFor(editor, `\\V\\<${from.replaceAll("\\", "\\\\")}\\>`);
  const totals = Object.assign(totalsOf(editor), { matches: 0, lines: 0 });
  for (let line = 1; line <= buffer.lineCount; line++) {
    const before = totals.matches;
    for (let match = pattern.exec(buffer.line(line)); match;) {
      const { text, start, end } = match;
      if (to.length <= from.length || !text.startsWith(to, start)) {
        spliceLine(editor, buffer, line, start, end - start, to);
        totals.matches++;
      }
      match = pattern.exec(buffer.line(line), start + Math.max(1, to.length));
    }
    totals.lines += Number(totals.matches > before);
  }
  clampCursor(editor, window);
  if (totals.matches === 0) throw vimError("E753", from);
  reportTotals(editor, false);
}

/** The last mistake before the cursor; or else the last word, with what follows it up to the cursor. */
export function mistakeBeforeCursor(editor: Editor): { start: number; end: number } {
  const { cursor: { line, column }, cursorLine } = editor.window;
  const checker = requireChecker(editor);
  const found = mistakesInLine(editor, checker, line, { to: column }).toArray().at(-1);
  if (found) return { start: found.start, end: Math.min(found.end, cursorLine.length) };
  const before = (index: number) => previousCharacter(cursorLine, index);
  let start = column;
  while (start > 0 && !checker.letters.startsWord(cursorLine, before(start))) start = before(start);
  while (start > 0 && checker.letters.continuesWord(cursorLine, before(start))) start = before(start);
  return { start, end: column };
}

/** The cursor is where `base` began. */
export function completionsOf(editor: Editor, base: Bytes): Item[] {
  const [checker, { line, column }] = [requireChecker(editor), editor.window.cursor];
  const isCapitalDue = needsCapital(editor, checker, editor.buffer, line, column);
  const { suggestions } = findSuggestions(editor, checker, {
    text: base,
    count: COMPLETION_COUNT,
    needsCapital: isCapitalDue,
  });
  return suggestions.map((suggestion) => ({ word: wholeWord(suggestion, base), ignoreCase: false }));
}
