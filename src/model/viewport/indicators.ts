/** What the modes put on show besides text. They set these fields, and the next frame shows them. */
import type { Bytes } from "../../text/bytes.ts";
import type { Position } from "../../text/position.ts";
import type { Cell } from "../../tty/grid.ts";
import type { Editor } from "../editor.ts";
import type { Span } from "../messages/state.ts";
import { slot } from "../slot.ts";

export interface MenuItem {
  readonly text: Bytes;
  readonly kind?: Bytes;
  readonly extra?: Bytes;
}

export interface PopupMenu {
  /** The selection has just moved by more than one item. */
  readonly hasJumped?: boolean;
  readonly items: readonly MenuItem[];
  /** -1 for none. */
  selected: number;
  /** A byte column in the cursor's line or a screen column of the command line, where the completed word starts; or a click. */
  readonly anchor: { readonly textColumn: number } | { readonly commandColumn: number } | { readonly pointer: Cell };
  /** The first item in sight. Drawing keeps this up to date. */
  first?: number;
}

/** The row of matches that 'wildmenu' shows above the command line. */
export interface WildMenu {
  readonly items: readonly Bytes[];
  selected: number;
  /** The first item in sight. Drawing keeps this up to date. */
  first?: number;
}

export interface Indicators {
  /** For 'showcmd': the keys of the command so far, printable. The size of a selection is worked out when drawing. */
  partialCommand: Bytes;
  /** Its place in the last row is to be wiped. Keys that were typed ahead never show there, and so spare a message. */
  showedPartialCommand: boolean;
  /** Replaces the mode's name: " Keyword completion (^N^P)", with "match 1 of 2" as its note. */
  submode: { readonly text: Bytes; readonly note?: Span } | undefined;
  popupMenu: PopupMenu | undefined;
  wildMenu: WildMenu | undefined;
  /** Meanwhile the ruler in the last row is left as it is. */
  showsBalloon: boolean;
  /** Shown as IncSearch in the current window, for 'incsearch' and `:s///c`. `end` is not included. */
  currentMatch: { readonly start: Position; readonly end: Position } | undefined;
  /** Highlighted in place of the last search pattern while 'incsearch' is at work; optionally only in some lines. */
  previewPattern: { readonly source: Bytes; readonly first?: number; readonly last?: number } | undefined;
  /** Drawn over the cursor's cell: the `^`, `"` or `?` of a key that waits for another. */
  pendingCharacter: Bytes | undefined;
  /** For `$` and `v` in 'cpoptions': how a line began before text was taken out. That shows until it is typed over. */
  leftover: { readonly line: number; text: Bytes } | undefined;
  /** The cursor is drawn here instead, for 'showmatch'. */
  cursorOverride: Position | undefined;
  /** The character in front of each line of the command-line window. */
  commandWindowKind: Bytes;
  /** Stands in for 'scrolloff' while the mouse selects, until the cursor is moved in another way. */
  dragging: { readonly cursor: Position; readonly contextRows: number } | undefined;
}

export const indicatorsOf = slot((_: Editor): Indicators => ({
  partialCommand: "",
  showedPartialCommand: false,
  submode: undefined,
  popupMenu: undefined,
  wildMenu: undefined,
  showsBalloon: false,
  currentMatch: undefined,
  previewPattern: undefined,
  pendingCharacter: undefined,
  leftover: undefined,
  cursorOverride: undefined,
  commandWindowKind: ":",
  dragging: undefined,
}));
