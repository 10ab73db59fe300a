/** The question that the `c` flag asks at each match. */
import { displayWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { readCommandLine } from "../../model/input/ports.ts";
import { askForKey, roomForMessage, shortenInMiddle, writeLine } from "../../model/messages/mod.ts";
import { indicatorsOf, scrollToCursor, setTopLine, updateScreen } from "../../model/viewport/mod.ts";
import type { Position } from "../../text/position.ts";

export type Answer = "yes" | "no" | "all" | "last" | "quit";

const ANSWERS: Readonly<Record<string, Answer>> = {
  y: "yes",
  n: "no",
  a: "all",
  l: "last",
  q: "quit",
  "\x1b": "quit",
  "\x03": "quit",
};
const SCROLLS: Readonly<Record<string, number>> = { "\x05": 1, "\x19": -1 };

/** Ex mode has no highlighting: it prints the line, and carets under the match. */
function askInExMode(editor: Editor, start: Position, end: Position): string {
  const text = editor.buffer.line(start.line);
  const number = editor.window.options.number ? `${String(start.line).padStart(3)} ` : "";
  const left = displayWidth(editor, text.slice(0, start.column));
  const right = displayWidth(editor, end.line > start.line ? text : text.slice(0, end.column));
  writeLine(editor, number + text);
  const prompt = " ".repeat(number.length + left) + "^".repeat(Math.max(right - left, 1));
  return readCommandLine(editor, { kind: "@", prompt })?.charAt(0) ?? "q";
}

function askOnScreen(editor: Editor, start: Position, end: Position, replacement: string): string {
  const { window } = editor;
  const { foldenable } = window.options;
  const indicators = indicatorsOf(editor);
  indicators.currentMatch = { start, end };
  window.options.foldenable = false;
  try {
    scrollToCursor(editor, window);
    updateScreen(editor);
    const question = `replace with ${replacement} (y/n/a/q/l/^E/^Y)?`;
    const room = editor.options.shortmess.includes("T") ? roomForMessage(editor) : Infinity;
    return askForKey(editor, shortenInMiddle(editor, question, room));
  } finally {
    indicators.currentMatch = undefined;
    window.options.foldenable = foldenable;
  }
}

export function askToReplace(editor: Editor, start: Position, end: Position, replacement: string): Answer {
  const { window } = editor;
  window.cursor = start;
  for (;;) {
    const key = editor.exMode ? askInExMode(editor, start, end) : askOnScreen(editor, start, end, replacement);
    if (Object.hasOwn(ANSWERS, key)) return ANSWERS[key];
    if (!Object.hasOwn(SCROLLS, key)) continue;
    setTopLine(editor, window, Math.min(Math.max(window.topLine + SCROLLS[key], 1), start.line));
  }
}
