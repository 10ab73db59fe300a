/** Writing edits into the undo tree. */
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { marksOf } from "../marks/store.ts";
import { slot } from "../slot.ts";
import { port } from "../wiring.ts";
import { attachedTo } from "./attached.ts";
import {
  type BufferState,
  type Hunk,
  nodesBelow,
  type OpenBlock,
  type UndoNode,
  type UndoTree,
  undoTreeOf,
} from "./tree.ts";

/**
 * A block with more hunks than this becomes a single hunk, which shares its unchanged text with the buffer's rope. So
 * `:global` over a million lines costs no memory per edit, and is undone in one step.
 */
const HUNK_LIMIT = 1000;
const ARRAY_LIMIT = 64;
/** The value of a local 'undolevels' that says to use the global one. */
const NO_LOCAL_LEVELS = -123456;

/** Seconds since 1970. */
export const undoClock = port<[], number>(() => Math.floor(Date.now() / 1000));

const holdOf = slot((_: Editor) => ({ depth: 0, isBreakOffered: false }));

export function undoLevels(editor: Editor, buffer: Buffer): number {
  const local = buffer.options.undolevels;
  return local === undefined || local === NO_LOCAL_LEVELS ? editor.options.undolevels : local;
}

export function linesForHunk(text: Rope, line: number, count: number): readonly Bytes[] | Rope {
  if (count === 1) return [text.line(line)];
  return count <= ARRAY_LIMIT ? text.lines(line, line + count - 1) : text.slice(line, line + count - 1);
}

export function sizeOf({ lines }: Hunk): number {
  return lines instanceof Rope ? lines.lineCount : lines.length;
}

export function stateOf(buffer: Buffer): BufferState {
  const { named, visual } = marksOf(buffer);
  const marks = named.size > 0 ? new Map(named) : undefined;
  return { modified: buffer.options.modified, isEmpty: buffer.isEmpty, marks, visual };
}

/** Forgets the oldest change, or a whole branch that leaves the tree there. */
function dropOldest(tree: UndoTree): void {
  const { root } = tree;
  const oldest = root.children[root.children.length - 1];
  if (root.children.length > 1 || tree.current === root) {
    root.children.pop();
    tree.size -= nodesBelow(oldest).length;
    return;
  }
  root.children = oldest.children;
  for (const child of root.children) child.parent = root;
  if (tree.current === oldest) tree.current = root;
  tree.size--;
}

function addNode(editor: Editor, buffer: Buffer, tree: UndoTree, levels: number): UndoNode {
  while (tree.size > levels) dropOldest(tree);
  const node: UndoNode = {
    sequence: ++tree.lastSequence,
    parent: tree.current,
    children: [],
    hunks: [],
    state: stateOf(buffer),
    cursor: editor.window.buffer === buffer ? editor.window.cursor : at(0),
    time: undoClock(editor),
    saveNumber: 0,
  };
  tree.current.children.unshift(node);
  tree.size++;
  tree.currentSequence = node.sequence;
  tree.currentTime = node.time + 1;
  return tree.current = node;
}

function openBlock(editor: Editor, buffer: Buffer, tree: UndoTree): OpenBlock | undefined {
  const levels = undoLevels(editor, buffer);
  const joins = tree.joinNext && tree.current !== tree.root;
  tree.joinNext = tree.lastWasUndo = false;
  if (!joins && levels >= 0) marksOf(buffer).startsNewChange = true;
  if (levels < 0) {
    if (tree.size > 0) tree.clear();
    return undefined;
  }
  const node = joins ? tree.current : addNode(editor, buffer, tree, levels);
  const { text: before, lineCount } = buffer;
  return tree.open = {
    node,
    before,
    head: lineCount,
    tail: lineCount,
    merged: false,
    extendsLast: false,
    keptHunks: node.hunks.length,
  };
}

