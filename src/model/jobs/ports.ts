/** Where the modes and the view hand over to terminal windows and prompt buffers. */
import type { Cell, Grid, StyleId } from "../../tty/grid.ts";
import type { Buffer } from "../buffer.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";

/**
 * Called before Normal mode reads a command, where 'buftype' is "terminal" and nothing is selected. True if it dealt with
 * keys itself, so that no command is to be read now.
 */
export const runTerminalMode = port<[], boolean>(() => false);

/** Called by the keys that start Insert mode. True if they went back to a terminal's job instead. */
export const resumeTerminalJob = port<[], boolean>(() => false);

/**
 * Draws a window that shows a running terminal, at its place on `grid`, without its status line. Undefined if the
 * window is to be drawn from its buffer. The cursor is on the screen, and undefined while the job hides it.
 */
export const drawTerminalWindow = port<[window: Window, grid: Grid], { cursor: Cell | undefined } | undefined>(
  () => undefined,
);

/** The colours of a line in a terminal's buffer. Each run reaches up to the byte `end`. */
export const terminalLineStyles = port<[window: Window, line: number], { end: number; style: StyleId }[] | undefined>(
  () => undefined,
);

/** Whether keys would go to the job of the current window, as `mode()` reports even while a script runs. */
export const isInTerminalJobMode = port<[], boolean>(() => false);

/** Before a buffer is abandoned: ends its job if "term_kill" or the user, asked under `:confirm`, allows that. */
export const stopTerminalJob = port<[buffer: Buffer], boolean>(() => true);

/** The `s` key. False unless the window shows the difference of two screen dumps. */
export const swapTerminalDumps = port<[], boolean>(() => false);

/** Closes the popup window that shows a terminal, before its buffer is wiped out. */
export const closeTerminalPopup = port<[buffer: Buffer]>(() => {});
/** Ends the job without asking, whatever its "term_kill". */
export const killTerminalJob = port<[buffer: Buffer]>(() => {});
