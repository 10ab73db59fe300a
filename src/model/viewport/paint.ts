import type { Bytes } from "../../text/bytes.ts";
import { characterLength, codePointAt, codePointLength, isCombining } from "../../text/utf8.ts";
import { escapeAt, glyphWidth, type WidthRules } from "../../text/width.ts";
import { type Glyph, type Grid, SPACE, type StyleId } from "../../tty/grid.ts";

const MAX_COMBINING = 6;

/** The glyph of a printable character. Combining marks without a base sit on a space. */
export function glyphAt(grid: Grid, text: Bytes, index: number, length: number, marks = MAX_COMBINING): Glyph {
  if (length === 1) return text.charCodeAt(index);
  const isBare = isCombining(codePointAt(text, index));
  let end = isBare ? index : index + codePointLength(text, index);
  for (; marks > 0 && end < index + length; marks--) end += codePointLength(text, end);
  return grid.glyphTable.intern((isBare ? " " : "") + text.slice(index, end));
}

/** Puts the printable form of a text on one row, up to column `end`, and gives the column after it. */
export function paintText(
  grid: Grid,
  rules: WidthRules,
  row: number,
  column: number,
  text: Bytes,
  style: StyleId,
  end: number = grid.columns,
): number {
  for (let index = 0; index < text.length && column < end;) {
    const length = characterLength(text, index);
    const escape = escapeAt(text, index, rules);
    if (escape !== undefined) {
      column = paintText(grid, rules, row, column, escape, style, end);
    } else {
      const width = glyphWidth(codePointAt(text, index), rules);
      if (column + width > end) grid.put(row, column, SPACE, style);
      else grid.put(row, column, glyphAt(grid, text, index, length), style, width);
      column = Math.min(column + width, end);
    }
    index += length;
  }
  return column;
}
