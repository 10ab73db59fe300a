/** Making and deleting folds by hand, in the tree itself or by markers in the text. */
import { vimError } from "../../errors/error.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { setLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { currentFolds } from "../../model/folds/compute.ts";
import { foldMarkers } from "../../model/folds/methods.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { foldsOf } from "../../model/folds/state.ts";
import { Fold, foldHolding, forEachFold, indexFrom, pathTo, rulerOf } from "../../model/folds/tree.ts";
import type { Window } from "../../model/window.ts";
import { isBlank, isDigit, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import { replaceItems } from "../../text/replace_items.ts";

export function checkFoldsByHand({ window }: Editor, code: "E350" | "E351" | "E352"): void {
  if (window.options.foldmethod !== "manual" && window.options.foldmethod !== "marker") throw vimError(code);
}

function commentParts({ buffer }: Editor): [leader: Bytes, trailer: Bytes] {
  const [leader, trailer] = buffer.options.commentstring.split("%s");
  return trailer === undefined ? ["", ""] : [leader, trailer];
}

/** Whether the last leader from 'comments' in a line leaves a comment open. */
function endsInComment({ buffer }: Editor, text: Bytes): boolean {
  let last = { end: 0, closes: true };
  for (const [, flags, leader] of buffer.options.comments.matchAll(/([^:,]*):((?:\\.|[^,])+)/g)) {
    const index = text.lastIndexOf(leader);
    const end = index + leader.length;
    const isMisplaced = flags.includes("m") && index !== skipBlanks(text);
    const lacksBlank = flags.includes("b") && end < text.length && !isBlank(text[end]);
    if (index >= 0 && end > last.end && !isMisplaced && !lacksBlank) last = { end, closes: flags.includes("e") };
  }
  return !last.closes;
}

function addMarker(editor: Editor, line: number, marker: Bytes): void {
  const text = editor.buffer.line(line);
  const [leader, trailer] = commentParts(editor);
  setLine(editor, editor.buffer, line, text + (endsInComment(editor, text) ? marker : leader + marker + trailer));
}

function removeMarker(editor: Editor, line: number, marker: Bytes): void {
  const text = editor.buffer.line(line);
  const start = text.indexOf(marker);
  if (start < 0) return;
  const end = start + marker.length + (isDigit(text[start + marker.length]) ? 1 : 0);
  const [leader, trailer] = commentParts(editor);
  const isAlone = text.endsWith(leader, start) && text.startsWith(trailer, end);
  setLine(
    editor,
    editor.buffer,
    line,
    text.slice(0, start - (isAlone ? leader.length : 0)) + text.slice(end + (isAlone ? trailer.length : 0)),
  );
}

/** A fold that the new one overlaps goes inside it, and stretches it. */
function insertFold(window: Window, { first, last }: LineRange): void {
  let siblings = foldsOf(window).tree;
  let followsLevel = false;
  for (let outer = foldHolding(siblings, first); outer && outer.last >= last; outer = foldHolding(siblings, first)) {
    followsLevel ||= outer.state === "level";
    siblings = outer.nested;
  }
  const start = indexFrom(siblings, first);
  let end = start;
  while (siblings[end]?.first <= last) end++;
  const nested = siblings.slice(start, end);
  const [from, to] = [Math.min(first, nested[0]?.first ?? first), Math.max(last, nested.at(-1)?.last ?? last)];
  const fold = new Fold(rulerOf(foldsOf(window).tree), from, to, "closed", nested);
  replaceItems(siblings, start, nested.length, [fold]);
  foldsOf(window).touched ||= !followsLevel;
}

export function createFold(editor: Editor, range: LineRange): void {
  const { window } = editor;
  checkFoldsByHand(editor, "E350");
  if (window.options.foldmethod === "manual") return insertFold(window, range);
  const [opener, closer] = foldMarkers(window);
  addMarker(editor, range.first, opener);
  addMarker(editor, range.last, closer);
}

function removeFolds(editor: Editor, folds: readonly Fold[], recursively: boolean): void {
  const { window } = editor;
  if (window.options.foldmethod === "marker") {
    const ranges: LineRange[] = [];
    forEachFold(folds, ({ first, last }, depth) => (recursively || depth === 1) && ranges.push({ first, last }));
    const [opener, closer] = foldMarkers(window);
    for (const { first, last } of ranges.reverse()) {
      removeMarker(editor, first, opener), removeMarker(editor, last, closer);
    }
    return clampCursor(editor);
  }
  for (const fold of folds) {
    const path = pathTo(foldsOf(window).tree, fold.first);
    const siblings = path[path.indexOf(fold) - 1]?.nested ?? foldsOf(window).tree;
    if (fold.state === "level") { for (const inner of fold.nested) inner.state = "level"; }
    replaceItems(siblings, indexFrom(siblings, fold.first), 1, recursively ? [] : fold.nested);
  }
}

/** At each line, the closed fold in sight or else the innermost one. */
export function deleteFolds(editor: Editor, { first, last }: LineRange, recursively: boolean): void {
  const { window } = editor;
  checkFoldsByHand(editor, "E351");
  const folds: Fold[] = [];
  for (let line = first; line <= last; line++) {
    const fold = pathTo(currentFolds(editor, window).tree, line).slice(0, closedFoldAt(editor, window, line)?.depth).at(
      -1,
    );
    if (fold !== undefined) folds.push(fold), line = fold.last;
  }
  if (folds.length === 0) throw vimError("E490");
  removeFolds(editor, folds, recursively);
}

export function deleteAllFolds(editor: Editor): void {
  checkFoldsByHand(editor, "E352");
  const folds = currentFolds(editor, editor.window);
  if (editor.window.options.foldmethod === "marker") removeFolds(editor, [...folds.tree], true);
  else folds.tree = [];
}
