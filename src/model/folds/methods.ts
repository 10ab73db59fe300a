/** What each 'foldmethod' makes of one line. */
import { VimError } from "../../errors/error.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { tabWidthAt } from "../columns/tab_stops.ts";
import type { Editor } from "../editor.ts";
import { withSilence } from "../messages/state.ts";
import { evaluateOption } from "../script/expression_option.ts";
import type { Window } from "../window.ts";
import { isFarFromDifference, syntaxFoldLevel } from "./state.ts";

export interface LineLevel {
  /** Negative if the lines around it decide. */
  readonly level: number;
  /** How many folds start here even though the level does not rise. */
  readonly starts: number;
  /** The level that the next line starts from. */
  readonly next: number;
}

/** `previous` is the `next` of the line above. */
export type FoldMethod = (editor: Editor, window: Window, line: number, previous: number) => LineLevel;

function flat(level: number): LineLevel {
  return { level, starts: 0, next: level };
}

const byIndent: FoldMethod = (_, { buffer, options }, line) => {
  const text = buffer.line(line);
  const end = skipBlanks(text);
  if (end === text.length || options.foldignore.includes(text[end])) return flat(-1);
  let width = 0;
  for (let index = 0; index < end; index++) width += text[index] === " " ? 1 : tabWidthAt(buffer, width);
  const level = Math.floor(width / (buffer.options.shiftwidth || tabWidthAt(buffer, 0)));
  return flat(Math.min(level, Math.max(0, options.foldnestmax)));
};

export function foldMarkers(window: Window): [start: Bytes, end: Bytes] {
  const { foldmarker } = window.options;
  const comma = foldmarker.indexOf(",");
  return [foldmarker.slice(0, comma), foldmarker.slice(comma + 1)];
}

const byMarker: FoldMethod = (_, window, line, previous) => {
  const text = window.buffer.line(line);
  const [opener, closer] = foldMarkers(window);
  const result = { level: previous, starts: 0, next: previous };
  for (let index = 0;;) {
    const [opening, closing] = [text.indexOf(opener, index), text.indexOf(closer, index)];
    if (opening < 0 && closing < 0) return { ...result, next: Math.max(0, result.next) };
    const opens = opening >= 0 && (closing < 0 || opening <= closing);
    index = opens ? opening + opener.length : closing + closer.length;
    const digits = /^\d*/.exec(text.slice(index, index + 9))![0];
    const level = Number(digits);
    if (digits === "" && opens) {
      Object.assign(result, { ...flat(result.level + 1), next: result.next + 1, starts: result.starts + 1 });
    } else if (digits === "") result.next--;
    else if (level > 0 && opens) Object.assign(result, { level, next: level, starts: Math.max(1, level - previous) });
    else if (level > 0) Object.assign(result, { level, next: Math.min(level - 1, previous) });
  }
};

/** Evaluates one of the window's options as if it were the current window, with errors muted and the text locked. */
export function evaluateFoldOption(editor: Editor, window: Window, name: "foldexpr" | "foldtext"): unknown {
  const current = editor.window;
  editor.window = window;
  editor.textLock++;
  try {
    return withSilence(editor, "muted", () => evaluateOption(editor, name));
  } finally {
    editor.textLock--;
    editor.window = current;
  }
}

const byExpression: FoldMethod = (editor, window, line, previous) => {
  editor.script.setVimVariable("lnum", line);
  let value: unknown = 0;
  try {
    value = evaluateFoldOption(editor, window, "foldexpr");
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
  if (typeof value !== "string") return flat(typeof value === "number" ? value : 0);
  const kind = /^[^-\d]/.test(value) ? value[0] : "";
  const amount = parseInt(value.slice(kind.length), 10) || 0;
  switch (kind) {
    case "a":
      return { ...flat(previous + amount), starts: amount };
    case "s":
      return { level: previous, starts: 0, next: Math.max(0, previous - amount) };
    case ">":
      return { ...flat(amount), starts: 1 };
    case "<":
      return { level: previous, starts: 0, next: Math.max(0, Math.min(previous, amount - 1)) };
    default:
      return flat(kind === "=" ? previous : amount);
  }
};

const bySyntax: FoldMethod = (editor, window, line) => {
  const limit = Math.max(0, window.options.foldnestmax);
  const level = Math.min(limit, syntaxFoldLevel(editor, window, line));
  const next = line < window.buffer.lineCount ? Math.min(limit, syntaxFoldLevel(editor, window, line + 1)) : level;
  return next > level ? { ...flat(next), starts: next - level } : flat(level);
};

const byDiff: FoldMethod = (editor, window, line) => flat(isFarFromDifference(editor, window, line) ? 1 : 0);

export const FOLD_METHODS: Readonly<Record<string, FoldMethod | undefined>> = {
  indent: byIndent,
  marker: byMarker,
  expr: byExpression,
  syntax: bySyntax,
  diff: byDiff,
};
