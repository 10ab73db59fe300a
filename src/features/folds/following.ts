/** Keeps folds with their lines, their window and their options. */
import { isInserting } from "../../model/cursor/mod.ts";
import { vimError } from "../../errors/error.ts";
import type { Buffer, Visit } from "../../model/buffer.ts";
import { didRestoreVisit, didSaveVisit, willUnloadBuffer } from "../../model/buffers/hooks.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { currentFolds, followEdit } from "../../model/folds/compute.ts";
import { closedFoldAt, invalidateFolds, openFoldsAtCursor } from "../../model/folds/mod.ts";
import { foldsOf } from "../../model/folds/state.ts";
import { cloneFolds, deleteLinesIn, Fold, indexFrom, insertLinesIn, pathTo, rulerOf } from "../../model/folds/tree.ts";
import { didMoveLines, didShiftLines, type LineShift, movedLine } from "../../model/marks/adjust.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import { hasItem } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import { didUpdateScreen } from "../../model/viewport/screen.ts";
import { Window } from "../../model/window.ts";
import { didSplitWindow, floatingWindows } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { at, isBefore } from "../../text/position.ts";
import { applyFoldLevel, closeFoldsAwayFromCursor } from "./opening.ts";

const savedFoldsOf = slot((_: Visit) => ({ tree: [] as Fold[], touched: false }));

function copyFolds(window: Window, source: { tree: Fold[]; touched: boolean } | undefined): void {
  Object.assign(foldsOf(window), {
    tree: cloneFolds(source?.tree ?? []),
    touched: source?.touched ?? false,
    stale: "all",
  });
}

/** Runs for every edit, so it makes no list of the windows. */
function forWindowsOn(editor: Editor, buffer: Buffer, action: (window: Window) => void): void {
  for (const tab of editor.tabs) for (const window of tab.windows) if (window.buffer === buffer) action(window);
  for (const window of floatingWindows(editor)) if (window.buffer === buffer) action(window);
}

function forManualFolds(editor: Editor, buffer: Buffer, action: (tree: Fold[]) => void): void {
  forWindowsOn(editor, buffer, (window) => {
    const { tree } = foldsOf(window);
    if (window.options.foldmethod === "manual" && tree.length > 0) action(tree);
  });
}

function shiftFolds(editor: Editor, tree: Fold[], shifts: Iterable<LineShift>): void {
  for (const { first, last, amount, amountBelow } of shifts) {
    if (amount === "deleted") deleteLinesIn(tree, first, last);
    else if (amountBelow > 0) insertLinesIn(tree, last + 1, amountBelow, amountBelow === 1 && isInserting(editor));
  }
}

/** Removes the folds that touch any of some ranges. */
function takeFolds(folds: Fold[], ...ranges: [first: number, last: number][]): Fold[] {
  return ranges.flatMap(([first, last]) => {
    const [start, end] = [indexFrom(folds, first), indexFrom(folds, last)];
    return folds.splice(start, end - start + (folds[end]?.first <= last ? 1 : 0));
  });
}

/**
 * Folds inside the moved lines go along; one that only overlaps them keeps the rest of its lines. Those inside the
 * lines that are passed over move with the ruler.
 */
function moveFolds(tree: Fold[], first: number, last: number, after: number): void {
  const [start, middle, end] = after > last ? [first, last, after] : [after + 1, first - 1, last];
  const ruler = rulerOf(tree);
  let siblings = tree;
  for (const fold of pathTo(tree, start)) if (fold.first < start && fold.last > end) siblings = fold.nested;
  const [upper, lower] = [middle - start + 1, end - middle];
  const draft = rulerOf([]);
  const clipped = (fold: Fold, from: number, to: number, shift: number): Fold[] => {
    if (fold.last < from || fold.first > to) return [];
    const nested = fold.nested.flatMap((inner) => clipped(inner, from, to, shift));
    return [
      new Fold(draft, Math.max(fold.first, from) + shift, Math.min(fold.last, to) + shift, fold.state, nested),
    ];
  };
  const moved = takeFolds(siblings, [start, start], [first, last], [middle, middle + 1], [end, end]).flatMap((fold) => {
    if (fold.first > middle) return clipped(fold, middle + 1, end, -upper);
    if (fold.first >= start && fold.last <= end) return clipped(fold, start, middle, lower);
    const rest = cloneFolds([fold]);
    if (fold.first < start) deleteLinesIn(rest, start, middle);
    else deleteLinesIn(rest, middle + 1, end), insertLinesIn(rest, start, lower);
    return rest;
  });
  const count = last - first + 1;
  ruler.replace(first, count, 0);
  ruler.replace(movedLine(first, first, last, after), 0, count);
  for (const fold of cloneFolds(moved, ruler)) siblings.splice(indexFrom(siblings, fold.first), 0, fold);
}

