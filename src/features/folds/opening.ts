/** Opening and closing folds. In diff mode, the windows that scroll together fold together. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { currentFolds } from "../../model/folds/compute.ts";
import { closedFoldAt, settledPathTo } from "../../model/folds/mod.ts";
import { correspondingLine, foldsOf } from "../../model/folds/state.ts";
import { forEachFold } from "../../model/folds/tree.ts";
import type { Window } from "../../model/window.ts";
import type { LineRange } from "../../text/position.ts";

export function foldPartners(editor: Editor): Window[] {
  const follows = ({ options }: Window) => options.foldmethod === "diff" && options.scrollbind;
  return follows(editor.window) ? editor.tab.windows.filter((other) => other !== editor.window && follows(other)) : [];
}

/** Opens the outermost closed fold at a line, or closes the innermost open one. False if there is no fold. */
function setInWindow(editor: Editor, window: Window, line: number, opens: boolean, recursively: boolean): boolean {
  const path = settledPathTo(editor, window, line);
  if (path.length === 0) return false;
  foldsOf(window).touched = true;
  const closed = path.findIndex(({ state }) => state === "closed");
  if (!opens) path[recursively ? 0 : closed < 0 ? path.length - 1 : Math.max(0, closed - 1)].state = "closed";
  else if (closed >= 0 && recursively) forEachFold([path[closed]], (fold) => fold.state = "open");
  else if (closed >= 0) path[closed].state = "open";
  return true;
}

function setFold(editor: Editor, line: number, opens: boolean, recursively: boolean): boolean {
  for (const partner of foldPartners(editor)) {
    setInWindow(editor, partner, correspondingLine(editor, editor.window, partner, line), opens, recursively);
  }
  return setInWindow(editor, editor.window, line, opens, recursively);
}

export function setFoldAtCursor(editor: Editor, opens: boolean, times: number | "all"): void {
  for (let left = times === "all" ? 1 : Math.min(times, 100); left > 0; left--) {
    if (!setFold(editor, editor.window.cursor.line, opens, times === "all")) throw vimError("E490");
  }
}

/** One level of every fold in a range, or all levels. */
export function setFoldsInRange(
  editor: Editor,
  { first, last }: LineRange,
  opens: boolean,
  recursively: boolean,
): void {
  const endOfFold = (line: number) => closedFoldAt(editor, editor.window, line)?.last ?? line;
  let found = false;
  for (let line = first; line <= last; line++) {
    const end = endOfFold(line);
    found = setFold(editor, line, opens, recursively) || found;
    if (!recursively) line = opens ? end : endOfFold(line);
  }
  if (!found) throw vimError("E490");
}

/** Hands all folds back to 'foldlevel'. */
export function applyFoldLevel(editor: Editor, window: Window): void {
  for (const fold of currentFolds(editor, window).tree) fold.state = "level";
  foldsOf(window).touched = false;
  for (const partner of window === editor.window ? foldPartners(editor) : []) {
    partner.options.foldlevel = window.options.foldlevel;
    applyFoldLevel(editor, partner);
  }
}

export function deepestLevel(editor: Editor): number {
  let deepest = 0;
  forEachFold(currentFolds(editor, editor.window).tree, (_, depth) => deepest = Math.max(deepest, depth));
  return deepest;
}

/** For 'foldclose': the folds that the cursor is not in follow 'foldlevel' again. */
export function closeFoldsAwayFromCursor(editor: Editor): void {
  const { window } = editor;
  forEachFold(currentFolds(editor, window).tree, (fold, depth) => {
    const isAway = window.cursor.line < fold.first || window.cursor.line > fold.last;
    if (isAway && fold.state === "open" && depth > window.options.foldlevel) fold.state = "level";
  });
}
