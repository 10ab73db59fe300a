/**
 * Vim's screen dumps. A cell is `|` (or `>` under the cursor) and its characters. If it looks different from the cell
 * before, `+` (or `*` if it is wide) follows, then `&` for the same pen, or the attributes and the two colours, each `&`
 * if unchanged. `@3` repeats the cell three more times.
 */
import type { Bytes } from "../../text/bytes.ts";
import { characterLength } from "../../text/utf8.ts";
import { type Cell, type Color, DEFAULT_COLOR, RGB } from "../../tty/grid.ts";
import { hexColor, type Pen, PLAIN_PEN, rgbOf, type ScreenCell } from "./cells.ts";

export interface Dump {
  readonly rows: readonly (readonly ScreenCell[])[];
  /** The column counts characters. */
  readonly cursor: Cell | undefined;
}

/** After the red, green and blue of a colour comes 0 if it is the default, 1 to 16 for an ANSI colour, and else this. */
const OTHER_COLOR = 255;
const LONGEST_REPEAT = 10000;

function colorText(color: Color, fallback: number): Bytes {
  if (color === DEFAULT_COLOR) return `${hexColor(fallback)}0`;
  return hexColor(rgbOf(color)) + (color < 16 ? color + 1 : OTHER_COLOR);
}

export function formatDump({ rows, cursor }: Dump, defaults: { foreground: number; background: number }): Bytes {
  let last = { text: " ", width: 0, attributes: 0, foreground: "#0000000", background: "#0000000" };
  const lines = rows.map((cells, row) => {
    let line = "";
    let repeats = 0;
    const flush = () => repeats > 0 ? `@${repeats}` : "";
    cells.forEach(({ text, width, pen }, column) => {
      const foreground = colorText(pen.foreground, defaults.foreground);
      const background = colorText(pen.background, defaults.background);
      const hasSamePen = pen.attributes === last.attributes && foreground === last.foreground &&
        background === last.background;
      const looksSame = hasSamePen && width === last.width;
      const isCursor = cursor?.row === row && cursor.column === column;
      if (looksSame && (text || " ") === last.text && !isCursor) return void repeats++;
      line += flush() + (isCursor ? ">" : "|") + (text || " ") + (looksSame ? "" : width === 2 ? "*" : "+");
      if (!looksSame && hasSamePen) line += "&";
      if (!hasSamePen) {
        line += pen.attributes + (foreground === last.foreground ? "&" : foreground) +
          (background === last.background ? "&" : background);
      }
      repeats = 0;
      last = { text: text || " ", width, attributes: pen.attributes, foreground, background };
    });
    return `${line}${flush()}\n`;
  });
  return lines.join("");
}

function parseColor(text: Bytes | undefined, before: Color): Color {
  if (text === undefined || text === "&") return before;
  const index = Number(text.slice(7));
  return index === 0 ? DEFAULT_COLOR : index <= 16 ? index - 1 : RGB + parseInt(text.slice(1, 7), 16);
}

/** Whatever is not understood is skipped. */
export function parseDump(text: Bytes): Dump {
  const look = /([+*])(?:&|(\d+)(&|#[\da-f]{6}\d+)(&|#[\da-f]{6}\d+))|@(\d+)/y;
  const rows: ScreenCell[][] = [];
  let cursor: Cell | undefined;
  let last: ScreenCell = { text: " ", width: 1, pen: PLAIN_PEN };
  for (const line of text.split(/\r?\n/).slice(0, text.endsWith("\n") || text === "" ? -1 : undefined)) {
    const cells: ScreenCell[] = [];
    for (let index = 0; index < line.length;) {
      look.lastIndex = index;
      const [found, width, attributes, foreground, background, repeats] = look.exec(line) ?? [];
      if (line[index] === "|" || line[index] === ">") {
        if (line[index] === ">") cursor = { row: rows.length, column: cells.length };
        const end = index + 1 + characterLength(line, index + 1);
        cells.push(last = { ...last, text: line.slice(index + 1, end) });
        index = end;
      } else if (repeats !== undefined) {
        for (let count = Math.min(Number(repeats), LONGEST_REPEAT); count > 0; count--) cells.push(last);
      } else if (width !== undefined && cells.length > 0) {
        const pen: Pen = {
          attributes: attributes === undefined ? last.pen.attributes : Number(attributes),
          foreground: parseColor(foreground, last.pen.foreground),
          background: parseColor(background, last.pen.background),
        };
        cells[cells.length - 1] = last = { text: last.text, width: width === "*" ? 2 : 1, pen };
      } else if (found === undefined) index++;
      index += found?.length ?? 0;
    }
    rows.push(cells);
  }
  return { rows, cursor };
}
