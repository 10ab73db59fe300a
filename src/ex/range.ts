/** Working out the range in front of an Ex command. */
import { VimError, vimError } from "../errors/error.ts";
import { clampCursor } from "../model/cursor/mod.ts";
import type { Editor } from "../model/editor.ts";
import type { AddressKind, ExCommand } from "../model/ex_command.ts";
import { closedFoldAt } from "../model/folds/mod.ts";
import { requireMark } from "../model/marks/mod.ts";
import { port } from "../model/wiring.ts";
import { skipPattern } from "../regex/mod.ts";
import { isDigit, skipBlanks, skipDigits } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { at, type LineRange, MAX_COLUMN, type Position } from "../text/position.ts";
import { addressSpace, countedBuffers } from "./address_kinds.ts";

export interface AddressSearch {
  /** Empty for the last pattern of the kind that `reuse` names. */
  readonly pattern: Bytes;
  readonly reuse: "search" | "substitute";
  readonly backward: boolean;
  /** The match must lie past this. Line 0 lets it be anywhere in the first line. */
  readonly from: Position;
}

/** Gives the line of the match and remembers the pattern, or throws. */
export const searchForAddress = port<[search: AddressSearch], number>();

export interface GivenRange extends LineRange {
  /** How many addresses were given. */
  readonly addressCount: number;
}

interface RangeSubject {
  readonly rangeText: Bytes;
  readonly command?: Pick<ExCommand, "range" | "address">;
  readonly name?: string;
}

const LARGEST_ADDRESS = 2 ** 53;

export function addressKindOf(command: RangeSubject["command"]): AddressKind {
  return command?.address ?? "lines";
}

class RangeReader {
  index = 0;
  readonly kind: AddressKind;

  constructor(readonly editor: Editor, readonly subject: RangeSubject, readonly text: Bytes = subject.rangeText) {
    this.kind = addressKindOf(subject.command);
  }

  get space(): ReturnType<typeof addressSpace> {
    return addressSpace(this.editor, this.kind, this.subject.name ?? "");
  }

  peek(): string | undefined {
    return this.text[this.index = skipBlanks(this.text, this.index)];
  }

  /** Undefined if none stands here. */
  address(isSecond = false): number | undefined {
    let value = this.#base(undefined);
    for (;;) {
      value = this.#offsets(value, isSecond);
      if (this.peek() !== "/" && this.peek() !== "?") return value;
      value = this.#base(value);
    }
  }

  #refusal(): VimError {
    const { command } = this.subject;
    return vimError(command !== undefined && command.range === undefined ? "E481" : "E16");
  }

  #number(): number {
    const start = this.index;
    this.index = skipDigits(this.text, start);
    return Number(this.text.slice(start, this.index));
  }

  #base(previous: number | undefined): number | undefined {
    const byte = this.peek();
    if (isDigit(byte)) return this.#number();
    if (byte === undefined || !".$'/?\\".includes(byte)) return undefined;
    this.index++;
    if (byte === "." || byte === "$") {
      if (this.kind === "relativeTabs" || this.kind === "unsigned") throw this.#refusal();
      return byte === "." ? this.space.current : this.space.last;
    }
    if (this.kind !== "lines") throw this.#refusal();
    return byte === "'" ? this.#mark() : this.#search(byte, previous);
  }

  #mark(): number {
    const name = this.text[this.index++];
    if (name === undefined) throw new VimError("");
    const mark = requireMark(this.editor, name);
    if (mark.buffer !== this.editor.buffer) throw vimError("E20");
    return mark.position.line;
  }

  #search(opener: string, previous: number | undefined): number {
    const { editor, text } = this;
    const delimiter = opener === "\\" ? text[this.index++] : opener;
    if (!"/?&".includes(delimiter ?? "x")) throw vimError("E10");
    let pattern = "";
    if (opener !== "\\") {
      const end = skipPattern(text, this.index, delimiter, editor.options.magic);
      pattern = text.slice(this.index, end);
      this.index = Math.min(end + 1, text.length);
    }
    const backward = delimiter === "?";
    const line = previous ? Math.min(previous, editor.buffer.lineCount) : editor.window.cursor.line;
    editor.window.wantedColumn = undefined;
    return searchForAddress(editor, {
      pattern: backward ? pattern.replace(/\\./gs, (pair) => pair === "\\?" ? "?" : pair) : pattern,
      reuse: delimiter === "&" ? "substitute" : "search",
      backward,
      from: at(line, backward || line === 0 ? 0 : MAX_COLUMN),
    });
  }

  #offsets(value: number | undefined, isSecond: boolean): number | undefined {
    for (let sign = this.peek(); sign === "+" || sign === "-" || isDigit(sign); sign = this.peek()) {
      if (!isDigit(sign)) this.index++;
      const distance = isDigit(this.text[this.index]) ? this.#number() : 1;
      if (this.kind === "relativeTabs") throw vimError("E16");
      value ??= this.kind === "unsigned" ? 0 : this.space.current;
      // An offset from a closed fold at the end of a range counts from the fold's last line.
      if (this.kind === "lines" && isSecond) {
        value = closedFoldAt(this.editor, this.editor.window, value)?.last ?? value;
      }
      value = this.#step(value, sign === "-" ? -distance : distance);
      if (distance >= LARGEST_ADDRESS || value >= LARGEST_ADDRESS) throw vimError("E1247");
    }
    return value;
  }

  /** Buffer numbers have gaps, and an offset counts the buffers. */
  #step(value: number, distance: number): number {
    if (this.kind !== "buffers" && this.kind !== "loadedBuffers") return value + distance;
    const numbers = countedBuffers(this.editor, this.kind);
    const beyond = distance < 0
      ? numbers.filter((each) => each < value).reverse()
      : numbers.filter((each) => each > value);
    return beyond[Math.min(Math.abs(distance), beyond.length) - 1] ?? value;
  }

  /** `%` or `*`. */
  shorthand(isUserCommand: boolean): LineRange | undefined {
    const byte = this.peek();
    if (byte !== "%" && byte !== "*") return undefined;
    this.index++;
    const { kind, editor } = this;
    if (byte === "*") {
      if (kind !== "lines") throw vimError("E16");
      return { first: requireMark(editor, "<").position.line, last: requireMark(editor, ">").position.line };
    }
    const isRefused = kind === "relativeTabs" || kind === "unsigned" || kind === "quickfix" ||
      ((kind === "windows" || kind === "tabs") && !isUserCommand);
    if (isRefused) throw vimError("E16");
    const { first, last } = this.space;
    return { first, last: kind === "validQuickfix" ? Math.max(last, 1) : last };
  }
}

