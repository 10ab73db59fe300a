/** What features outside the core add to the layout of a window's text. */
import type { Bytes } from "../../text/bytes.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";

/** Text that is shown before the character at `column`, without being in the buffer. */
export interface InlineText {
  readonly column: number;
  readonly text: Bytes;
  readonly group: Bytes | undefined;
  /** Its look wins over 'cursorline' and the selection. */
  readonly overrides: boolean;
  /** What is typed at its column goes after it. */
  readonly precedesTyping: boolean;
}

/** In order of their columns. */
export const inlineTextOf = port<[window: Window, line: number], readonly InlineText[] | undefined>(() => undefined);

/** Whether 'signcolumn' set to "auto" or "number" has anything to show. */
export const hasSigns = port<[window: Window], boolean>(() => false);

/** Rows of diff filler above a line. The line may be one past the last. */
export const fillerRowsAbove = port<[window: Window, line: number], number>(() => 0);

/** How many rows of virtual text stand above and below a line's own rows. */
export const virtualRowsOf = port<[window: Window, line: number], { above: number; below: number } | undefined>(
  () => undefined,
);
