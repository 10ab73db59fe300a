/** Finding mistakes from the cursor: `]s`, `[s`, and the word that a command is about. */
import { isShortened } from "../../model/buffers/mod.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { showWarning } from "../../model/messages/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { at } from "../../text/position.ts";
import { characterLength } from "../../text/utf8.ts";
import type { Checker } from "./checker.ts";
import { requireChecker } from "./languages.ts";
import {
  isChecked,
  type Mistake,
  mistakesInText,
  needsCapital,
  overhang,
  safeStart,
  sentenceEndOf,
  withNextLine,
} from "./mistakes.ts";

interface Part {
  /** Mistakes well before this column may be left out. */
  readonly from?: number;
  readonly to?: number;
  /** Going backward, Vim does not look at the line above. */
  readonly looksAbove?: boolean;
}

export function* mistakesInLine(editor: Editor, checker: Checker, line: number, part: Part): Generator<Mistake> {
  const { window, buffer } = editor;
  const text = buffer.line(line);
  const { from = 0, to = text.length, looksAbove = true } = part;
  const [first, hasCursor] = [skipBlanks(text), line === window.cursor.line];
  const mayNeedCapital = looksAbove || line === 1 || hasCursor;
  const mistakes = mistakesInText(checker, withNextLine(buffer, line), {
    from: safeStart(text, from),
    to: Math.min(to, text.length),
    capitalAt: mayNeedCapital && needsCapital(editor, checker, buffer, line, first) ? first : -1,
    sentenceEnd: sentenceEndOf(editor, buffer),
  });
  let earliest = looksAbove && !hasCursor ? undefined : 0;
  for (const mistake of mistakes) {
    earliest ??= overhang(checker, buffer, line);
    if (mistake.start >= earliest && isChecked(editor, window, line, mistake.start)) yield mistake;
  }
}

/** Under or after the cursor, in its line. */
export function mistakeAtCursor(editor: Editor, checker: Checker): Mistake | undefined {
  const { line, column } = editor.window.cursor;
  return mistakesInLine(editor, checker, line, { from: column }).find(({ end }) => end > column);
}

function goToMistake(editor: Editor, checker: Checker, forward: boolean, onlyBad: boolean): boolean {
  const { window, buffer: { lineCount } } = editor;
  const { line: origin, column } = window.cursor;
  for (let step = 0, line = origin; step <= lineCount; step++) {
    const part = step > 0 ? {} : forward ? { from: column } : { to: column };
    const mistakes = mistakesInLine(editor, checker, line, { ...part, looksAbove: forward })
      .filter(({ kind, start }) => (!onlyBad || kind === "bad") && (step > 0 || !forward || start > column));
    const found = forward ? mistakes.next().value : mistakes.toArray().at(-1);
    if (found) return window.cursor = at(line, found.start), true;
    const wraps = line === (forward ? lineCount : 1);
    if (step === lineCount || (wraps && !editor.options.wrapscan)) break;
    if (wraps && !isShortened(editor, "s")) {
      showWarning(editor, forward ? "search hit BOTTOM, continuing at TOP" : "search hit TOP, continuing at BOTTOM");
    }
    line = wraps ? (forward ? 1 : lineCount) : line + (forward ? 1 : -1);
    checkInterrupt(editor);
  }
  return false;
}

export function goToMistakes(editor: Editor, forward: boolean, onlyBad: boolean, count: number): boolean {
  const checker = requireChecker(editor);
  while (count-- > 0) if (!goToMistake(editor, checker, forward, onlyBad)) return false;
  return true;
}

/** Ends Visual mode, unless the selection spans lines: then it gives undefined. */
export function takeSelection(editor: Editor): { start: number; end: number } | undefined {
  const { window, selection } = editor;
  const { anchor, shape } = selection!;
  const [text, { line, column }] = [window.cursorLine, window.cursor];
  if (anchor.line !== line) return undefined;
  endSelection(editor);
  const last = Math.max(anchor.column, column);
  const isWhole = shape === "line";
  const start = isWhole ? 0 : Math.min(anchor.column, column);
  const includesLast = editor.options.selection !== "exclusive" || last === start;
  return {
    start,
    end: isWhole ? text.length : Math.min(text.length, last + (includesLast ? characterLength(text, last) : 0)),
  };
}
