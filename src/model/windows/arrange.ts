/** Derives each window's place, size and borders from the frames, and fits the frames to the screen. */
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { TabPage } from "../tab_page.ts";
import type { Window } from "../window.ts";
import { type Axis, type Frame, HEIGHT, WIDTH } from "./frame.ts";
import { didArrangeWindows } from "./hooks.ts";
import { bringCursorIntoView, resizeKeepingView } from "./keep_view.ts";
import {
  availableRows,
  borderSize,
  commandRow,
  minimumSize,
  moveBorder,
  setFrameSize,
  stretchFrame,
  tabLineHeight,
} from "./sizes.ts";

/** The room that a tab page was last laid out for. One that is not current catches up when it is entered. */
const fittedRoom = slot((_: TabPage) => ({ height: 0, width: 0 }));

export function arrangeWindows(editor: Editor, tab: TabPage = editor.tab): void {
  tab.windows = [...tab.windows.filter((window) => !window.frame && window.valid), ...tab.frame.windows];
  place(editor, tab.frame, tabLineHeight(editor), 0);
  didArrangeWindows(editor, tab);
}

function place(editor: Editor, frame: Frame, row: number, column: number): void {
  const { window } = frame;
  if (window) {
    window.statusHeight = borderSize(editor, frame, HEIGHT);
    window.separatorWidth = borderSize(editor, frame, WIDTH);
    window.column = column;
    window.width = Math.max(0, frame.width - window.separatorWidth);
    resizeKeepingView(editor, window, row, Math.max(0, frame.height - window.statusHeight - window.toolbarHeight));
  }
  for (const child of frame.children) {
    place(editor, child, row, column);
    if (frame.kind === "row") column += child.width;
    else row += child.height;
  }
}

function fitAxis(editor: Editor, axis: Axis, room: number): void {
  const { frame } = editor.tab;
  const size = Math.max(room, minimumSize(editor, frame, axis, "current"));
  if (fittedRoom(editor.tab)[axis.size] === room && frame[axis.size] <= size) return;
  fittedRoom(editor.tab)[axis.size] = room;
  stretchFrame(editor, frame, axis, size, { respectFixed: true });
  const parallel = frame.kind === axis.divider ? [frame] : [frame, ...frame.children];
  if (parallel.some((part) => part[axis.size] !== size)) stretchFrame(editor, frame, axis, size);
}

/** Fits the current tab page to 'lines', 'columns', 'cmdheight', 'showtabline' and 'laststatus'. */
export function layoutScreen(editor: Editor): void {
  fitAxis(editor, HEIGHT, availableRows(editor));
  fitAxis(editor, WIDTH, editor.options.columns);
  for (const { frame } of editor.tab.windows) {
    const needed = frame?.isAtEnd(HEIGHT) ? minimumSize(editor, frame, HEIGHT) : 0;
    if (frame && frame.height < needed) setFrameSize(editor, frame, HEIGHT, needed);
  }
  arrangeWindows(editor);
  bringCursorIntoView(editor);
}

export function setWindowSize(editor: Editor, window: Window, axis: Axis, wanted: number): void {
  const { frame } = window;
  if (!frame) return;
  const least = window === editor.window ? Math.max(1, editor.options[axis.minimum]) : 0;
  const extra = borderSize(editor, frame, axis) + (axis === HEIGHT ? window.toolbarHeight : 0);
  setFrameSize(editor, frame, axis, Math.max(wanted, least) + extra);
  arrangeWindows(editor, editor.tabs.find((tab) => tab.frame === frame.root));
  bringCursorIntoView(editor);
}

export function setWindowHeight(editor: Editor, window: Window, height: number): void {
  setWindowSize(editor, window, HEIGHT, height);
}

export function setWindowWidth(editor: Editor, window: Window, width: number): void {
  setWindowSize(editor, window, WIDTH, width);
}

/** Dragging the lowest status line changes 'cmdheight'. */
export function dragStatusLine(editor: Editor, window: Window, offset: number): void {
  moveBorder(editor, window, HEIGHT, offset);
  editor.options.cmdheight = Math.max(1, editor.options.lines - commandRow(editor));
  fittedRoom(editor.tab).height = availableRows(editor);
  arrangeWindows(editor);
  bringCursorIntoView(editor);
}

export function dragSeparator(editor: Editor, window: Window, offset: number): void {
  moveBorder(editor, window, WIDTH, offset);
  arrangeWindows(editor);
}

/** Gives the current window its 'winheight' and 'winwidth', unless its size is fixed. */
export function growCurrentWindow(editor: Editor, instead: { height?: number; width?: number } = {}): void {
  const { window } = editor;
  for (const axis of [HEIGHT, WIDTH]) {
    const preferred = instead[axis.size] ?? editor.options[axis.preferred];
    if (window[axis.size] < preferred && !window.options[axis.fixed]) setWindowSize(editor, window, axis, preferred);
    else if (window[axis.size] === 0) setWindowSize(editor, window, axis, 1);
  }
}

/** Gives an action that brings back the present sizes, as long as the tab page still has the same windows. */
export function saveWindowSizes(editor: Editor): () => void {
  const { tab } = editor;
  const sizes = tab.windows.map((window) => ({
    window,
    height: window.frame?.height ?? 0,
    width: window.frame?.width ?? 0,
  }));
  return () => {
    if (editor.tab !== tab || tab.windows.length !== sizes.length) return;
    // Setting one size disturbs others, which the second round puts right.
    for (const { window: { frame }, height, width } of [...sizes, ...sizes]) {
      if (frame) setFrameSize(editor, frame, WIDTH, width);
      if (frame) setFrameSize(editor, frame, HEIGHT, height);
    }
    arrangeWindows(editor);
  };
}
