import type { BufferLines } from "../../model/patterns/lines.ts";
import type { Pattern, Replacer } from "../../regex/mod.ts";
import type { SubstituteFlags } from "./parse.ts";

/** One `:substitute`, ready to run. */
export interface Job {
  readonly pattern: Pattern;
  readonly lines: BufferLines;
  readonly replacer: Replacer;
  /** The replacement as it is shown when asking. */
  readonly replacement: string;
  readonly isComputed: boolean;
  readonly flags: Readonly<SubstituteFlags>;
}

export class Tally {
  matches = 0;
  lines = 0;
  /** There was a match, even if the user declined it. */
  found = false;
  /** The user's answer was "all" or "last", after which the cursor does not stay on the match. */
  endedAsking = false;
  /** The lines changed first and last, or 0. */
  firstLine = 0;
  lastLine = 0;
}
