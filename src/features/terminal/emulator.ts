/**
 * A terminal's screen, kept by `@xterm/headless`. This is the one file that knows that library, and it reaches below the
 * public API, for which the version is pinned: to parse without the event loop, to read cells without an object for
 * each, and to catch a row as it scrolls away. The library keeps no scrollback, since the buffer does.
 */
import type { Terminal as Xterm } from "@xterm/headless";
import type { Size } from "../../host/host.ts";
import { loadTerminalEmulator } from "../../host/libraries.ts";
import { type Bytes, bytesFromArray, bytesToArray, encodeUtf8 } from "../../text/bytes.ts";
import { encodeCodePoint, isCombining } from "../../text/utf8.ts";
import { type Cell, type Color, DEFAULT_COLOR, RGB } from "../../tty/grid.ts";
import { CELL_ATTRIBUTES, lineOfCells, type Pen, PLAIN_PEN, type ScreenCell, type ScreenLine } from "./cells.ts";

/** A cell is three words: its content, and its foreground and background with their flags. */
interface Row {
  readonly _data: Uint32Array;
  readonly _combined: Record<number, string>;
}

interface Colors {
  fg: number;
  bg: number;
}

export interface MouseEvent {
  readonly row: number;
  readonly col: number;
  /** Left, middle, right, none, wheel. */
  readonly button: number;
  /** Up, down, left, right; 32 for a move. */
  readonly action: number;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
}

interface Core {
  readonly buffer: { readonly lines: { get(row: number): Row }; readonly scrollTop: number; x: number; y: number };
  readonly coreService: { readonly isCursorHidden: boolean };
  readonly coreMouseService: { triggerMouseEvent(event: MouseEvent & { x: number; y: number }): boolean };
  readonly _bufferService: { scroll(erase: Colors, isWrapped?: boolean): void };
  readonly _inputHandler: { parse(data: Uint8Array): void; readonly _curAttrData: Colors; _eraseAttrData(): Colors };
}

const WORDS = 3;
const CODE_POINT = 0x1fffff;
const COMBINED = 0x200000;
const WIDTH_SHIFT = 22;
const COLOR = 0x3ffffff;
const COLOR_MODE = 0x3000000;
const FLAGS = { reverse: 0x4000000, bold: 0x8000000, underline: 0x10000000, strike: 0x80000000, italic: 0x4000000 };

function colorOf(word: number): Color {
  const mode = word & COLOR_MODE;
  return mode === 0 ? DEFAULT_COLOR : mode === COLOR_MODE ? RGB + (word & 0xffffff) : word & 0xff;
}

function penOf(foreground: number, background: number): Pen {
  if (foreground === 0 && background === 0) return PLAIN_PEN;
  let attributes = background & FLAGS.italic ? CELL_ATTRIBUTES.italic : 0;
  for (const name of ["reverse", "bold", "underline", "strike"] as const) {
    if (foreground & FLAGS[name]) attributes |= CELL_ATTRIBUTES[name];
  }
  return { attributes, foreground: colorOf(foreground), background: colorOf(background) };
}

export interface EmulatorClient {
  widthOf(code: number): number;
  /** An answer for the job. */
  reply(data: Bytes): void;
  scrolledOff(line: ScreenLine): void;
  /** An operating system command: a title, a directory, a colour, or a call of the JSON API. */
  command(number: number, text: Bytes): void;
  ring(): void;
  /** The job asks for another size. */
  requestSize(size: Size): void;
}

export class Emulator {
  /** As `term_getcursor()` gives them: 1 is a block, 2 an underline and 3 a bar. */
  cursorShape = 1;
  cursorBlinks = false;
  readonly #xterm: Xterm;
  readonly #core: Core;
  #scratch = new Uint8Array(0);

  constructor({ rows, columns }: Size, private readonly client: EmulatorClient) {
    const { Terminal } = loadTerminalEmulator();
    // `windowsMode` turns off the rewrapping of rows on a resize, which Vim does not do either.
    const options = { rows, cols: columns, scrollback: 0, windowsMode: true, allowProposedApi: true };
    this.#xterm = new Terminal({ ...options, logLevel: "off", windowOptions: { setWinSizeChars: true } });
    this.#core = (this.#xterm as unknown as { _core: Core })._core;
    this.#listen();
    this.#adjust();
  }

