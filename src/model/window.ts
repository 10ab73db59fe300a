import { Dict } from "../script/value.ts";
import type { Bytes } from "../text/bytes.ts";
import { at, type Position } from "../text/position.ts";
import type { Buffer } from "./buffer.ts";
import { type OptionValues, type WindowOptions, windowOptionsFrom } from "./options/values.ts";
import type { Frame } from "./windows/frame.ts";

export const FIRST_WINDOW_ID = 1000;

export class Window {
  readonly slots: unknown[] = [];
  /** `w:` */
  readonly variables: Dict = Dict.forScope("w");
  options: WindowOptions;
  /** What `:setglobal` sets: the values that a buffer newly edited in this window starts with. */
  globalOptions: WindowOptions;
  /** False once it is closed. An autocommand can do that at any time, so check after firing one. */
  valid = true;
  alternateBuffer: Buffer | undefined;
  kind: "normal" | "autocommand" | "popup" = "normal";
  /** Its place in a tab page's layout. The autocommand window and popup windows have none. */
  frame: Frame | undefined;
  /** The autocommands that announce its closing are running, and may not close it again. */
  closing = false;
  /** Set by `:lcd`. */
  directory: Bytes | undefined;
  previousDirectory: Bytes | undefined;

  cursor: Position = at(1);
  /** While `cursor` is this very object, Normal mode lets it stand past the last character: see `restAtLineEnd`. */
  restingCursor: Position | undefined;
  /** The screen column, from 0, that `j` and `k` aim for. Undefined means: wherever the cursor is. */
  wantedColumn: number | undefined;

  topLine = 1;
  /** Diff filler rows shown above `topLine`. */
  topFill = 0;
  /** Screen columns scrolled out to the left under 'nowrap'. */
  leftColumn = 0;
  /** Screen columns of a wrapped `topLine` that are scrolled out at the top. */
  skipColumn = 0;

  /** Where it stands on the screen, from 0. The size leaves out the status line and the separator. */
  row = 0;
  column = 0;
  height = 23;
  width = 80;
  statusHeight = 0;
  separatorWidth = 0;
  toolbarHeight = 0;

  constructor(readonly id: number, public buffer: Buffer, globals: OptionValues) {
    this.options = windowOptionsFrom(globals);
    this.globalOptions = windowOptionsFrom(globals);
  }

  get cursorLine(): Bytes {
    return this.buffer.line(this.cursor.line);
  }
}
