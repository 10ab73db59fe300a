/**
 * The undo tree, as plain data. Each node is a block of changes that `u` takes back at once. A node holds whichever
 * text the buffer does not: applying it swaps the two, so the same step serves undo and redo.
 */
import type { Bytes } from "../../text/bytes.ts";
import type { Position } from "../../text/position.ts";
import type { Rope } from "../../text/rope.ts";
import type { Buffer } from "../buffer.ts";
import type { VisualArea } from "../marks/store.ts";
import { slot } from "../slot.ts";

/** Replace `count` lines from `line` on by `lines`. */
export interface Hunk {
  line: number;
  count: number;
  lines: readonly Bytes[] | Rope;
  attached?: unknown;
}

/** What else a node swaps, along with the text. */
export interface BufferState {
  readonly modified: boolean;
  readonly isEmpty: boolean;
  readonly marks: ReadonlyMap<string, Position> | undefined;
  readonly visual: VisualArea | undefined;
}

export interface UndoNode {
  /** From 1, in the order the changes were made. The root, which holds no change, is 0. */
  readonly sequence: number;
  parent: UndoNode | undefined;
  /** The first is the branch that redo follows. */
  children: UndoNode[];
  /** Applied from last to first. */
  hunks: Hunk[];
  state: BufferState;
  /** Where the cursor was when the block began. */
  readonly cursor: Position;
  /** In seconds since 1970. */
  readonly time: number;
  /** Which write saved the text as it is after this node; 0 for none. */
  saveNumber: number;
}

/** The block that edits are still being added to. */
export interface OpenBlock {
  readonly node: UndoNode;
  /** The text when the block began. */
  readonly before: Rope;
  /** How many lines at the start and at the end no edit has touched. */
  head: number;
  tail: number;
  /** It grew past the limit on hunks, and will get a single one for all that lies between `head` and `tail`. */
  merged: boolean;
  /** The command that made the last hunk is still running, so its edits inside that hunk need no new one. */
  extendsLast: boolean;
  /** How many hunks the node had when `:undojoin` reopened it. */
  readonly keptHunks: number;
}

/** What `U` puts back. */
export interface SavedLine {
  readonly attached?: unknown;
  readonly line: number;
  readonly text: Bytes;
  readonly column: number;
}

function createRoot(): UndoNode {
  return {
    sequence: 0,
    parent: undefined,
    children: [],
    hunks: [],
    state: { modified: false, isEmpty: false, marks: undefined, visual: undefined },
    cursor: { line: 1, column: 0, offset: 0 },
    time: 0,
    saveNumber: 0,
  };
}

export class UndoTree {
  root: UndoNode = createRoot();
  /** The newest node whose change is in the text. */
  current: UndoNode = this.root;
  open: OpenBlock | undefined;
  /** `:undojoin` asked for the next edit to join `current`. */
  joinNext = false;
  size = 0;
  lastSequence = 0;
  /** Where the text stands in time, for `g-` and `:earlier`. */
  currentSequence = 0;
  currentTime = 0;
  lastSave = 0;
  currentSave = 0;
  savedLine: SavedLine | undefined;
  /** The last step was an undo, which the next `u` takes back when 'cpoptions' has `u`. */
  lastWasUndo = false;

  clear(): void {
    this.current = this.root = createRoot();
    this.open = this.savedLine = undefined;
    this.joinNext = false;
    this.size = 0;
  }
}

export const undoTreeOf: (buffer: Buffer) => UndoTree = slot((_: Buffer) => new UndoTree());

/** Every node at or below `top`, parents first. It does not recurse, as a history can be very deep. */
export function nodesBelow(top: UndoNode): UndoNode[] {
  const nodes = [top];
  for (let index = 0; index < nodes.length; index++) nodes.push(...nodes[index].children);
  return nodes;
}