function changeMethod(editor: Editor, { window, value, previous }: OptionChange): void {
  if (value === "manual" && previous !== "manual") {
    // The folds that the old method found stay.
    window.options.foldmethod = String(previous);
    currentFolds(editor, window);
    window.options.foldmethod = value;
  } else if (value !== "manual") {
    if (previous === "manual") foldsOf(window).tree = [];
    invalidateFolds(window);
  }
  if (value === "diff") applyFoldLevel(editor, window);
}

/** A selection takes in closed folds whole. */
function widenSelection(editor: Editor): void {
  const { selection, window } = editor;
  if (selection === undefined) return;
  const isForward = !isBefore(window.cursor, selection.anchor);
  let [start, end] = isForward ? [selection.anchor, window.cursor] : [window.cursor, selection.anchor];
  const [first, last] = [closedFoldAt(editor, window, start.line)?.first, closedFoldAt(editor, window, end.line)?.last];
  if (first !== undefined) start = at(first);
  if (last !== undefined) end = at(last, window.buffer.line(last).length);
  [selection.anchor, window.cursor] = isForward ? [start, end] : [end, start];
}

/** The cursor shows at the start of a closed fold, so that is the column which `j` and `k` then aim for. */
function aimAtFoldStart(editor: Editor): void {
  const { window } = editor;
  if (window.wantedColumn !== undefined || isInserting(editor) || !closedFoldAt(editor, window, window.cursor.line)) {
    return;
  }
  window.wantedColumn = window.leftColumn;
}

export const followingFolds: Feature = [
  listen(didChange, (editor, { buffer, line, removed, added }) => {
    forWindowsOn(
      editor,
      buffer,
      (window) => window.options.foldmethod === "manual" || followEdit(window, line, removed, added),
    );
  }),
  listen(
    didShiftLines,
    (editor, buffer, shifts) => forManualFolds(editor, buffer, (tree) => shiftFolds(editor, tree, shifts)),
  ),
  listen(
    didMoveLines,
    (editor, buffer, first, last, after) =>
      forManualFolds(editor, buffer, (tree) => moveFolds(tree, first, last, after)),
  ),
  listen(didResetText, (editor, buffer) => forWindowsOn(editor, buffer, invalidateFolds)),
  listen(willUnloadBuffer, (editor, buffer) => forWindowsOn(editor, buffer, (window) => copyFolds(window, undefined))),
  listen(didSplitWindow, (_, original, window) => copyFolds(window, foldsOf(original))),
  listen(didSaveVisit, (_, window, visit) => {
    Object.assign(savedFoldsOf(visit), { tree: cloneFolds(foldsOf(window).tree), touched: foldsOf(window).touched });
  }),
  listen(didRestoreVisit, (editor, window, source) => {
    copyFolds(window, source instanceof Window ? foldsOf(source) : source && savedFoldsOf(source));
    if (editor.options.foldlevelstart >= 0) window.options.foldlevel = editor.options.foldlevelstart;
  }),
  listen(didUpdateScreen, (editor) => {
    widenSelection(editor);
    aimAtFoldStart(editor);
    if (editor.options.foldclose !== "") closeFoldsAwayFromCursor(editor);
    if (hasItem(editor.options.foldopen, "all")) openFoldsAtCursor(editor);
  }),
  onOptionChange("foldmethod", (editor, change) => change.target === "global" || changeMethod(editor, change)),
  onOptionChange(["foldexpr", "foldignore"], (_, { window }) => invalidateFolds(window)),
  onOptionChange("foldlevel", (editor, { window, target }) => target === "global" || applyFoldLevel(editor, window)),
  onOptionChange("foldmarker", (_, { value }) => {
    if (!String(value).includes(",")) throw vimError("E536");
    if (!/^[^,]+,./s.test(String(value))) throw vimError("E474");
  }),
];
