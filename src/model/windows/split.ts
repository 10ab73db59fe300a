/** Making windows: by a split, or in a new tab page. */
import { vimError } from "../../errors/error.ts";
import { copyArguments } from "../buffers/arguments.ts";
import { copyWindowOptions } from "../buffers/options.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { combineSplits, isAtEdge } from "../modifiers.ts";
import { TabPage } from "../tab_page.ts";
import { requestRedraw } from "../viewport/mod.ts";
import { Window } from "../window.ts";
import { arrangeWindows, layoutScreen, setWindowSize } from "./arrange.ts";
import { enterWindow, lastUsedTab, leaveTab, makeCurrent } from "./enter.ts";
import { equalizeWindows } from "./equalize.ts";
import { tabNumber } from "./find.ts";
import { type Axis, type Frame, HEIGHT, WIDTH } from "./frame.ts";
import { didEnterTab, didEnterWindow, didSplitWindow } from "./hooks.ts";
import { copyCursorShare } from "./keep_view.ts";
import { checkLayoutUnlocked, checkNotInCommandWindow, isLocked } from "./locks.ts";
import { borderSize, minimumSize, stretchFrame, sum } from "./sizes.ts";
import { saveSnapshot } from "./snapshot.ts";
import { insertFrame } from "./tree.ts";

export type SplitPosition = "aboveleft" | "belowright" | "topleft" | "botright";

/** What is left out comes from the modifiers of the running command. */
export interface SplitOptions {
  readonly vertical?: boolean;
  readonly size?: number;
  readonly position?: SplitPosition;
  /** Fail unless there is room for 'winheight' or 'winwidth'. */
  readonly needsRoom?: boolean;
  /** For a help window: closing it brings back the present layout. */
  readonly help?: boolean;
  /** Split even under `:tab`. */
  readonly ignoreTab?: boolean;
}

export interface Placement {
  readonly axis: Axis;
  readonly position: SplitPosition | undefined;
  readonly size: number | undefined;
  readonly needsRoom?: boolean;
  /** The window has been taken out of the layout along this axis, so it must go back in, room or not. */
  readonly movedFrom?: Axis;
}

function copyOf(editor: Editor, original: Window): Window {
  const window = new Window(++editor.lastWindowId, original.buffer, editor.options);
  const { cursor, wantedColumn, topLine, topFill, leftColumn, alternateBuffer, directory, previousDirectory } =
    original;
  const { row, height, width, toolbarHeight } = original;
  Object.assign(window, {
    cursor,
    wantedColumn,
    topLine,
    topFill,
    leftColumn,
    alternateBuffer,
    directory,
    previousDirectory,
  });
  Object.assign(window, { row: row + toolbarHeight, height, width });
  copyWindowOptions(original, window);
  copyArguments(original, window);
  copyCursorShare(original, window);
  didSplitWindow(editor, original, window);
  return window;
}

export function checkMaySplit(editor: Editor): void {
  if (editor.window.kind === "popup") throw vimError("E994");
  if (isLocked(editor, "layout")) throw vimError("E242");
  if (editor.buffer.leaving > 0) throw vimError("E1159");
}

/** Splits the current window, or under `:tab` opens a tab page, and enters the new window. */
export function splitWindow(editor: Editor, options: SplitOptions = {}): Window {
  const { modifiers } = editor;
  checkMaySplit(editor);
  if (modifiers.tab !== undefined && !options.ignoreTab) {
    editor.modifiers = { ...modifiers, tab: undefined };
    return openTab(editor, modifiers.tab).window;
  }
  const { split: position, bothEdges } = combineSplits(modifiers.split, options.position);
  if (bothEdges || modifiers.bothEdges) throw vimError("E442");
  const placement: Placement = {
    axis: options.vertical || modifiers.vertical ? WIDTH : HEIGHT,
    position,
    size: options.size || undefined,
    needsRoom: options.needsRoom,
  };
  saveSnapshot(editor, options.help ?? false);
  const original = editor.window;
  const window = placeWindow(editor, placement, () => copyOf(editor, original));
  enterWindow(editor, window, { isNew: true, size: { [placement.axis.size]: placement.size } });
  return window;
}

