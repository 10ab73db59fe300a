/**
 * The one grid that windows and messages are drawn on. Messages go onto it at once, as they would onto a terminal;
 * windows are drawn only when somebody is about to see them.
 */
import type { Bytes } from "../../text/bytes.ts";
import { type Cell, Grid, type StyleId } from "../../tty/grid.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { hook, port } from "../wiring.ts";

export interface Screen {
  grid: Grid;
  cursor: Cell;
  /** The windows are to be drawn before the grid is next shown. */
  isStale: boolean;
  /** That is for a key, not only for a timer or a job. As in Vim, the ruler in the last row waits for one. */
  rulerIsStale: boolean;
  /** The terminal cannot be trusted to show what it was sent. */
  mustClear: boolean;
  /** Above 0 while windows must not be drawn. */
  frozen: number;
}

const stateOf = slot((editor: Editor): Screen => ({
  grid: new Grid(editor.options.lines, editor.options.columns),
  cursor: { row: 0, column: 0 },
  isStale: false,
  rulerIsStale: false,
  mustClear: false,
  frozen: 0,
}));

/** Its grid always has the size that 'lines' and 'columns' say. */
export function screenOf(editor: Editor): Screen {
  const screen = stateOf(editor);
  const { lines, columns } = editor.options;
  if (screen.grid.rows !== lines || screen.grid.columns !== columns) {
    const old = screen.grid;
    screen.grid = old.blank(lines, columns);
    screen.grid.baseStyle = old.baseStyle;
    for (let row = 0; row < Math.min(lines, old.rows); row++) screen.grid.blit(row, 0, old, row);
  }
  return screen;
}

/** How a highlight group looks now. */
export const styleOf = port<[group: Bytes], StyleId>(() => 0);

/** Draws the windows, status lines and ruler onto the grid now, as `:redraw` does. */
export const redraw = port<[]>(() => {});

/**
 * What a mode's loop calls before it reads a key, in place of drawing: it settles messages, scrolls to the cursor and
 * shows the mode. It is cheap; the drawing itself waits for {@link flushScreen}.
 */
export const updateScreen = port<[]>(() => {});

/** Sends the cursor's line to the terminal at once, if it has changed and that is cheap. A whole frame must follow. */
export const echoTyping = port<[]>(() => {});

/** The user pressed CTRL-L. */
export const didAskForRedraw = hook();
/** Windows are about to be drawn. */
export const willRedraw = hook();
/** A mode is about to read its next command. */
export const didUpdateScreen = hook();

/** Sends the grid to the terminal. Whoever is about to block calls this. */
export const flushScreen = port<[]>(() => {});

/** Draws the windows if {@link updateScreen} has put that off. */
export const catchUpScreen = port<[]>(() => {});

/** Changes to text, options and windows need no request. "clear" wipes messages and the terminal, as CTRL-L does. */
export function requestRedraw(editor: Editor, kind: "all" | "clear" = "all"): void {
  if (kind === "clear") screenOf(editor).mustClear = true;
}
/** Output is about to push the whole screen up, and what lies over the windows has to go along. */
export const willScrollScreen = hook<[]>();
