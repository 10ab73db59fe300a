import type { Bytes } from "../text/bytes.ts";
import { hook } from "./wiring.ts";

/** What `:silent`, `:vertical` and their like ask of the command that follows them. */
export interface Modifiers {
  readonly silent?: boolean;
  /** `:silent!` */
  readonly silentErrors?: boolean;
  readonly unsilent?: boolean;
  readonly browse?: boolean;
  readonly confirm?: boolean;
  readonly hide?: boolean;
  readonly keepalt?: boolean;
  readonly keepjumps?: boolean;
  readonly keepmarks?: boolean;
  readonly keeppatterns?: boolean;
  readonly lockmarks?: boolean;
  readonly noautocmd?: boolean;
  readonly noswapfile?: boolean;
  readonly sandbox?: boolean;
  readonly legacy?: boolean;
  readonly vim9cmd?: boolean;
  readonly vertical?: boolean;
  readonly horizontal?: boolean;
  readonly split?: "aboveleft" | "belowright" | "topleft" | "botright";
  /** Both `:topleft` and `:botright` were given, which no split can obey. */
  readonly bothEdges?: boolean;
  /** `:tab`: the number of the tab page after which a new one opens; 0 puts it first. */
  readonly tab?: number;
  readonly verbose?: number;
  readonly filter?: { readonly pattern: Bytes; readonly invert: boolean };
}

export const NO_MODIFIERS: Modifiers = {};

export function isAtEdge(position: Modifiers["split"]): boolean {
  return position === "topleft" || position === "botright";
}

/** What two wishes for the place of a new window come to: an edge of the tab page wins over a side of the window. */
export function combineSplits(first: Modifiers["split"], second: Modifiers["split"]): Modifiers {
  if (!isAtEdge(first)) return { split: second ?? first };
  return isAtEdge(second) && second !== first ? { split: first, bothEdges: true } : { split: first };
}
/** `:verbose` has changed 'verbose' for a command, or put it back. */
export const didChangeVerbosity = hook();
