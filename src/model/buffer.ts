import { Dict } from "../script/value.ts";
import type { Bytes } from "../text/bytes.ts";
import { Rope } from "../text/rope.ts";
import { type BufferOptions, bufferOptionsFrom, type OptionValues } from "./options/values.ts";

/** The text of a buffer without lines. */
export const BLANK_TEXT: Rope = Rope.fromLines([""]);

export class Buffer {
  readonly slots: unknown[] = [];
  /** `b:` */
  readonly variables: Dict = new Dict();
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
