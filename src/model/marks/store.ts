/** Where marks are kept. */
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor, Shape } from "../editor.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";

/** A selection that has ended, as `gv` brings it back. `anchor` may come after `cursor`. */
export interface VisualArea {
  readonly shape: Shape;
  readonly anchor: Position;
  readonly cursor: Position;
  readonly wantedColumn: number | undefined;
}

class BufferMarks {
  /** `a` to `z` */
  readonly named: Map<string, Position> = new Map();
  /** `[` and `]` */
  changeStart: Position | undefined;
  changeEnd: Position | undefined;
  /** `.` */
  lastChange: Position | undefined;
  /** `^` */
  lastInsert: Position | undefined;
  /** `"` */
  lastCursor: Position | undefined = at(1);
  /** `<` and `>` */
  visual: VisualArea | undefined;
  /** What `visualmode()` gives. */
  lastVisualShape: Shape | undefined;
  /** Where the cursor is to return to after formatting. */
  followed: Position | undefined;
  /** The change list, oldest first. */
  changes: Position[] = [];
  /** An undo block has begun since the last entry was added to `changes`. */
  startsNewChange = false;
  /** Where in `changes` the last window to show the buffer was. */
  lastChangeIndex: number | undefined;
}

/** A position in a buffer, or in a file that has no buffer yet. */
export interface FileMark {
  buffer: Buffer | undefined;
  file?: Bytes;
  position: Position;
  /** When it was set, in seconds since 1970, for merging with what other editors stored. */
  time?: number;
}

class WindowMarks {
  /** `'` */
  context: Position | undefined = at(1);
  /** What `context` goes back to if the jump that set it went nowhere. */
  previousContext: Position | undefined;
  /** The jump list, oldest first. */
  jumps: FileMark[] = [];
  jumpIndex = 0;
  /** Undefined means: past the newest entry of the change list. */
  changeIndex: number | undefined;
}

export const marksOf: (buffer: Buffer) => BufferMarks = slot((_: Buffer) => new BufferMarks());
export const windowMarksOf: (window: Window) => WindowMarks = slot((_: Window) => new WindowMarks());
/** When each file mark was last deleted, so that an older copy that another editor stored does not bring it back. */
export const fileMarkDeletions: (editor: Editor) => Map<string, number> = slot((_: Editor) => new Map());
/** `A` to `Z` and `0` to `9` */
export const fileMarksOf: (editor: Editor) => Map<string, FileMark> = slot((_: Editor) => new Map());
