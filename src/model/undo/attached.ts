import type { Buffer } from "../buffer.ts";
import { port } from "../wiring.ts";

/**
 * What a feature keeps with `count` lines besides their text, as text properties are. Undo stores it with those lines and
 * hands it back in the edit that restores them. Undefined if, and only if, nothing in the whole buffer has any.
 */
export const attachedTo = port<[buffer: Buffer, line: number, count: number], unknown>(() => undefined);
