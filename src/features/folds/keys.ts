import { MAX_FOLD_DEPTH } from "../../model/folds/state.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { currentFolds } from "../../model/folds/compute.ts";
import { closedFoldAt, invalidateFolds, openFoldsAtCursor } from "../../model/folds/mod.ts";
import { type Fold, foldHolding, indexFrom, pathTo } from "../../model/folds/tree.ts";
import { WindowRows } from "../../model/viewport/rows.ts";
import { lineAfter } from "../../model/viewport/scroll.ts";
import type { Feature } from "../../model/wiring.ts";
import { type KeyCall, motion, normalKey, operator } from "../../modes/normal/key.ts";
import { at, type LineRange } from "../../text/position.ts";
import { checkFoldsByHand, createFold, deleteAllFolds, deleteFolds } from "./creating.ts";
import { applyFoldLevel, deepestLevel, foldPartners, setFoldAtCursor, setFoldsInRange } from "./opening.ts";

/** Ends Visual mode, with the cursor at the start of what was selected. */
function takeSelectedLines(editor: Editor): LineRange | undefined {
  const { selection, window } = editor;
  if (selection === undefined) return undefined;
  const [first, last] = [selection.anchor.line, window.cursor.line].sort((a, b) => a - b);
  endSelection(editor);
  if (first < window.cursor.line) window.cursor = selection.shape === "line" ? at(first) : selection.anchor;
  return { first, last };
}

function cursorLines({ window: { cursor } }: Editor): LineRange {
  return { first: cursor.line, last: cursor.line };
}

function enableFolds(editor: Editor, foldenable = true): void {
  for (const window of [editor.window, ...foldPartners(editor)]) window.options.foldenable = foldenable;
}

function openOrClose(editor: Editor, { keys, times }: KeyCall): void {
  const letter = keys[1].toLowerCase();
  const recursively = letter !== keys[1];
  const opens = letter === "a"
    ? closedFoldAt(editor, editor.window, editor.window.cursor.line) !== undefined
    : letter === "o";
  const lines = letter === "a" ? undefined : takeSelectedLines(editor);
  if (!opens) enableFolds(editor);
  if (lines !== undefined) setFoldsInRange(editor, lines, opens, recursively);
  else setFoldAtCursor(editor, opens, recursively ? "all" : times);
}

function revealCursor(editor: Editor): void {
  const { window } = editor;
  for (let left = MAX_FOLD_DEPTH; left > 0 && closedFoldAt(editor, window, window.cursor.line); left--) {
    setFoldAtCursor(editor, true, 1);
  }
  openFoldsAtCursor(editor);
}

function setLevel(editor: Editor, level: number, enables: boolean): void {
  editor.window.options.foldlevel = Math.max(0, level);
  if (enables) enableFolds(editor);
  applyFoldLevel(editor, editor.window);
}

function foldKey(
  keys: string | string[],
  help: string,
  run: (editor: Editor, call: KeyCall) => boolean | void,
): Feature {
  return normalKey({ keys, help, run });
}

/** The start of the next fold or the end of the previous one, at any depth that is in sight. */
function adjacentFoldEdge(editor: Editor, line: number, direction: 1 | -1): number | undefined {
  const { window } = editor;
  const closed = closedFoldAt(editor, window, line);
  let edge: number | undefined;
  let folds: Fold[] | undefined = currentFolds(editor, window).tree;
  for (let depth = 1; folds !== undefined && depth <= (closed?.depth ?? Infinity); depth++) {
    const index = indexFrom(folds, line);
    const holder: Fold | undefined = foldHolding(folds, line);
    edge = (direction > 0 ? folds[index + (holder ? 1 : 0)]?.first : folds[index - 1]?.last) ?? edge;
    folds = holder?.nested;
  }
  return edge;
}

function enclosingFoldEdge(editor: Editor, line: number, side: "first" | "last"): number | undefined {
  const path = pathTo(currentFolds(editor, editor.window).tree, line);
  const closed = closedFoldAt(editor, editor.window, line);
  return path.slice(0, closed && closed.depth - 1).findLast((fold) => fold[side] !== line)?.[side];
}

