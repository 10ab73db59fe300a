/** Moving through the undo tree: one step at a time, or to the state of a given number, time or write. */
import { vimError } from "../../errors/error.ts";
import { at, type Position } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { clampCursor, toLineStart } from "../cursor/mod.ts";
import { applyEdit, beginChange, checkModifiable, replaceText, warnIfReadOnly, willChange } from "../edit.ts";
import type { Editor } from "../editor.ts";
import { checkInterrupt } from "../event_loop/mod.ts";
import { marksOf, pushJump } from "../marks/mod.ts";
import { beepAndFlush, showMessage } from "../messages/mod.ts";
import { attachedTo } from "./attached.ts";
import { linesForHunk, sealBlock, sizeOf, stateOf, undoLevels } from "./record.ts";
import { describeTravel, type Tally } from "./report.ts";
import { type BufferState, type Hunk, nodesBelow, type UndoNode, undoTreeOf } from "./tree.ts";

/** How many lines at the start of a hunk are the same in the buffer. */
function commonLines(text: Rope, hunk: Hunk): number {
  const { line, lines } = hunk;
  const limit = Math.min(hunk.count, sizeOf(hunk));
  let same = 0;
  while (same < limit && text.line(line + same) === (lines instanceof Rope ? lines.line(same + 1) : lines[same])) {
    same++;
  }
  return same;
}

/** Swaps the node's hunks with the buffer's text. Gives the line that the cursor should go to. */
function swapText(editor: Editor, node: UndoNode, tally: Tally): number {
  const { buffer } = editor;
  const inverse: Hunk[] = [];
  let topmost = Infinity;
  let cursorLine = editor.window.cursor.line;
  let [first, last] = [Infinity, 0];
  for (let index = node.hunks.length - 1; index >= 0; index--) {
    const hunk = node.hunks[index];
    const { line, count } = hunk;
    const size = sizeOf(hunk);
    if (line + count > buffer.lineCount + 1) throw vimError("E438");
    if (line <= topmost) {
      const isNearCursor = node.cursor.line >= line - 1 && node.cursor.line <= line + size;
      const same = isNearCursor ? 0 : commonLines(buffer.text, hunk);
      if (isNearCursor || same < size) topmost = (cursorLine = isNearCursor ? node.cursor.line : line + same) - 1;
      else if (topmost === Infinity && index === 0) cursorLine = line;
    }
    inverse.push({
      line,
      count: size || Number(count === buffer.lineCount),
      lines: linesForHunk(buffer.text, line, count),
      attached: attachedTo(editor, buffer, line, count),
    });
    willChange(editor, buffer, hunk);
    replaceText(editor, buffer, hunk);
    first = Math.min(first, line);
    last = Math.max(last > line + count - 1 ? last + size - count : last, size === 0 ? line : line + size - 1);
    tally.added += size;
    tally.removed += count;
  }
  node.hunks = inverse;
  const marks = marksOf(buffer);
  marks.changeStart = at(Math.min(first, buffer.lineCount));
  marks.changeEnd = at(Math.min(Math.max(last, 1), buffer.lineCount));
  return cursorLine;
}

function restoreState({ buffer }: Editor, { modified, isEmpty, marks, visual }: BufferState): void {
  const own = marksOf(buffer);
  if (isEmpty && buffer.text.byteCount === 1) buffer.isEmpty = true;
  buffer.options.modified = modified;
  if (!modified) buffer.changedTick++;
  for (const [name, position] of marks ?? []) own.named.set(name, position);
  own.visual = visual ?? own.visual;
}

function placeCursor(editor: Editor, changedLine: number, saved: Position): void {
  const { window, buffer } = editor;
  // After undoing `o`, the cursor goes back to the line that it was typed in.
  const line = Math.max(1, Math.min(changedLine, buffer.lineCount));
  if (line === saved.line || (line === saved.line + 1 && line > 1)) window.cursor = saved;
  else toLineStart(editor, window, line);
  clampCursor(editor);
}

function applyNode(editor: Editor, node: UndoNode, direction: "undo" | "redo", tally: Tally): void {
  const { buffer } = editor;
  const tree = undoTreeOf(buffer);
  const parent = node.parent!;
  warnIfReadOnly(editor, buffer);
  const [before, after] = [stateOf(buffer), node.state];
  pushJump(editor);
  const line = swapText(editor, node, tally);
  node.state = before;
  restoreState(editor, after);
  placeCursor(editor, line, node.cursor);
  if (parent.children[0] !== node) parent.children = [node, ...parent.children.filter((child) => child !== node)];
  tree.current = direction === "undo" ? parent : node;
  tree.currentSequence = tree.current.sequence;
  tree.currentTime = node.time;
  if (node.saveNumber !== 0) tree.currentSave = node.saveNumber - (direction === "undo" ? 1 : 0);
}

/** An open block has nothing after it to redo, so a redo leaves it open. */
function begin(editor: Editor, seals = true): Tally {
  checkModifiable(editor, editor.buffer);
  if (seals) sealBlock(editor.buffer);
  return { added: 0, removed: editor.buffer.isEmpty ? -1 : 0 };
}

function step(editor: Editor, direction: "undo" | "redo", count: number): void {
  const tree = undoTreeOf(editor.buffer);
  const tally = begin(editor, direction === "undo");
  for (let done = 0; done < count; done++) {
    checkInterrupt(editor);
    warnIfReadOnly(editor, editor.buffer);
    const node = direction === "redo" ? tree.current.children[0] : tree.current.parent && tree.current;
    if (node === undefined) {
      beepAndFlush(editor);
      if (done > 0) break;
      return showMessage(editor, `Already at ${direction === "undo" ? "oldest" : "newest"} change`);
    }
    applyNode(editor, node, direction, tally);
  }
  describeTravel(editor, tally, direction === "undo" ? "before" : "after");
}

