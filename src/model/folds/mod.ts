/** Which lines of a window are folded away. */
import type { LineRange } from "../../text/position.ts";
import { lineWidth } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { hasItem } from "../options/values.ts";
import { WindowRows } from "../viewport/rows.ts";
import type { Window } from "../window.ts";
import { currentFolds, levelWhileComputing } from "./compute.ts";
import { foldsOf } from "./state.ts";
import { type Fold, foldHolding, pathTo } from "./tree.ts";

export { invalidateFolds, isFarFromDifference, syntaxFoldLevel } from "./state.ts";

export interface ClosedFold extends LineRange {
  /** 1 for an outermost fold. */
  readonly depth: number;
}

/** False if no line can be in a closed fold. */
export function hasFolds(_editor: Editor, window: Window): boolean {
  const { foldenable, foldmethod } = window.options;
  return foldenable && (foldmethod !== "manual" || foldsOf(window).tree.length > 0);
}

/** A fold of no more rows than 'foldminlines' is shown open. */
function isTooSmall(editor: Editor, window: Window, { first, last }: Fold): boolean {
  const { foldminlines } = window.options;
  if (last - first + 1 > foldminlines) return false;
  const rows = new WindowRows(editor, window);
  let count = 0;
  for (let line = first; line <= last; line++) {
    // Vim counts the rows that a line would wrap to even under 'nowrap'.
    const wrapped = () => Math.ceil(lineWidth(editor, window, line) / Math.max(1, rows.layout.firstWidth)) || 1;
    count += rows.layout.wraps ? rows.textRows(line, foldminlines + 1) : wrapped();
  }
  return count <= foldminlines;
}

/** The outermost closed fold that holds a line. */
export function closedFoldAt(editor: Editor, window: Window, line: number): ClosedFold | undefined {
  if (!hasFolds(editor, window)) return undefined;
  let followsLevel = false;
  let fold = foldHolding(currentFolds(editor, window).tree, line);
  for (let depth = 1; fold !== undefined; fold = foldHolding(fold.nested, line), depth++) {
    followsLevel ||= fold.state === "level";
    const isClosed = followsLevel ? depth > window.options.foldlevel : fold.state === "closed";
    if (!isClosed) continue;
    if (isTooSmall(editor, window, fold)) return undefined;
    return { first: fold.first, last: Math.min(fold.last, window.buffer.lineCount), depth };
  }
}

export function foldLevelAt(editor: Editor, window: Window, line: number): number {
  const folds = currentFolds(editor, window);
  if (folds.isComputing) return levelWhileComputing(folds, line);
  return window.options.foldenable ? pathTo(folds.tree, line).length : 0;
}

/** The folds around a line, outermost first, each with a state of its own in place of "level". */
export function settledPathTo(editor: Editor, window: Window, line: number): Fold[] {
  const path = pathTo(currentFolds(editor, window).tree, line);
  path.forEach((fold, index) => {
    if (fold.state !== "level") return;
    fold.state = index < window.options.foldlevel ? "open" : "closed";
    for (const inner of fold.nested) inner.state = "level";
  });
  return path;
}

/** Opens all that hides the cursor. With a `reason`, such as "search", only if 'foldopen' holds it. */
export function openFoldsAtCursor(editor: Editor, reason?: string): void {
  const { window, options: { foldopen } } = editor;
  if (!hasFolds(editor, window)) return;
  if (reason !== undefined && !hasItem(foldopen, reason) && !hasItem(foldopen, "all")) return;
  for (const fold of settledPathTo(editor, window, window.cursor.line)) {
    foldsOf(window).touched ||= fold.state === "closed";
    fold.state = "open";
  }
}
