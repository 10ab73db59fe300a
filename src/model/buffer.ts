import { Dict } from "../script/value.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Position } from "../text/position.ts";
import { Rope } from "../text/rope.ts";
import { type BufferOptions, bufferOptionsFrom, type OptionValues, type WindowOptions } from "./options/values.ts";
import type { Window } from "./window.ts";

/** The text of a buffer without lines. */
export const BLANK_TEXT: Rope = Rope.fromLines([""]);

/** How a window left a buffer, so that editing it again brings back the cursor, the options and the folds. */
export interface Visit {
  readonly slots: unknown[];
  /** Undefined once that window is closed. */
  window: Window | undefined;
  position: Position;
  options: WindowOptions | undefined;
}

export class Buffer {
  readonly slots: unknown[] = [];
  /** `b:` */
  readonly variables: Dict = Dict.forScope("b");
  /** 'modified', 'buflisted' and 'readonly' are state that lives here too. */
  options: BufferOptions;

  /** Never without a line. Only `edit.ts` assigns it. */
  text: Rope = BLANK_TEXT;
  /** The one line is only a placeholder: written out, the buffer is a file of no bytes. */
  isEmpty = true;
  changedTick = 1;

  /** The name as it is shown, relative to the current directory where possible. */
  name: Bytes | undefined;
  fullPath: Bytes | undefined;
  loaded = false;
  /** False once it is wiped out. An autocommand can do that at any time, so check after firing one. */
  valid = true;
  /** `:file` renamed it, or reading failed: writing over the file needs `!`. */
  notEdited = false;
  /** The file did not exist when editing began. */
  isNew = false;
  hadReadErrors = false;
  neverLoaded = true;
  /** False until it is entered, which gives it the global option values of that time. */
  hasOwnOptions = false;
  /** A scratch buffer for the editor's own use, as `:vimgrep` makes: no events announce it. */
  isDummy = false;
  /** Above 0 while autocommands run that must not unload or delete it (E937). */
  locks = 0;
  /** Above 0 while the events run that announce its leaving a window, which may not split that window (E1159). */
  leaving = 0;
  /** When a window last entered it, in seconds. */
  lastUsed = 0;
  /** What it remembers of the windows that showed it, the latest first. */
  visits: Visit[] = [];

  constructor(readonly number: number, globals: OptionValues) {
    this.options = bufferOptionsFrom(globals);
  }

  get lineCount(): number {
    return this.text.lineCount;
  }

  /** Empty for a line that does not exist. */
  line(line: number): Bytes {
    return this.text.line(line);
  }
}
