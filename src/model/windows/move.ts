/** Finding a window's neighbours, and moving windows about within a tab page. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../editor.ts";
import { isAtEdge } from "../modifiers.ts";
import { cursorCell } from "../viewport/mod.ts";
import type { Window } from "../window.ts";
import { arrangeWindows, setWindowHeight } from "./arrange.ts";
import { enterWindow } from "./enter.ts";
import { equalizeWindows } from "./equalize.ts";
import { type Axis, type Frame, HEIGHT, WIDTH } from "./frame.ts";
import { borderSize } from "./sizes.ts";
import { placeWindow, type SplitPosition } from "./split.ts";
import { removeFrame } from "./tree.ts";

export type Direction = "h" | "j" | "k" | "l";

/** The window `count` steps away, or the farthest there is. Of several side by side it is the one in line with the cursor. */
export function neighbourOf(editor: Editor, window: Window, direction: Direction, count: number): Window {
  const axis = direction === "j" || direction === "k" ? HEIGHT : WIDTH;
  const backward = direction === "k" || direction === "h";
  const cell = cursorCell(editor, window);
  const isPassed = (frame: Frame) =>
    axis === HEIGHT
      ? frame.firstWindow.column + frame.width <= window.column + cell.column
      : frame.firstWindow.row + frame.height <= window.row + cell.row;
  const descend = (frame: Frame): Window => {
    const { children } = frame;
    if (frame.window) return frame.window;
    if (frame.kind === axis.divider) return descend(children.at(backward ? -1 : 0)!);
    return descend(children.find((child) => !isPassed(child)) ?? children.at(-1)!);
  };
  let found = window;
  for (let frame = found.frame; frame?.parent && count > 0;) {
    const next = frame.parent.kind !== axis.divider ? undefined : backward ? frame.previous : frame.next;
    if (next) [found, count] = [descend(next), count - 1];
    frame = next ? found.frame : frame.parent;
  }
  return found;
}

/** Each window takes its size along. */
function reorder(editor: Editor, parent: Frame, children: Frame[]): void {
  const { axis } = parent;
  const border = (frame: Frame) => borderSize(editor, frame, axis);
  for (const child of children) child[axis.size] -= border(child);
  parent.children = children;
  for (const child of children) child[axis.size] += border(child);
  arrangeWindows(editor);
}

/** Swaps the current window with the next in its row or column, or with the one at `count`, and enters that. */
export function exchangeWindow(editor: Editor, count?: number): void {
  const frame = editor.window.frame!;
  const parent = frame.parent!;
  const other = count === undefined ? frame.next ?? frame.previous : parent.children[count - 1];
  if (!other?.window || other === frame) return;
  reorder(editor, parent, parent.children.map((child) => child === frame ? other : child === other ? frame : child));
  if (editor.selection && other.window.buffer === editor.buffer) other.window.cursor = editor.window.cursor;
  enterWindow(editor, other.window);
}

/** A positive count moves the windows of the current row or column down or to the right. */
export function rotateWindows(editor: Editor, count: number): void {
  const parent = editor.window.frame!.parent!;
  const { children } = parent;
  if (children.some((child) => !child.window)) throw vimError("E443");
  const cut = -count % children.length;
  reorder(editor, parent, [...children.slice(cut), ...children.slice(0, cut)]);
}

/** Puts a window right after another one of its row or column. */
export function moveWindowAfter(editor: Editor, window: Window, other: Window): void {
  const parent = window.frame?.parent;
  if (window !== other && parent && parent === other.frame?.parent) {
    const rest = parent.children.filter((child) => child !== window.frame);
    reorder(editor, parent, rest.toSpliced(rest.indexOf(other.frame) + 1, 0, window.frame!));
  }
  enterWindow(editor, window);
}

/** Moves a window to an edge of the tab page, or next to the current window. */
export function moveWindow(
  editor: Editor,
  window: Window,
  axis: Axis,
  position: SplitPosition | undefined,
  size?: number,
): void {
  const { tab } = editor;
  const { height } = window;
  const { axis: movedFrom } = removeFrame(editor, tab, window);
  arrangeWindows(editor);
  placeWindow(editor, { axis, position, size, movedFrom }, () => window);
  enterWindow(editor, window);
  if (axis === WIDTH || (size === undefined && !isAtEdge(position))) return;
  setWindowHeight(editor, window, height);
  if (editor.options.equalalways) equalizeWindows(editor, { axes: [HEIGHT], favoured: window, nearby: true });
}
