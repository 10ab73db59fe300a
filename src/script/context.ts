import type { Bytes } from "../text/bytes.ts";
import { Dict } from "./value.ts";

/** Where a piece of code came from. Whoever keeps code for later (a mapping, an option) keeps this with it. */
export interface Context {
  /** From 1 for a script; 0 for typed text; below 0 one of {@link ORIGINS}. */
  readonly scriptId: number;
  readonly line: number;
  readonly vim9: boolean;
  /** What `:scriptversion` set. */
  readonly version: number;
}

export const NO_CONTEXT: Context = { scriptId: 0, line: 0, vim9: false, version: 1 };

/** The `scriptId` of code that came from no script. */
export const ORIGINS = {
  modeline: -1,
  "--cmd argument": -2,
  "-c argument": -3,
  "environment variable": -4,
  "error handler": -5,
  "changed window size": -7,
} as const;

export function contextFrom(origin: keyof typeof ORIGINS): Context {
  return { ...NO_CONTEXT, scriptId: ORIGINS[origin] };
}

/** A script that was sourced, or that an import named. */
export class ScriptFile {
  /** `s:` */
  readonly variables: Dict = Dict.forScope("s");
  readonly slots: unknown[] = [];
  /** How often sourcing it has begun. */
  timesSourced = 0;
  vim9 = false;
  version = 1;
  /** For a symbolic link, the script that it leads to. */
  target: ScriptFile | undefined = undefined;

  constructor(readonly id: number, readonly path: Bytes) {}
}
