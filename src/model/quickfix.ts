/** What keys and drawing need to know about a window that shows a quickfix or location list. */
import type { Buffer } from "./buffer.ts";
import type { Window } from "./window.ts";
import { port } from "./wiring.ts";

/** Enter in a list window: goes to the entry under the cursor. */
export const openListEntry = port<[newWindow: boolean]>();

/** The line of the current entry, which is highlighted. Undefined for any other window. */
export const currentListLine = port<[window: Window], number | undefined>(() => undefined);

/** Whether a buffer holds a location list rather than the quickfix list. */
export const holdsLocationList = port<[buffer: Buffer], boolean>(() => false);
