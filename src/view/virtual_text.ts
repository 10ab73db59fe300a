/** The rows of virtual text above and below a line. */
import { paintText } from "../model/viewport/paint.ts";
import { SPACE } from "../tty/grid.ts";
import type { LineDecorations } from "./decorations.ts";
import { drawGutter } from "./gutter.ts";
import type { Scene } from "./scene.ts";
import { areaInLine } from "./selection.ts";

/** Vim then moves the cell for the line break behind the text below the line, and shows it as "NonText". */
function selectsLineBreak({ editor, area, window }: Scene, { line }: LineDecorations): boolean {
  return area !== undefined && !window.options.list && areaInLine(editor, area, line)?.end === Infinity;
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
  const { grid, rows: { layout } } = scene;
  const isMarked = scene.showsCursorLine(looks.line);
  const lineStyle = isMarked ? looks.withCursorLine(scene.style("CursorLine")) : looks.lineStyle;
  for (const spans of looks[side].slice(skipped, skipped + Math.max(0, grid.rows - row))) {
    let column = drawGutter(scene, row, side === "above" ? "filler" : "later", looks);
    for (const span of spans) {
      column = paintText(grid, layout.rules, row, column, span.text, scene.combine(lineStyle, scene.style(span.group)));
    }
    grid.fill(row, column, grid.columns, SPACE, lineStyle);
    const holdsBreak = side === "below" && spans === looks.below.at(-1) && selectsLineBreak(scene, looks);
    if (holdsBreak) grid.fill(row, column, Math.min(column + 1, grid.columns), SPACE, scene.style("NonText"));
    row++;
  }
  return row;
}
