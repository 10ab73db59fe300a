/** A popup is a window outside any layout, together with what was asked for and where it ended up. */
import type { Position } from "../../text/position.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { TabPage } from "../../model/tab_page.ts";
import type { Window } from "../../model/window.ts";
import type { Funcref } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Cell, Grid } from "../../tty/grid.ts";

export const CORNERS = ["topleft", "topright", "botleft", "botright", "center"] as const;
export type Corner = typeof CORNERS[number];
export const CLOSERS = ["none", "button", "click"] as const;
export const DEFAULT_ZINDEX = 50;
export const MENU_ZINDEX = 100;

export type Sides = readonly [top: number, right: number, bottom: number, left: number];
/** A line or a screen row, and the columns on it that may be moved in. All zero when there is no such limit. */
export type Range = readonly [line: number, first: number, last: number];
export type Role = "plain" | "notification" | "preview" | "info" | "messages" | "balloon";

/** The whole of a popup on the screen, from 0. It may reach past the edges. */
export interface Box extends Cell {
  readonly height: number;
  readonly width: number;
}

export interface Anchor {
  readonly type: Bytes;
  readonly window: Window;
}

export class Popup {
  // These have the names that scripts know them by.
  line = 0;
  col = 0;
  pos: Corner = "topleft";
  minwidth = 0;
  minheight = 0;
  maxwidth = 0;
  maxheight = 0;
  firstline = 0;
  zindex = DEFAULT_ZINDEX;
  time = 0;
  textpropid = 0;
  fixed = false;
  posinvert = true;
  drag = false;
  dragall = false;
  resize = false;
  cursorline = false;
  mapping = true;
  scrollbar = true;
  hidden = false;
  title: Bytes = "";
  close: typeof CLOSERS[number] = "none";
  border: Sides = [0, 0, 0, 0];
  padding: Sides = [0, 0, 0, 0];
  borderhighlight: readonly Bytes[] = [];
  borderchars: readonly Bytes[] = [];
  scrollbarhighlight: Bytes = "";
  thumbhighlight: Bytes = "";
  mask: readonly (readonly number[])[] = [];
  moved: Range = [0, 0, 0];
  mousemoved: Range = [0, 0, 0];
  filtermode: Bytes = "a";
  filter: Funcref | undefined;
  callback: Funcref | undefined;

  anchor: Anchor | undefined;
  /** The window whose cursor "moved" is about. */
  movedIn: Window | undefined;
  /** Where that cursor was at first, which may be outside the range. */
  movedFrom: Position | undefined;
  expiry = Infinity;
  /** Each failure of the filter adds ten, and each success takes one off. */
  filterStrikes = 0;
  isClosing = false;
  ownsBuffer = false;
  /** The window that had the focus before this popup took it. */
  opener: Window | undefined;

  box: Box = { row: 0, column: 0, height: 0, width: 0 };
  hasScrollbar = false;
  /** What it is placed next to is not on the screen. */
  isOutOfSight = false;
  /** The buffer's `changedTick` when "firstline" was last applied. */
  placedTick = -1;
  /** How it looked at the last redraw. */
  picture: { readonly grid: Grid; readonly box: Box } | undefined;

  /** Without a tab page it shows on all of them. */
  constructor(readonly window: Window, readonly tab: TabPage | undefined, readonly role: Role) {}

  get showsTerminal(): boolean {
    return this.window.buffer.options.buftype === "terminal";
  }

  /** The cells between the text and each outer edge, without the scrollbar. A title needs a row. */
  get insets(): Sides {
    const [top, right, bottom, left] = this.border.map((size, side) => size + this.padding[side]);
    return [top || Number(this.title !== ""), right, bottom, left];
  }

  /** Whether the mask leaves a hole at a cell, counted from the popup's own corner. */
  isMasked(row: number, column: number): boolean {
    const within = (index: number, first: number, last: number, size: number) =>
      index + 1 >= (first < 0 ? size + first + 1 : first) && index + 1 <= (last < 0 ? size + last + 1 : last);
    return this.mask.some(([left, right, top, bottom]) =>
      within(column, left, right, this.box.width) && within(row, top, bottom, this.box.height)
    );
  }
}

/** Newest first. */
export const popupsOf = slot((_: Editor): Popup[] => []);

export function popupOf(editor: Editor, window: Window): Popup | undefined {
  return window.kind === "popup" ? popupsOf(editor).find((popup) => popup.window === window) : undefined;
}

/** Those of all tab pages, then those of the current one. */
export function popupsInTab(editor: Editor): Popup[] {
  const all = popupsOf(editor);
  return [...all.filter(({ tab }) => tab === undefined), ...all.filter(({ tab }) => tab === editor.tab)];
}

export function popupWithRole(editor: Editor, role: Role): Popup | undefined {
  return popupsInTab(editor).find((popup) => popup.role === role);
}

/** The topmost first. */
export function visiblePopups(editor: Editor): Popup[] {
  return popupsInTab(editor).filter((popup) => !popup.hidden && !popup.isOutOfSight).sort((a, b) =>
    b.zindex - a.zindex
  );
}

export function popupAt(editor: Editor, cell: Cell): Popup | undefined {
  return visiblePopups(editor).find((popup) => {
    const { box } = popup;
    const [row, column] = [cell.row - box.row, cell.column - box.column];
    return row >= 0 && row < box.height && column >= 0 && column < box.width && !popup.isMasked(row, column);
  });
}