/** To be called just before `removed` lines from `line` on become `added` lines. */
export function recordEdit(editor: Editor, buffer: Buffer, line: number, removed: number, added: number): void {
  const tree = undoTreeOf(buffer);
  const block = tree.open ?? openBlock(editor, buffer, tree);
  if (block === undefined) return;
  block.head = Math.min(block.head, line - 1);
  block.tail = Math.min(block.tail, buffer.lineCount - (line + removed - 1));
  if (block.merged) return;
  const { hunks } = block.node;
  const last = hunks.length > block.keptHunks ? hunks[hunks.length - 1] : undefined;
  const isInside = last !== undefined && line >= last.line && line + removed <= last.line + last.count;
  const extendsLast = block.extendsLast || (last?.count === 1 && sizeOf(last) === 1 && removed === 1 && added === 1);
  block.extendsLast = true;
  if (isInside && extendsLast) {
    last.count += added - removed;
  } else if (hunks.length - block.keptHunks < HUNK_LIMIT || attachedTo(editor, buffer, line, 0) !== undefined) {
    const attached = attachedTo(editor, buffer, line, removed);
    hunks.push({ line, count: added, lines: linesForHunk(buffer.text, line, removed), attached });
  } else {
    block.merged = true;
    hunks.length = block.keptHunks;
  }
}

/** A command is done. Where undo puts the cursor depends on the hunks, so the next command gets its own. */
export function endHunk(buffer: Buffer): void {
  const block = undoTreeOf(buffer).open;
  if (block !== undefined) block.extendsLast = false;
}

/** Whether the running command changes a line as one of several. `U` knows nothing of such a change. */
export function isAmongOthers(buffer: Buffer, line: number): boolean {
  const block = undoTreeOf(buffer).open;
  const last = block?.extendsLast ? block.node.hunks.at(-1) : undefined;
  return last !== undefined && last.count > 1 && sizeOf(last) > 1 && line >= last.line && line < last.line + last.count;
}

/** Keeps a line for `U`, unless it is the one kept already. */
export function recordLine(editor: Editor, buffer: Buffer, line: number): void {
  const tree = undoTreeOf(buffer);
  if (tree.savedLine?.line === line) return;
  const { cursor } = editor.window;
  const column = cursor.line === line ? cursor.column : 0;
  tree.savedLine = { line, text: buffer.line(line), column, attached: attachedTo(editor, buffer, line, 1) };
}

export function sealBlock(buffer: Buffer): void {
  const tree = undoTreeOf(buffer);
  const block = tree.open;
  tree.open = undefined;
  tree.joinNext = false;
  if (!block?.merged) return;
  const { before, head, tail } = block;
  const lines = before.slice(head + 1, before.lineCount - tail);
  block.node.hunks.push({ line: head + 1, count: buffer.lineCount - head - tail, lines });
}

/** Makes the next edit begin a new undo block. */
export function closeUndoBlock(editor: Editor, buffer: Buffer = editor.buffer): void {
  if (holdOf(editor).depth > 0) return;
  sealBlock(buffer);
  // Without undo no block opens, but the change list still goes by blocks.
  if (undoLevels(editor, buffer) < 0) marksOf(buffer).startsNewChange = true;
}

/** While `action` runs, the first {@link takeUndoBreak} closes the undo block. */
export function offeringUndoBreak<T>(editor: Editor, action: () => T): T {
  const hold = holdOf(editor);
  hold.isBreakOffered = true;
  try {
    return action();
  } finally {
    hold.isBreakOffered = false;
  }
}

export function takeUndoBreak(editor: Editor): void {
  const hold = holdOf(editor);
  if (hold.isBreakOffered) closeUndoBlock(editor);
  hold.isBreakOffered = false;
}

/** Keeps the undo block open while `action` runs, even if it reads typed keys. */
export function holdingUndoBlock<T>(editor: Editor, action: () => T): T {
  const hold = holdOf(editor);
  hold.depth++;
  try {
    return action();
  } finally {
    hold.depth--;
  }
}
