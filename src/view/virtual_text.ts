/** The rows of virtual text above and below a line. */
import { paintText } from "../model/viewport/paint.ts";
import { SPACE, type StyleId } from "../tty/grid.ts";
import type { LineDecorations, VirtualSpan } from "./decorations.ts";
import { drawGutter } from "./gutter.ts";
import type { Scene } from "./scene.ts";

/** `line` is the style that the line has there: 'cursorline', a diff's colour or the selection. */
export function virtualStyle(scene: Scene, { group, overrides }: VirtualSpan, line: StyleId): StyleId {
  return overrides ? scene.combine(line, scene.style(group)) : scene.combine(scene.style(group), line);
}

/** Draws all but the first `skipped` of them from `row` on, and gives the row after. */
export function drawVirtualRows(
  scene: Scene,
  looks: LineDecorations,
  side: "above" | "below",
  skipped: number,
  row: number,
): number {
  if (looks[side].length === 0) return row;
  const { grid, editor, window, rows: { layout } } = scene;
  const isSelecting = window === editor.window && editor.selection !== undefined;
  const isMarked = !isSelecting && scene.marksCursorLine(looks.line, "line");
  const lineStyle = isMarked ? looks.withCursorLine(scene.style("CursorLine")) : looks.lineStyle;
  for (const spans of looks[side].slice(skipped, skipped + Math.max(0, grid.rows - row))) {
    let column = drawGutter(scene, row, side === "above" ? "filler" : "later", looks);
    for (const span of spans) {
      column = paintText(grid, layout.rules, row, column, span.text, virtualStyle(scene, span, lineStyle));
    }
    grid.fill(row++, column, grid.columns, SPACE, lineStyle);
  }
  return row;
}