  #listen(): void {
    const { client } = this;
    const { parser } = this.#xterm;
    this.#xterm.onData((data) => client.reply(encodeUtf8(data)));
    this.#xterm.onBinary((data) => client.reply(data));
    this.#xterm.onBell(() => client.ring());
    for (const number of [0, 2, 7, 10, 11, 12, 51]) {
      parser.registerOscHandler(number, (text) => (client.command(number, encodeUtf8(text)), true));
    }
    parser.registerCsiHandler({ final: "t" }, ([operation, rows, columns]) => {
      if (operation === 8 && rows && columns) client.requestSize({ rows: Number(rows), columns: Number(columns) });
      return operation === 8;
    });
    // Scrolling up, and deleting from the first row, save the rows as a line feed does. The library then moves them.
    for (const final of ["S", "M"]) {
      parser.registerCsiHandler({ final }, ([count]) => {
        if (final === "S" || this.cursor.row === 0) this.#saveTopRows(Math.min(Number(count) || 1, this.size.rows));
        return false;
      });
    }
    parser.registerCsiHandler({ intermediates: " ", final: "q" }, ([parameter]) => {
      const style = Math.min(Number(parameter) || 1, 6);
      this.cursorShape = Math.ceil(style / 2);
      this.cursorBlinks = style % 2 === 1;
      return true;
    });
  }

  #saveTopRows(count: number): void {
    if (this.#core.buffer.scrollTop !== 0 || this.isAlternate) return;
    for (let row = 0; row < count; row++) this.client.scrolledOff(this.line(row));
  }

  #adjust(): void {
    const { _bufferService: buffers, _inputHandler: handler } = this.#core;
    const scroll = buffers.scroll.bind(buffers);
    buffers.scroll = (erase, isWrapped) => {
      this.#saveTopRows(1);
      scroll(erase, isWrapped);
    };
    // Erased cells take the foreground colour too, which screen dumps record.
    const eraseColors = handler._eraseAttrData.bind(handler);
    handler._eraseAttrData = () => {
      const colors = eraseColors();
      colors.fg = handler._curAttrData.fg & COLOR;
      return colors;
    };
    const wcwidth = (code: number) =>
      (code < 0x300 ? 1 : isCombining(code) ? 0 : this.client.widthOf(code)) as 0 | 1 | 2;
    // The answer is the width, shifted left by one, and a bit for joining the character before.
    const charProperties = (code: number, before: number) => wcwidth(code) << 1 || (before & 6 ? before & 6 | 1 : 0);
    this.#xterm.unicode.register({ version: "denim", wcwidth, charProperties });
    this.#xterm.unicode.activeVersion = "denim";
  }

  write(data: Bytes): void {
    this.#core._inputHandler.parse(bytesToArray(data));
  }

  get size(): Size {
    return { rows: this.#xterm.rows, columns: this.#xterm.cols };
  }

  resize({ rows, columns }: Size): void {
    const lost = this.isAlternate ? 0 : this.cursor.row + 1 - rows;
    for (let row = 0; row < lost; row++) this.client.scrolledOff(this.line(row));
    this.#xterm.resize(columns, rows);
  }

  get cursor(): Cell {
    const { x, y } = this.#core.buffer;
    return { row: y, column: Math.min(x, this.#xterm.cols - 1) };
  }

  get isCursorVisible(): boolean {
    return !this.#core.coreService.isCursorHidden;
  }

  get isAlternate(): boolean {
    return this.#xterm.buffer.active.type === "alternate";
  }

  get modes(): Xterm["modes"] {
    return this.#xterm.modes;
  }

  sendMouse(event: MouseEvent): void {
    this.#core.coreMouseService.triggerMouseEvent({ ...event, x: 0, y: 0 });
  }

  /** Visits each character of a row. A character with combining marks comes as text, any other as its code. */
  forEachCell(row: number, visit: (column: number, content: number | Bytes, width: number, pen: Pen) => void): void {
    const { _data: data, _combined: combined } = this.#core.buffer.lines.get(row);
    let [foreground, background, pen] = [0, 0, PLAIN_PEN];
    for (let column = 0, columns = this.#xterm.cols; column < columns;) {
      const index = column * WORDS;
      if (data[index + 1] !== foreground || data[index + 2] !== background) {
        pen = penOf(foreground = data[index + 1], background = data[index + 2]);
      }
      const width = data[index] >>> WIDTH_SHIFT || 1;
      visit(column, data[index] & COMBINED ? encodeUtf8(combined[column]) : data[index] & CODE_POINT, width, pen);
      column += width;
    }
  }

  cells(row: number): ScreenCell[] {
    const cells: ScreenCell[] = [];
    this.forEachCell(row, (_, content, width, pen) => {
      cells.push({
        text: typeof content === "string" ? content : content === 0 ? "" : encodeCodePoint(content),
        width,
        pen,
      });
    });
    return cells;
  }

  /** Plain text in an alphabet, as most of a flood is, takes a short cut. */
  line(row: number): ScreenLine {
    const data = this.#core.buffer.lines.get(row)._data;
    let length = this.#xterm.cols;
    while (length > 0 && (data[(length - 1) * WORDS] & (CODE_POINT | COMBINED)) === 0) length--;
    if (this.#scratch.length < 2 * length) this.#scratch = new Uint8Array(2 * this.#xterm.cols);
    const bytes = this.#scratch;
    let count = 0;
    for (let index = 0; index < length * WORDS; index += WORDS) {
      const code = data[index] & (CODE_POINT | COMBINED);
      if (code >= 0x800 || data[index] >>> WIDTH_SHIFT > 1 || data[index + 1] !== 0 || data[index + 2] !== 0) {
        return lineOfCells(this.cells(row));
      }
      if (code >= 0x80) bytes[count++] = 0xc0 | code >> 6;
      bytes[count++] = code >= 0x80 ? 0x80 | code & 0x3f : code || 0x20;
    }
    return { text: bytesFromArray(bytes.subarray(0, count)), runs: undefined };
  }

  dispose(): void {
    this.#xterm.dispose();
  }
}
