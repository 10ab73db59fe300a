/** The fold, sign and number columns. */
import { foldColumnWidth, numberWidth, showsNumbers, showsSignColumn } from "../model/columns/gutter.ts";
import { currentFolds } from "../model/folds/compute.ts";
import { closedFoldAt } from "../model/folds/mod.ts";
import { pathTo } from "../model/folds/tree.ts";
import { indicatorsOf } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import type { Bytes } from "../text/bytes.ts";
import { encodeCodePoint } from "../text/utf8.ts";
import type { LineDecorations } from "./decorations.ts";
import type { Scene } from "./scene.ts";

/** The first row of a line, a later one, a closed fold, or a row that belongs to no text. */
export type RowKind = "first" | "later" | "folded" | "filler";

function foldColumnText({ editor, window, fill }: Scene, line: number, kind: RowKind, width: number): Bytes {
  const closed = kind === "folded" ? closedFoldAt(editor, window, line) : undefined;
  const path = window.options.foldenable ? pathTo(currentFolds(editor, window).tree, line).slice(0, closed?.depth) : [];
  const firstDepth = Math.max(1, path.length - width - (closed ? 1 : 0) + (width === 1 ? 1 : 2));
  const cells = path.slice(firstDepth - 1, firstDepth - 1 + width).map((fold, index) => {
    if (fold.first === line && kind !== "filler") return encodeCodePoint(fill.foldopen);
    if (firstDepth === 1) return encodeCodePoint(fill.foldsep);
    return firstDepth + index <= 9 ? String(firstDepth + index) : ">";
  });
  if (closed) cells[Math.max(0, cells.length - 1)] = encodeCodePoint(fill.foldclose);
  return cells.join("") + " ".repeat(width - cells.length);
}

function numberText({ window, rows }: Scene, line: number, width: number): Bytes {
  const { number, relativenumber } = window.options;
  const cursorLine = rows.first(window.cursor.line);
  if (!relativenumber) return String(line).padStart(width);
  if (number && line === cursorLine) return String(line).padEnd(width);
  return String(rows.distance(Math.min(line, cursorLine), Math.max(line, cursorLine), Infinity)).padStart(width);
}

function numberGroup(scene: Scene, { line, numberGroup }: LineDecorations, kind: RowKind): Bytes {
  const { options, cursor } = scene.window;
  if (kind === "folded") return "Folded";
  if (numberGroup !== undefined) return numberGroup;
  const marksRow = kind === "first" || (kind === "later" && scene.marksCursorLine(line, "line"));
  if (marksRow && scene.marksCursorLine(line, "number")) return "CursorLineNr";
  const relative = line < cursor.line ? "LineNrAbove" : "LineNrBelow";
  return options.relativenumber && line !== cursor.line && scene.style(relative) !== 0 ? relative : "LineNr";
}

/** Gives the column at which the text starts. Without `decorations` the row is past the end of the buffer. */
export function drawGutter(scene: Scene, row: number, kind: RowKind, decorations?: LineDecorations): number {
  const { editor, window, grid, rows: { layout } } = scene;
  let column = 0;
  const put = (text: Bytes, group?: Bytes) =>
    column = paintText(grid, layout.rules, row, column, text, scene.style(group));
  if (layout.firstWidth === window.width) return 0;
  const line = decorations?.line ?? 0;
  const isCursorLine = kind !== "folded" && scene.marksCursorLine(line, "number");
  if (window === editor.commandWindow) put(indicatorsOf(editor).commandWindowKind, "NonText");
  const foldWidth = foldColumnWidth(editor, window);
  if (foldWidth > 0) put(foldColumnText(scene, line, kind, foldWidth), isCursorLine ? "CursorLineFold" : "FoldColumn");

  const sign = kind === "first" ? decorations?.sign : undefined;
  if (showsSignColumn(editor, window)) {
    put(
      sign?.text ?? "  ",
      sign?.group ?? (kind === "folded" ? "Folded" : isCursorLine ? "CursorLineSign" : "SignColumn"),
    );
  }
  if (!showsNumbers(window) || (kind === "later" && layout.laterWidth > layout.firstWidth)) return column;
  const width = numberWidth(editor, window);
  if (sign !== undefined && window.options.signcolumn === "number") {
    return put(`${" ".repeat(width - 2)}${sign.text} `, decorations?.numberGroup ?? sign.group);
  }
  const { number, relativenumber } = window.options;
  const isCutTop = row === 0 && kind === "later" && number && relativenumber && decorations !== undefined;
  const text = kind === "first" || kind === "folded" || isCutTop ? numberText(scene, line, width) : " ".repeat(width);
  const shown = window.options.rightleft ? text.replace(/\d+/, (digits) => [...digits].reverse().join("")) : text;
  return put(`${shown} `, decorations ? numberGroup(scene, decorations, kind) : "LineNr");
}
