import type { Bytes } from "../text/bytes.ts";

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
  /** `:tab`: the number of the tab page after which a new one opens; 0 puts it first. */
  readonly tab?: number;
  readonly verbose?: number;
  readonly filter?: { readonly pattern: Bytes; readonly invert: boolean };
}

export const NO_MODIFIERS: Modifiers = {};