function foldMotion(keys: string, help: string, next: (editor: Editor, line: number) => number | undefined): Feature {
  return motion({
    keys,
    kind: "exclusive",
    jump: true,
    help,
    run: (editor, { times }) => {
      const { window } = editor;
      const start = window.cursor.line;
      for (let line = next(editor, start); times-- > 0 && line !== undefined; line = next(editor, line)) {
        window.cursor = at(line);
      }
      return window.cursor.line !== start;
    },
  });
}

export const foldKeys: Feature = [
  operator({
    keys: "zf",
    linewise: true,
    unrepeatable: true,
    check: (editor) => checkFoldsByHand(editor, "E350"),
    help: "Make a fold of the lines that the motion covers.",
    run: (editor, { start, end }) => {
      createFold(editor, { first: start.line, last: end.line });
      enableFolds(editor);
    },
  }),
  foldKey("zF", "Make a fold of [count] lines.", (editor, { times }) => {
    const rows = new WindowRows(editor, editor.window);
    const { line } = editor.window.cursor;
    createFold(
      editor,
      takeSelectedLines(editor) ?? { first: rows.first(line), last: rows.last(lineAfter(rows, line, times - 1)) },
    );
    enableFolds(editor);
  }),
  foldKey(
    ["zd", "zD"],
    "Delete the fold at the cursor; zD also those inside it.",
    (editor, { keys }) => deleteFolds(editor, takeSelectedLines(editor) ?? cursorLines(editor), keys === "zD"),
  ),
  foldKey("zE", "Delete all folds.", deleteAllFolds),
  foldKey(["zo", "zO"], "Open [count] folds at the cursor; zO opens all.", openOrClose),
  foldKey(["zc", "zC"], "Close [count] folds at the cursor; zC closes all.", openOrClose),
  foldKey(
    ["za", "zA"],
    "Open the fold at the cursor if it is closed, else close it; zA does so for all levels.",
    openOrClose,
  ),
  foldKey("zv", "Open just enough folds to show the cursor's line.", revealCursor),
  foldKey(
    ["zx", "zX"],
    "Compute the folds anew and apply 'foldlevel'; zx then shows the cursor's line.",
    (editor, { keys }) => {
      invalidateFolds(editor.window);
      setLevel(editor, editor.window.options.foldlevel, true);
      if (keys === "zx") revealCursor(editor);
    },
  ),
  foldKey(
    "zm",
    "Lower 'foldlevel' by [count].",
    (editor, { times }) => setLevel(editor, editor.window.options.foldlevel - times, true),
  ),
  foldKey("zM", "Close all folds.", (editor) => setLevel(editor, 0, true)),
  foldKey(
    "zr",
    "Raise 'foldlevel' by [count].",
    (editor, { times }) =>
      setLevel(editor, Math.min(deepestLevel(editor), editor.window.options.foldlevel + times), false),
  ),
  foldKey("zR", "Open all folds.", (editor) => setLevel(editor, deepestLevel(editor), false)),
  foldKey("zn", "Switch 'foldenable' off.", (editor) => enableFolds(editor, false)),
  foldKey("zN", "Switch 'foldenable' on.", (editor) => enableFolds(editor)),
  foldKey("zi", "Toggle 'foldenable'.", (editor) => enableFolds(editor, !editor.window.options.foldenable)),
  foldMotion("zj", "To the start of the next fold.", (editor, line) => adjacentFoldEdge(editor, line, 1)),
  foldMotion("zk", "To the end of the previous fold.", (editor, line) => adjacentFoldEdge(editor, line, -1)),
  foldMotion(
    "[z",
    "To the start of the open fold around the cursor.",
    (editor, line) => enclosingFoldEdge(editor, line, "first"),
  ),
  foldMotion(
    "]z",
    "To the end of the open fold around the cursor.",
    (editor, line) => enclosingFoldEdge(editor, line, "last"),
  ),
];
