import type { Bytes } from "../../text/bytes.ts";

export type OptionValue = boolean | number | Bytes;
export type OptionScope = "global" | "buffer" | "window" | "globalBuffer" | "globalWindow";

export interface OptionRecord {
  readonly short?: string;
  readonly scope: OptionScope;
  readonly default: OptionValue;
}
