import { hook } from "../wiring.ts";

/** The selection is still active: the time to copy it for `autoselect`. */
export const willEndSelection = hook();
export const didEndSelection = hook();
