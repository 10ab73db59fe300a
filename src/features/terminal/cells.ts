/** What a terminal's cell looks like, apart from the emulator, so that scrollback and screen dumps can hold it too. */
import type { Bytes } from "../../text/bytes.ts";
import { type Color, DEFAULT_COLOR, RGB } from "../../tty/grid.ts";

/** The numbers that screen dumps and `term_getattr()` use. */
export const CELL_ATTRIBUTES = { reverse: 1, bold: 2, italic: 4, underline: 8, strike: 0x400 } as const;

export interface Pen {
  readonly attributes: number;
  readonly foreground: Color;
  readonly background: Color;
}

export const PLAIN_PEN: Pen = { attributes: 0, foreground: DEFAULT_COLOR, background: DEFAULT_COLOR };

export interface ScreenCell {
  /** Empty where nothing was written. */
  readonly text: Bytes;
  readonly width: number;
  readonly pen: Pen;
}

/** A row as a buffer line. Each run reaches up to the byte `end`; a plain row has none. */
export interface ScreenLine {
  readonly text: Bytes;
  readonly runs: readonly { readonly end: number; readonly pen: Pen }[] | undefined;
}

function isSamePen(a: Pen, b: Pen): boolean {
  return a.attributes === b.attributes && a.foreground === b.foreground && a.background === b.background;
}

export function lineOfCells(cells: readonly ScreenCell[]): ScreenLine {
  const runs: { end: number; pen: Pen }[] = [];
  let text = "";
  for (const cell of cells.slice(0, cells.findLastIndex(({ text }) => text !== "") + 1)) {
    text += cell.text || " ";
    if (runs.length > 0 && isSamePen(runs.at(-1)!.pen, cell.pen)) runs.at(-1)!.end = text.length;
    else runs.push({ end: text.length, pen: cell.pen });
  }
  return { text, runs: runs.every(({ pen }) => isSamePen(pen, PLAIN_PEN)) ? undefined : runs };
}

// deno-fmt-ignore
export const ANSI_PALETTE: readonly number[] = [
  0x000000, 0xe00000, 0x00e000, 0xe0e000, 0x0000e0, 0xe000e0, 0x00e0e0, 0xe0e0e0,
  0x808080, 0xff4040, 0x40ff40, 0xffff40, 0x4040ff, 0xff40ff, 0x40ffff, 0xffffff,
];

const CUBE_LEVELS = [0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff];
const CUBE_START = 16;
const GREY_START = 232;

/** As 0xrrggbb, for any colour but the default one. */
export function rgbOf(color: Color, palette: readonly number[] = ANSI_PALETTE): number {
  if (color >= RGB) return color - RGB;
  if (color < CUBE_START) return palette[color];
  if (color >= GREY_START) return (8 + 10 * (color - GREY_START)) * 0x010101;
  const level = (step: number) => CUBE_LEVELS[Math.floor((color - CUBE_START) / step) % 6];
  return level(36) << 16 | level(6) << 8 | level(1);
}

function channelsOf(rgb: number): number[] {
  return [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
}

/** The closest of the colours that a terminal with `count` of them has. */
export function nearestIndex(rgb: number, count: number): Color {
  const wanted = channelsOf(rgb);
  let best = 0;
  let least = Infinity;
  for (let index = count >= 256 ? CUBE_START : 0; index < (count >= 256 ? 256 : Math.min(count, 16)); index++) {
    const distance = channelsOf(rgbOf(index)).reduce((sum, value, channel) => sum + (value - wanted[channel]) ** 2, 0);
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

export function hexColor(rgb: number): Bytes {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}
