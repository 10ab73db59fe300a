/** Changing the sizes of frames. Windows learn of it only through `arrangeWindows`. */
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { type Axis, type Frame, HEIGHT } from "./frame.ts";

export function tabLineHeight(editor: Editor): number {
  const { showtabline } = editor.options;
  return showtabline === 0 || (showtabline === 1 && editor.tabs.length === 1) ? 0 : 1;
}

/** The rows that the screen has for windows. */
export function availableRows(editor: Editor): number {
  return editor.options.lines - editor.options.cmdheight - tabLineHeight(editor);
}

/** The screen row, from 0, just below the windows. */
export function commandRow(editor: Editor): number {
  return tabLineHeight(editor) + editor.tab.frame.height;
}

/** 1 if the frame ends in a status line or a separator. */
export function borderSize(editor: Editor, frame: Frame, axis: Axis): number {
  if (!frame.isAtEnd(axis)) return 1;
  const { laststatus } = editor.options;
  return axis === HEIGHT && (laststatus === 2 || (laststatus === 1 && (frame.parent || !frame.window))) ? 1 : 0;
}

/**
 * The least that a frame needs. A `favoured` window gets 'winheight' or 'winwidth'; "current" keeps one row or column
 * for the current window.
 */
export function minimumSize(editor: Editor, frame: Frame, axis: Axis, favoured?: Window | "current"): number {
  const { window } = frame;
  if (!window) {
    const sizes = frame.children.map((child) => minimumSize(editor, child, axis, favoured));
    return frame.kind === axis.divider ? sum(sizes) : Math.max(...sizes);
  }
  const border = borderSize(editor, frame, axis);
  const toolbar = axis === HEIGHT ? window.toolbarHeight : 0;
  const least = editor.options[axis.minimum];
  if (window === favoured) return editor.options[axis.preferred] + border + toolbar;
  return favoured === "current" && window === editor.window ? Math.max(least, 1) + border + toolbar : least + border;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export interface Stretch {
  /** The first child gives or takes the difference, in place of the last. */
  readonly fromStart?: boolean;
  /** Leave 'winfixheight' or 'winfixwidth' windows alone, even if the size is then not reached. */
  readonly respectFixed?: boolean;
}

/** Gives a frame a size, at the cost of nothing outside it. It may end up larger, if its windows need that. */
export function stretchFrame(editor: Editor, frame: Frame, axis: Axis, size: number, how: Stretch = {}): void {
  if (frame.kind === axis.divider) return stretchDivided(editor, frame, axis, size, how);
  for (const child of frame.children) {
    stretchFrame(editor, child, axis, size, how);
    if (child[axis.size] > size) return stretchFrame(editor, frame, axis, child[axis.size], how);
  }
  frame[axis.size] = size;
}

function stretchDivided(editor: Editor, frame: Frame, axis: Axis, size: number, how: Stretch): void {
  const ordered = how.fromStart ? frame.children : frame.children.toReversed();
  const flexible = ordered.filter((child) => !(how.respectFixed && child.isFixed(axis)));
  for (const child of flexible) {
    const change = size - frame[axis.size];
    if (change === 0) return;
    const before = child[axis.size];
    const after = change > 0 ? before + change : Math.max(before + change, minimumSize(editor, child, axis, "current"));
    stretchFrame(editor, child, axis, after, how);
    frame[axis.size] += after - before;
  }
}

/** Gives a frame a size as far as possible, at the cost of its neighbours and of the frames around it. */
export function setFrameSize(editor: Editor, frame: Frame, axis: Axis, size: number): void {
  const { parent } = frame;
  if (frame[axis.size] === size) return;
  if (!parent) {
    if (axis === HEIGHT && size > 0) stretchFrame(editor, frame, axis, Math.min(size, availableRows(editor)));
  } else if (parent.kind !== axis.divider) {
    setFrameSize(editor, parent, axis, Math.max(size, minimumSize(editor, parent, axis, "current")));
  } else {
    const spansScreen = axis === HEIGHT
      ? frame.width === editor.options.columns
      : frame.height >= availableRows(editor);
    if (size > roomFor(editor, frame, axis) && !spansScreen) {
      const others = minimumSize(editor, parent, axis) - editor.options[axis.minimum] - 1;
      setFrameSize(editor, parent, axis, size + others);
    }
    tradeWithSiblings(editor, frame, axis, Math.min(size, roomFor(editor, frame, axis)));
  }
}

/** Rows below the layout that `:resize` or the mouse left unused, if the frame is wide enough to have them back. */
function unusedRows(editor: Editor, frame: Frame, axis: Axis): number {
  if (axis !== HEIGHT || frame.width !== editor.options.columns) return 0;
  return Math.max(0, availableRows(editor) - frame.root.height);
}

function roomFor(editor: Editor, frame: Frame, axis: Axis): number {
  const spare = frame.siblings.map((sibling) => sibling[axis.size] - minimumSize(editor, sibling, axis, "current"));
  return frame[axis.size] + sum(spare) + unusedRows(editor, frame, axis);
}

/** Those after the frame pay first, then those before it. Fixed windows pay only what the others cannot. */
function tradeWithSiblings(editor: Editor, frame: Frame, axis: Axis, size: number): void {
  const isFixed = (sibling: Frame) => sibling.window?.options[axis.fixed] ?? false;
  const room = roomFor(editor, frame, axis);
  const unused = unusedRows(editor, frame, axis);
  let owed = size - frame[axis.size];
  let reserved = Math.min(sum(frame.siblings.filter(isFixed).map((sibling) => sibling[axis.size])), room - size);
  if (owed < 0 && room - unused - frame[axis.size] < reserved) reserved = 0;
  const reclaimed = Math.max(0, Math.min(unused, owed));
  owed -= reclaimed;
  frame.root.height += reclaimed;
  stretchFrame(editor, frame, axis, size);

  const { children } = frame.parent!;
  for (const sibling of [...children.slice(frame.index + 1), ...children.slice(0, frame.index).reverse()]) {
    if (owed === 0) return;
    const before = sibling[axis.size];
    let after = Math.max(before - owed, minimumSize(editor, sibling, axis, "current"));
    if (reserved > 0 && isFixed(sibling)) {
      after = reserved >= before ? before : Math.max(reserved, before - owed);
      reserved = Math.max(0, reserved - before);
    }
    stretchFrame(editor, sibling, axis, after);
    owed -= before - after;
  }
}

/** Moves the border at the end of a window by `offset`, pushing further borders along where windows get too small. */
export function moveBorder(editor: Editor, window: Window, axis: Axis, offset: number): void {
  let frame = window.frame;
  while (frame?.parent && !(frame.parent.kind === axis.divider && frame.next)) frame = frame.parent;
  if (!frame || (axis !== HEIGHT && !frame.parent)) return;
  const before = frame.parent?.children.slice(0, frame.index + 1).reverse() ?? [frame];
  const after = frame.parent?.children.slice(frame.index + 1) ?? [];
  const [shrinking, [growing]] = offset < 0 ? [before, after] : [after, before];
  const spare = (giver: Frame) => Math.max(0, giver[axis.size] - minimumSize(editor, giver, axis, "current"));
  const commandRows = axis === HEIGHT && offset > 0 && !frame.parent
    ? editor.options.lines - commandRow(editor) - 1
    : 0;
  let owed = Math.min(Math.abs(offset), sum(shrinking.map(spare)) + commandRows);
  if (growing) stretchFrame(editor, growing, axis, growing[axis.size] + owed, { fromStart: offset < 0 });
  for (const giver of shrinking) {
    const given = Math.min(owed, spare(giver));
    stretchFrame(editor, giver, axis, giver[axis.size] - given, { fromStart: offset > 0 });
    owed -= given;
  }
}
