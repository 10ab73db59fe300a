/**
 * CTRL-W = and 'equalalways'. Along each divided frame every child first gets its minimum; fixed windows then keep their
 * size, the favoured window gets at least 'winheight' or 'winwidth', and what is left is shared by the number of windows
 * that stand in line in each child. The rounding is Vim's, since scripts and sessions rely on the exact sizes.
 */
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { arrangeWindows } from "./arrange.ts";
import { type Axis, type Frame, HEIGHT, WIDTH } from "./frame.ts";
import { bringCursorIntoView } from "./keep_view.ts";
import { borderSize, minimumSize } from "./sizes.ts";

interface Plan {
  readonly editor: Editor;
  readonly axes: readonly Axis[];
  readonly favoured: Window;
  /** Skip those children of the root that keep their size and do not hold the favoured window. */
  readonly nearby: boolean;
}

export interface EqualizeOptions {
  /** The default is what 'eadirection' says. */
  readonly axes?: readonly Axis[];
  readonly favoured?: Window;
  readonly nearby?: boolean;
}

export function equalizedAxes(editor: Editor): Axis[] {
  return [HEIGHT, WIDTH].filter((axis) => ["both", axis.direction].includes(editor.options.eadirection));
}

export function equalizeWindows(editor: Editor, options: EqualizeOptions = {}): void {
  const { axes = equalizedAxes(editor), favoured = editor.window, nearby = false } = options;
  const { frame } = editor.tab;
  equalize({ editor, axes, favoured, nearby }, frame, frame.height, frame.width);
  arrangeWindows(editor);
  if (favoured === editor.window) bringCursorIntoView(editor);
}

function equalize(plan: Plan, frame: Frame, height: number, width: number): void {
  frame.height = height;
  frame.width = width;
  if (frame.window) return;
  const { axis, children } = frame;
  const shared = plan.axes.includes(axis);
  const sizes = shared ? shareOut(plan, frame) : children.map((child) => child[axis.size]);
  let left = frame[axis.size];
  children.forEach((child, index) => {
    const size = index === children.length - 1 ? left : sizes[index];
    left -= size;
    const untouched = plan.nearby && !shared && !frame.parent && size === child[axis.size];
    if (untouched && !child.contains(plan.favoured)) return;
    equalize(plan, child, axis === HEIGHT ? size : height, axis === HEIGHT ? width : size);
  });
}

/** How many windows stand one after the other in the frame. */
function windowsInLine({ editor }: Plan, frame: Frame, axis: Axis): number {
  const size = minimumSize(editor, frame, axis) + 1 - borderSize(editor, frame, axis);
  return Math.floor(size / (editor.options[axis.minimum] + 1));
}

interface Budget {
  /** What is not yet given away, beyond the minimums. */
  room: number;
  /** The windows that share it. */
  sharers: number;
  favouredSize: number;
  readonly fixedSizes: Map<Frame, number>;
}

function makeBudget(plan: Plan, frame: Frame): Budget {
  const { editor, favoured } = plan;
  const { axis } = frame;
  const [least, preferred] = [editor.options[axis.minimum], editor.options[axis.preferred]];
  const room = frame[axis.size] - minimumSize(editor, frame, axis, favoured);
  const budget = { room, sharers: windowsInLine(plan, frame, axis), favouredSize: preferred, fixedSizes: new Map() };
  const fixed = frame.children.filter((child) => child.isFixed(axis));
  if (room < 0) {
    for (const child of fixed) budget.fixedSizes.set(child, minimumSize(editor, child, axis));
    return { ...budget, room: 0, favouredSize: preferred + room };
  }
  for (const child of fixed) {
    const isFavoured = child.contains(favoured);
    if (isFavoured) budget.room += preferred - least;
    else budget.sharers -= windowsInLine(plan, child, axis);
    const minimum = minimumSize(editor, child, axis);
    const extra = Math.min(Math.max(child[axis.size], isFavoured ? preferred : 0) - minimum, budget.room);
    budget.room -= extra;
    budget.fixedSizes.set(child, minimum + extra);
  }
  const others = budget.sharers - 1;
  const competes = frame.contains(favoured) && !fixed.some((child) => child.contains(favoured));
  if (competes && others > 0 && Math.ceil(budget.room / others) > preferred) {
    budget.favouredSize = Math.trunc((budget.room + preferred + others * (least + 1)) / budget.sharers);
    budget.room -= budget.favouredSize - preferred;
  }
  return budget;
}

function shareOut(plan: Plan, frame: Frame): number[] {
  const { editor, favoured } = plan;
  const { axis } = frame;
  const budget = makeBudget(plan, frame);
  if (frame.contains(favoured)) budget.sharers--;
  return frame.children.map((child) => {
    const fixedSize = budget.fixedSizes.get(child);
    if (fixedSize !== undefined) return fixedSize;
    const isFavoured = child.contains(favoured);
    const count = windowsInLine(plan, child, axis) - (isFavoured ? 1 : 0);
    const { room, sharers } = budget;
    const share = sharers === 0 ? room : Math.trunc((count * room + (sharers >> 1)) / sharers);
    budget.room -= share;
    budget.sharers -= count;
    if (!isFavoured) return minimumSize(editor, child, axis) + share;
    const minimum = minimumSize(editor, child, axis);
    const beyondPreferred = budget.favouredSize - editor.options[axis.preferred];
    return share + Math.max(minimum, minimumSize(editor, child, axis, favoured) + beyondPreferred);
  });
}
