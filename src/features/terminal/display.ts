/** Drawing a terminal, and the colours that its cells have on this screen. */
import type { Editor } from "../../model/editor.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import { screenOf, styleOf } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import {
  ATTRIBUTES,
  type Cell,
  type Color,
  DEFAULT_COLOR,
  type Grid,
  RGB,
  SPACE,
  type StyleId,
} from "../../tty/grid.ts";
import { CELL_ATTRIBUTES, nearestIndex, type Pen, PLAIN_PEN, rgbOf } from "./cells.ts";
import { fitToWindows } from "./size.ts";
import { type Terminal, terminalsOf } from "./terminal.ts";

const ATTRIBUTE_PAIRS = [
  [CELL_ATTRIBUTES.reverse, ATTRIBUTES.reverse],
  [CELL_ATTRIBUTES.bold, ATTRIBUTES.bold],
  [CELL_ATTRIBUTES.italic, ATTRIBUTES.italic],
  [CELL_ATTRIBUTES.underline, ATTRIBUTES.underline],
  [CELL_ATTRIBUTES.strike, ATTRIBUTES.strikethrough],
];

function groupStyle(editor: Editor, terminal: Terminal, window?: Window): StyleId {
  return styleOf(editor, window?.options.wincolor || (terminal.options.term_highlight ?? "Terminal"));
}

/** What a cell without colours of its own has, as 0xrrggbb. */
export function defaultColors(editor: Editor, terminal: Terminal): { foreground: number; background: number } {
  const { styleTable } = screenOf(editor).grid;
  const style = styleTable.get(styleTable.combine(styleOf(editor, "Normal"), groupStyle(editor, terminal)));
  const paper = editor.options.background === "light" ? 0xffffff : 0;
  return {
    foreground: style.foreground === DEFAULT_COLOR ? 0xffffff - paper : rgbOf(style.foreground),
    background: style.background === DEFAULT_COLOR ? paper : rgbOf(style.background),
  };
}

/** Gives a function from pens to styles that is quick for a run of one pen. */
function stylist(editor: Editor, terminal: Terminal, window: Window): (pen: Pen) => StyleId {
  const { styleTable } = screenOf(editor).grid;
  const base = styleTable.get(groupStyle(editor, terminal, window));
  const count = colorCount(editor);
  const shown = (color: Color, fallback: Color): Color => {
    if (color === DEFAULT_COLOR) return fallback;
    if (editor.options.termguicolors) return RGB + rgbOf(color, terminal.palette);
    return color < 16 || (color < count && color < RGB) ? color : nearestIndex(rgbOf(color), count);
  };
  let last: Pen | undefined;
  let style = 0;
  return (pen) => {
    if (pen === last) return style;
    last = pen;
    return style = styleTable.intern({
      attributes: ATTRIBUTE_PAIRS.reduce((sum, [ours, theirs]) => sum | (pen.attributes & ours && theirs), 0),
      foreground: shown(pen.foreground, base.foreground),
      background: shown(pen.background, base.background),
      underlineColor: DEFAULT_COLOR,
    });
  };
}

export function drawWindow(editor: Editor, window: Window, grid: Grid): { cursor: Cell | undefined } | undefined {
  const terminal = terminalsOf(editor).get(window.buffer);
  if (!terminal?.isLive) return undefined;
  fitToWindows(editor, terminal, window);
  const emulator = terminal.emulator!;
  const styleFor = stylist(editor, terminal, window);
  const top = window.row + window.toolbarHeight;
  const { height, width, column: left } = window;
  for (let row = 0; row < height; row++) {
    grid.fill(top + row, left, left + width, SPACE, styleFor(PLAIN_PEN));
    if (row >= emulator.size.rows) continue;
    emulator.forEachCell(row, (column, content, cells, pen) => {
      if (column + cells > width || (content === 0 && pen === PLAIN_PEN)) return;
      const glyph = typeof content === "string" ? grid.glyphTable.intern(content) : content || SPACE;
      grid.put(top + row, left + column, glyph, styleFor(pen), cells);
    });
  }
  const { row, column } = emulator.cursor;
  const cursor = { row: top + Math.min(row, height - 1), column: left + Math.min(column, width - 1) };
  return { cursor: emulator.isCursorVisible ? cursor : undefined };
}

export function lineStyles(
  editor: Editor,
  window: Window,
  line: number,
): { end: number; style: StyleId }[] | undefined {
  const terminal = terminalsOf(editor).get(window.buffer);
  if (!terminal) return undefined;
  const styleFor = stylist(editor, terminal, window);
  const runs = terminal.runs[line - 1] ?? [{ end: window.buffer.line(line).length, pen: PLAIN_PEN }];
  return runs.map(({ end, pen }) => ({ end, style: styleFor(pen) }));
}
