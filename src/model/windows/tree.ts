/** Putting frames into a layout and taking them out. */
import type { Editor } from "../editor.ts";
import type { TabPage } from "../tab_page.ts";
import type { Window } from "../window.ts";
import { type Axis, Frame } from "./frame.ts";
import { stretchFrame } from "./sizes.ts";

function replaceFrame(tab: TabPage, old: Frame, replacement: Frame): void {
  const { parent } = old;
  if (!parent) [tab.frame, replacement.parent] = [replacement, undefined];
  else parent.splice(old.index, 1, ...(replacement.kind === parent.kind ? replacement.children : [replacement]));
}

/** Puts a window next to `neighbour`, as large as that for now. */
export function insertFrame(tab: TabPage, neighbour: Frame, axis: Axis, window: Window, before: boolean): Frame {
  if (neighbour.parent?.kind !== axis.divider) {
    const divided = new Frame(axis.divider, neighbour.height, neighbour.width);
    replaceFrame(tab, neighbour, divided);
    divided.splice(0, 0, neighbour);
  }
  const frame = new Frame("leaf", neighbour.height, neighbour.width);
  frame.hold(window);
  neighbour.parent!.splice(neighbour.index + (before ? 0 : 1), 0, frame);
  return frame;
}

/** The sibling whose first window becomes current when the frame goes. */
export function successorOf(editor: Editor, frame: Frame): Frame {
  const { previous, next } = frame;
  if (!previous || !next) return (previous ?? next)!;
  const { axis } = frame.parent!;
  const [preferred, other] = editor.options[axis.splitAfter] ? [previous, next] : [next, previous];
  return preferred.isFixed(axis) && !other.isFixed(axis) ? other : preferred;
}

/** The sibling that gets the frame's room: the nearest one whose size is not fixed. */
function heirOf(editor: Editor, frame: Frame): Frame {
  const successor = successorOf(editor, frame);
  const { axis, children } = frame.parent!;
  if (!successor.window || !successor.isFixed(axis)) return successor;
  for (let distance = 1; distance < children.length; distance++) {
    const [before, after] = [children[frame.index - distance], children[frame.index + distance]];
    if (before && !before.isFixed(axis)) return before;
    if (after?.window && !after.isFixed(axis)) return after;
  }
  return successor;
}

export interface Removal {
  readonly heir: Window;
  readonly axis: Axis;
  /** What is left of the frame that held the window. */
  readonly remainder: Frame;
}

/** Takes a window, which is not the only one, out of the layout. */
export function removeFrame(editor: Editor, tab: TabPage, window: Window): Removal {
  const frame = window.frame!;
  const parent = frame.parent!;
  const { axis } = parent;
  const heir = heirOf(editor, frame);
  const fromStart = heir === frame.next;
  parent.splice(frame.index, 1);
  window.frame = undefined;
  tab.windows = tab.windows.filter((other) => other !== window);
  stretchFrame(editor, heir, axis, heir[axis.size] + frame[axis.size], { fromStart });
  const remainder = parent.children.length === 1 ? parent.children[0] : parent;
  if (remainder !== parent) replaceFrame(tab, parent, remainder);
  return { heir: heir.firstWindow, axis, remainder };
}
