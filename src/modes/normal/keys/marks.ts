/** Setting marks, and going to marks, jumps and changes. */
import { vimError } from "../../../errors/error.ts";
import { addBuffer, editFile } from "../../../model/buffers/mod.ts";
import { clampCursor, toFirstNonBlank } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { openFoldsAtCursor } from "../../../model/folds/mod.ts";
import { keyWasTyped } from "../../../model/input/mod.ts";
import { tidyJumps, withoutJumps } from "../../../model/marks/jumps.ts";
import { type Mark, marksOf, pushJump, requireMark, setMark } from "../../../model/marks/mod.ts";
import { windowMarksOf } from "../../../model/marks/store.ts";
import { checkMayLeave } from "../../../model/windows/mod.ts";
import type { Feature } from "../../../model/wiring.ts";
import { at, comparePositions, MAX_COLUMN } from "../../../text/position.ts";
import { isVirtualEditing } from "../../../model/columns/mod.ts";
import { type KeyCall, motion, normalKey } from "../key.ts";
import { normalStateOf } from "../state.ts";

/** False if the mark's buffer could not be entered. */
function goTo(editor: Editor, { buffer, position }: Mark, toText = false): boolean {
  if (buffer !== editor.buffer) checkMayLeave(editor);
  if (buffer !== editor.buffer && !withoutJumps(editor, () => editFile(editor, buffer, { line: position.line }))) {
    return false;
  }
  const { window } = editor;
  window.cursor = isVirtualEditing(editor) ? position : at(position.line, position.column);
  window.wantedColumn = undefined;
  clampCursor(editor);
  if (toText) toFirstNonBlank(editor, window);
  return true;
}

function goToMark(editor: Editor, { keys, character }: KeyCall): boolean {
  editor.window.wantedColumn = undefined;
  const mark = requireMark(editor, character);
  if (keys.length === 1) pushJump(editor);
  return goTo(editor, mark, keys.endsWith("'"));
}

function goToNeighbour(editor: Editor, { keys, times }: KeyCall): void {
  const { buffer, window: { cursor } } = editor;
  const sign = keys[0] === "]" ? 1 : -1;
  const byLine = keys[1] === "'";
  const from = byLine ? at(cursor.line, sign > 0 ? MAX_COLUMN : 0) : cursor;
  const ahead = [...marksOf(buffer).named.values()]
    .filter((position) => sign * comparePositions(position, from) > 0)
    .sort((a, b) => sign * comparePositions(a, b))
    .filter((position, index, all) =>
      index === 0 || (byLine ? position.line !== all[index - 1].line : comparePositions(position, all[index - 1]) !== 0)
    );
  goTo(editor, { buffer, position: ahead[Math.min(times, ahead.length) - 1] ?? cursor }, byLine);
}

function moveInJumps(editor: Editor, steps: number): boolean {
  const marks = windowMarksOf(editor.window);
  const typed = keyWasTyped(editor);
  const isOutside = () => marks.jumps[marks.jumpIndex + steps] === undefined;
  tidyJumps(editor.window);
  if (isOutside()) return false;
  if (marks.jumpIndex === marks.jumps.length) {
    // The place that is left goes into the list, so that CTRL-I can come back to it.
    pushJump(editor);
    marks.jumpIndex = marks.jumps.length - 1;
    if (isOutside()) return false;
  }
  const jump = marks.jumps[marks.jumpIndex += steps];
  const buffer = jump.buffer ??= addBuffer(editor, jump.file!, { listed: false });
  if (!goTo(editor, { buffer, position: jump.position })) return false;
  if (typed) openFoldsAtCursor(editor, "mark");
  return true;
}

function older(editor: Editor, { times }: KeyCall): boolean {
  if (!editor.selection?.select) return moveInJumps(editor, -times);
  editor.selection.select = false;
  normalStateOf(editor).commandsUntilSelect = 2;
  return true;
}

function moveInChanges(editor: Editor, { keys, times }: KeyCall): void {
  const { buffer, window } = editor;
  const { changes } = marksOf(buffer);
  const marks = windowMarksOf(window);
  const index = Math.min(marks.changeIndex ?? Infinity, changes.length);
  if (changes.length === 0) throw vimError("E664");
  if (keys === "g;" ? index === 0 : index === changes.length - 1) throw vimError(keys === "g;" ? "E662" : "E663");
  marks.changeIndex = Math.max(0, Math.min(index + (keys === "g;" ? -times : times), changes.length - 1));
  if (changes[marks.changeIndex].line > buffer.lineCount) throw vimError("E19");
  goTo(editor, { buffer, position: changes[marks.changeIndex] });
  if (keyWasTyped(editor)) openFoldsAtCursor(editor, "mark");
}

const toMark = { argument: "name", opensFold: "mark", run: goToMark } as const;
const toNeighbour = { jump: true, opensFold: "mark", run: goToNeighbour } as const;

export const markKeys: Feature = [
  normalKey({
    keys: "m",
    argument: "name",
    help: "Set a mark at the cursor.",
    run: (editor, { character }) => setMark(editor, character),
  }),
  motion({
    ...toMark,
    keys: ["`", "g`"],
    kind: "exclusive",
    numberedRegister: true,
    help: "Go to a mark. After g the jump list stays as it is.",
  }),
  motion({
    ...toMark,
    keys: ["'", "g'"],
    kind: "linewise",
    help: "Go to a mark's line. After g the jump list stays as it is.",
  }),
  motion({
    ...toNeighbour,
    keys: ["[`", "]`"],
    kind: "exclusive",
    help: "Go to the previous or the next lowercase mark.",
  }),
  motion({
    ...toNeighbour,
    keys: ["['", "]'"],
    kind: "linewise",
    help: "Go to the previous or the next line with a lowercase mark.",
  }),
  normalKey({
    keys: "<C-O>",
    help: "Go to an older place in the jump list. In Select mode, run one Visual mode command.",
    run: older,
  }),
  normalKey({
    keys: ["<Tab>", "<C-I>"],
    help: "Go to a newer place in the jump list.",
    run: (editor, { times }) => moveInJumps(editor, times),
  }),
  normalKey({
    keys: ["g;", "g,"],
    help: "Go to an older, or with the comma a newer, place in the change list.",
    run: moveInChanges,
  }),
];