/** The range as given, unchecked. `;` moves the cursor, and a pattern becomes the last one. */
export function readRange(editor: Editor, subject: RangeSubject & { isUserName?: boolean }): GivenRange {
  const reader = new RangeReader(editor, subject);
  let { current: first, current: last } = reader.space;
  if (subject.rangeText === "") return { first, last, addressCount: 0 };
  let addressCount = 0;
  let isGiven: boolean;
  try {
    for (;; reader.index++) {
      const address = reader.address(addressCount > 0);
      const both = address === undefined ? reader.shorthand(subject.isUserName ?? false) : undefined;
      isGiven = address !== undefined || both !== undefined;
      first = both?.first ?? last;
      last = both?.last ?? address ?? reader.space.current;
      addressCount += both ? 2 : 1;
      if (reader.peek() === ";") {
        // Line 0 is allowed for the moment, so that `0;/pattern` finds a match in the first line.
        if (reader.kind === "lines") editor.window.cursor = { ...editor.window.cursor, line: last };
        if (last > 0) clampCursor(editor);
      } else if (reader.peek() !== ",") break;
    }
  } finally {
    if (editor.window.cursor.line < 1) clampCursor(editor);
  }
  const rest = subject.rangeText.slice(reader.index);
  if (/^[.$\d']/.test(rest)) throw vimError("E492", subject.rangeText);
  return addressCount === 1 ? { first: last, last, addressCount: Number(isGiven) } : { first, last, addressCount };
}

export function checkRange(
  editor: Editor,
  { command, name = "" }: RangeSubject,
  { first, last }: LineRange,
): void {
  if (first < 0 || last < 0 || first > last) throw vimError("E16");
  const kind = addressKindOf(command);
  if (kind === "other" || kind === "relativeTabs" || kind === "unsigned") return;
  const space = addressSpace(editor, kind, name);
  if (kind === "quickfix") {
    if (last <= 0 && space.last > 0) throw vimError("E16");
    return;
  }
  const lowest = kind === "loadedBuffers" ? space.first : kind === "buffers" ? 1 : 0;
  // `:diffget` reaches the filler below the last line.
  const highest = kind === "buffers" ? editor.lastBufferNumber : Math.max(space.last, 1) + Number(name === "diffget");
  if (first < lowest || last > highest) throw vimError("E16");
}

/** Closed folds at the ends of a range of lines count as a whole. */
export function widenToFolds(editor: Editor, { first, last }: LineRange): LineRange {
  const { window } = editor;
  return {
    first: closedFoldAt(editor, window, first)?.first ?? first,
    last: closedFoldAt(editor, window, last)?.last ?? last,
  };
}

/** The checked range of a command that the script engine runs itself, such as `:call`. */
export function resolveRange(editor: Editor, subject: RangeSubject): GivenRange {
  const given = readRange(editor, subject);
  checkRange(editor, subject, given);
  const { first, last } = widenToFolds(editor, given);
  return { first: Math.max(first, 1), last: Math.max(last, 1), addressCount: given.addressCount };
}

/** The address that `:move` and `:copy` take, and what follows it. */
export function parseDestination(editor: Editor, text: Bytes): { line: number; rest: Bytes } {
  const reader = new RangeReader(editor, { rangeText: text });
  const line = reader.address();
  if (line === undefined || line < 0 || line > editor.buffer.lineCount) throw vimError("E16");
  return { line, rest: text.slice(reader.index) };
}

/** One address that counts things of the given kind. */
export function parseAddress(editor: Editor, text: Bytes, address: AddressKind): number | undefined {
  return new RangeReader(editor, { rangeText: text, command: { range: "currentLine", address } }).address();
}