/** The size for the new window, given the room that the others can spare. */
function sizeOfNewWindow(editor: Editor, old: Window, placement: Placement, oldSize: number): number {
  const { axis, position } = placement;
  const frame = old.frame!;
  const least = Math.max(1, editor.options[axis.minimum]);
  const wholeScreen = isAtEdge(position) || editor.options.equalalways;
  let taken = minimumSize(editor, isAtEdge(position) ? frame.root : frame, axis) + old[axis.size] - oldSize;
  for (let part = frame; wholeScreen && !isAtEdge(position) && part.parent; part = part.parent) {
    if (part.parent.kind === axis.divider) taken += sum(part.siblings.map((other) => minimumSize(editor, other, axis)));
  }
  const room = (wholeScreen ? frame.root : frame)[axis.size] - taken - 1;
  if (room < (placement.needsRoom ? editor.options[axis.preferred] : least) && !placement.movedFrom) {
    throw vimError("E36");
  }
  return Math.max(least, Math.min(placement.size ?? oldSize >> 1, room));
}

function neighbourAtEdge(root: Frame, axis: Axis, first: boolean): Frame {
  return root.kind === axis.divider ? root.children.at(first ? 0 : -1)! : root;
}

/** Finds room for a window in the current tab page. It is made only once it is known to fit. */
export function placeWindow(editor: Editor, placement: Placement, make: () => Window): Window {
  const { tab, options } = editor;
  const { axis, position, movedFrom } = placement;
  const atEdge = isAtEdge(position);
  const before = position ? position === "topleft" || position === "aboveleft" : !options[axis.splitAfter];
  const laidOut = tab.frame.windows;
  const old = atEdge || !editor.window.frame ? laidOut.at(before ? 0 : -1)! : editor.window;
  const gainsStatus = axis === HEIGHT && !old.frame!.parent && options.laststatus === 1 ? 1 : 0;
  const size = sizeOfNewWindow(editor, old, placement, old[axis.size] - gainsStatus);

  const isCramped = old[axis.size] - gainsStatus - size - 1 < options[axis.minimum];
  if (old.options[axis.fixed]) setWindowSize(editor, old, axis, old[axis.size] + size + 1);
  const smaller = Math.min(size, old[axis.size] - gainsStatus - size - 1);
  const mayEqualize = options.equalalways && !placement.size && ["both", axis.direction].includes(options.eadirection);
  const isUneven = mayEqualize && old.frame!.siblings.some(({ window }) => window && window[axis.size] > smaller);

  const window = make();
  const neighbour = atEdge ? neighbourAtEdge(tab.frame, axis, before) : old.frame!;
  const frame = insertFrame(tab, neighbour, axis, window, before);
  frame[axis.size] = size + borderSize(editor, frame, axis) + (axis === HEIGHT ? window.toolbarHeight : 0);
  stretchFrame(editor, neighbour, axis, neighbour[axis.size] - frame[axis.size], { fromStart: before });
  if (isCramped || isUneven || movedFrom) {
    equalizeWindows(editor, { axes: movedFrom ? [axis, movedFrom] : [axis], favoured: window, nearby: true });
  } else arrangeWindows(editor);
  return window;
}

/** Opens a tab page on the current buffer, after the one with that number, and enters it. */
export function openTab(editor: Editor, after: number = tabNumber(editor)): TabPage {
  checkNotInCommandWindow(editor);
  checkLayoutUnlocked(editor);
  const { tab: previous } = editor;
  if (!leaveTab(editor, editor.window)) throw vimError("E855");
  const tab = new TabPage(copyOf(editor, editor.window));
  tab.directory = previous.directory;
  editor.tabs.splice(after, 0, tab);
  makeCurrent(editor, tab.window, tab);
  layoutScreen(editor);
  lastUsedTab(editor).tab = previous;
  didEnterTab(editor, tab);
  didEnterWindow(editor, tab.window);
  requestRedraw(editor, "all");
  for (const event of ["WinNew", "WinEnter", "TabNew", "TabEnter"] as const) fireEvent(editor, event);
  return tab;
}