/** As in Vi, an undo takes back the undo before it. */
function undoToggles(editor: Editor): boolean {
  return editor.options.cpoptions.includes("u") || undoLevels(editor, editor.buffer) === 0;
}

export function undo(editor: Editor, count = 1): void {
  const tree = undoTreeOf(editor.buffer);
  const steps = tree.open === undefined ? count : 1;
  tree.lastWasUndo = !undoToggles(editor) || !tree.lastWasUndo;
  step(editor, tree.lastWasUndo ? "undo" : "redo", steps);
}

export function redo(editor: Editor, count = 1): void {
  const tree = undoTreeOf(editor.buffer);
  tree.lastWasUndo &&= undoToggles(editor);
  step(editor, tree.lastWasUndo ? "undo" : "redo", count);
}

/** Undoes up to where the target's branch leaves, and redoes down it. */
function travelTo(editor: Editor, target: UndoNode, tally: Tally): "before" | "after" {
  const tree = undoTreeOf(editor.buffer);
  const path: UndoNode[] = [];
  for (let node: UndoNode | undefined = target; node !== undefined; node = node.parent) path.push(node);
  const ancestors = new Set(path);
  while (!ancestors.has(tree.current)) applyNode(editor, tree.current, "undo", tally);
  const descent = path.slice(0, path.indexOf(tree.current)).reverse();
  for (const node of descent) applyNode(editor, node, "redo", tally);
  return descent.length > 0 ? "after" : "before";
}

/** `:undo N` */
export function undoToNumber(editor: Editor, sequence: number): void {
  const tally = begin(editor);
  const target = nodesBelow(undoTreeOf(editor.buffer).root).find((node) => node.sequence === sequence);
  if (target === undefined) throw vimError("E830", sequence);
  describeTravel(editor, tally, travelTo(editor, target, tally), true);
}

export type TimeUnit = "changes" | "seconds" | "writes";

/** The node whose value is `goal`; else the nearest in the direction of travel, if there is one. */
function nearest(nodes: UndoNode[], valueOf: (node: UndoNode) => number, goal: number): UndoNode | undefined {
  let best: UndoNode | undefined;
  for (const node of nodes) {
    if (best === undefined || Math.abs(valueOf(node) - goal) < Math.abs(valueOf(best) - goal)) best = node;
  }
  return best;
}

function findByWrites(editor: Editor, nodes: UndoNode[], amount: number): UndoNode {
  const { root, current, currentSave, lastSave } = undoTreeOf(editor.buffer);
  // Changes since the last write count as one step back.
  const goal = currentSave + amount + (amount < 0 && current.saveNumber === 0 ? 1 : 0);
  if (goal > lastSave) return nodes.at(-1) ?? root;
  return goal <= 0
    ? root
    : nearest(nodes.filter((node) => node.saveNumber > 0), (node) => node.saveNumber, goal) ?? root;
}

function findInTime(editor: Editor, amount: number, unit: TimeUnit): UndoNode {
  const { root, current, currentSequence, currentTime } = undoTreeOf(editor.buffer);
  const nodes = nodesBelow(root).slice(1).sort((a, b) => a.sequence - b.sequence);
  if (unit === "writes") return findByWrites(editor, nodes, amount);
  if (unit === "changes") {
    const goal = currentSequence + amount;
    if (amount < 0) return nodes.findLast((node) => node.sequence <= goal) ?? root;
    return nodes.find((node) => node.sequence >= goal) ?? nodes.at(-1) ?? root;
  }
  const timeOf = (node: UndoNode) => node.time;
  if (amount >= 0) {
    return nearest(nodes.filter((node) => node.sequence > currentSequence).reverse(), timeOf, currentTime + amount) ??
      current;
  }
  // Going back, the state is the one before the change that was made nearest to that time.
  const undone = nearest(nodes.filter((node) => node.sequence <= currentSequence), timeOf, currentTime + amount);
  return undone === undefined ? current : undone.parent!;
}

/** `g-`, `g+`, `:earlier` and `:later`. A negative amount goes back. */
export function undoInTime(editor: Editor, amount: number, unit: TimeUnit): void {
  const tally = begin(editor);
  const target = findInTime(editor, amount, unit);
  if (target === undoTreeOf(editor.buffer).current && (amount > 0 || (amount < 0 && unit === "seconds"))) {
    return showMessage(editor, `Already at ${amount < 0 ? "oldest" : "newest"} change`);
  }
  describeTravel(editor, tally, travelTo(editor, target, tally));
}

/** `U`, which is a change itself. False if there is no line to restore. */
export function undoLine(editor: Editor): boolean {
  const { buffer, window } = editor;
  const tree = undoTreeOf(buffer);
  if (tree.savedLine === undefined || tree.savedLine.line > buffer.lineCount) return false;
  const { line, text, column, attached } = tree.savedLine;
  const present = {
    line,
    text: buffer.line(line),
    attached: attachedTo(editor, buffer, line, 1),
    column: window.cursor.line === line ? window.cursor.column : column,
  };
  beginChange(editor, buffer, line);
  applyEdit(editor, buffer, { line, count: 1, lines: [text], attached });
  tree.savedLine = present;
  window.cursor = at(line, column);
  window.wantedColumn = undefined;
  return true;
}
