/** `/`, `?`, `n`, `N`, `*` and `#`. */
import { type Destination, runSearchCommand } from "../../edit/search/command.ts";
import { clampCursor, setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { addHistory } from "../../model/input/history.ts";
import { readCommandLine } from "../../model/input/ports.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { wordUnderCursor } from "../../model/paths/under_cursor.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { type KeyCall, motion, type MotionOutcome } from "../../modes/normal/key.ts";
import type { Bytes } from "../../text/bytes.ts";
import { samePosition } from "../../text/position.ts";
import { previousCharacter } from "../../text/utf8.ts";

const SEARCH = { kind: "exclusive", opensFold: "search", numberedRegister: true } as const;

function arrive(editor: Editor, { position, offset }: Destination): MotionOutcome {
  editor.window.cursor = position;
  clampCursor(editor);
  return { kind: offset.from === "line" ? "linewise" : offset.from === "end" ? "inclusive" : "exclusive" };
}

function searchTyped(editor: Editor, { keys, times }: KeyCall): MotionOutcome | false {
  const backward = keys === "?";
  const text = readCommandLine(editor, { kind: backward ? "?" : "/", count: times });
  if (text === undefined) return false;
  editor.window.wantedColumn = undefined;
  const outcome = arrive(editor, runSearchCommand(editor, { text, backward, count: times }));
  return { ...outcome, redoSuffix: (editor.options.cpoptions.includes("r") ? "" : text) + "\n" };
}

function searchAgain(editor: Editor, { keys, times }: KeyCall): MotionOutcome {
  const { cursor } = editor.window;
  editor.window.wantedColumn = undefined;
  const run = (count: number) => runSearchCommand(editor, { text: "", reverse: keys === "N", count });
  const destination = run(times);
  const outcome = arrive(editor, destination);
  // An offset past the end of the buffer would keep the cursor on one match for ever.
  const isStuck = !destination.wrapped && outcome.kind !== "linewise" && samePosition(cursor, editor.window.cursor);
  return isStuck ? arrive(editor, run(times + 1)) : outcome;
}

function patternOfWord({ buffer, options }: Editor, word: Bytes, backward: boolean, isWhole: boolean): Bytes {
  const specials = "/^$\\" + (options.magic ? ".*~[" : "") + (backward ? "?" : "");
  const escaped = word.replace(/[ -~]/g, (byte) => specials.includes(byte) ? "\\" + byte : byte).replaceAll("\0", "\n");
  const before = isWhole && isKeywordAt(buffer, word, 0) ? "\\<" : "";
  const after = isWhole && isKeywordAt(buffer, word, previousCharacter(word, word.length)) ? "\\>" : "";
  return before + escaped + after;
}

/** The word is under or after the cursor, and no keyword character comes just before a keyword. */
function startOfWord({ buffer, window: { cursorLine: text, cursor } }: Editor, word: Bytes): number {
  const isInside = (index: number) =>
    index > 0 && isKeywordAt(buffer, word, 0) && isKeywordAt(buffer, text, previousCharacter(text, index));
  const first = text.indexOf(word, cursor.column - word.length + 1);
  let start = first;
  while (start >= 0 && start <= cursor.column && isInside(start)) start = text.indexOf(word, start + 1);
  return start < 0 || start > cursor.column ? first : start;
}

function searchWord(editor: Editor, { keys, times }: KeyCall): MotionOutcome {
  const { window } = editor;
  const word = wordUnderCursor(editor);
  const start = startOfWord(editor, word);
  const backward = !keys.endsWith("*");
  const text = patternOfWord(editor, word, backward, keys[0] !== "g");
  pushJump(editor);
  setCursorColumn(window, start);
  window.wantedColumn = undefined;
  addHistory(editor, "search", text);
  return arrive(editor, runSearchCommand(editor, { text, backward, count: times, smartCase: false }));
}

export const searchKeys = [
  motion({ ...SEARCH, keys: "/", jump: true, help: "Search forward for a pattern.", run: searchTyped }),
  motion({ ...SEARCH, keys: "?", jump: true, help: "Search backward for a pattern.", run: searchTyped }),
  motion({ ...SEARCH, keys: "n", jump: true, help: "Repeat the last search.", run: searchAgain }),
  motion({ ...SEARCH, keys: "N", jump: true, help: "Repeat the last search the other way.", run: searchAgain }),
  motion({ ...SEARCH, keys: "*", help: "Search forward for the word under the cursor.", run: searchWord }),
  motion({
    ...SEARCH,
    keys: ["#", "\xc2\xa3"],
    help: "Search backward for the word under the cursor.",
    run: searchWord,
  }),
  motion({ ...SEARCH, keys: ["g*", "g#"], help: "Like * and #, but also inside longer words.", run: searchWord }),
];
