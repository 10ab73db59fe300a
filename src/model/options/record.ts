import type { ErrorCode } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";

export type OptionValue = boolean | number | Bytes;
export type OptionScope = "global" | "buffer" | "window" | "globalBuffer" | "globalWindow";

export type OptionTrait =
  /** Belongs to a GUI or another platform: accepted and ignored. */
  | "hidden"
  /** Refused in modelines and in the sandbox. */
  | "secure"
  /** Holds code, so a modeline may set it only under 'modelineexpr'. */
  | "expression"
  /** `:set` expands `$VAR` and `~` in it. */
  | "expands"
  /** Goes into the name of a file to source, so path and shell characters are refused. */
  | "fileName"
  /** A path in which shell characters are refused. */
  | "plainPath"
  /** Belongs to one buffer: a new buffer does not inherit it. */
  | "notInherited"
  /** A number that stands for a key. */
  | "key"
  /** A comma list in which `+=` may repeat an item. */
  | "repeats"
  /** Left out by `:mkvimrc` and `:mksession`. */
  | "notSaved"
  /** Left alone by `:set all&`. */
  | "noDefault";

/** Everything about one option. Its type is that of its default. */
export interface OptionRecord {
  readonly short?: string;
  readonly scope: OptionScope;
  readonly default: OptionValue;
  /** The default under 'compatible', where that differs. */
  readonly viDefault?: OptionValue;
  /** What `+=`, `^=` and `-=` work on: comma-separated items, single letters, or letters between commas. */
  readonly list?: "commas" | "flags" | "commaFlags";
  /** The allowed values or items, separated by spaces. */
  readonly words?: string;
  /** The allowed letters. */
  readonly flags?: string;
  /** What the whole value must match. */
  readonly form?: RegExp;
  /** The empty string is refused. */
  readonly required?: boolean;
  /** A smaller number gives E487 and becomes `fallback`, or this minimum. */
  readonly min?: number;
  /** The error for a smaller number, where that is not E487. */
  readonly below?: ErrorCode;
  /** A larger number gives E474 and becomes `fallback`, or this maximum. */
  readonly max?: number;
  readonly fallback?: number | ((local: { tabstop: number; vartabstop: Bytes }) => number);
  /** Any further rule: gives the error for a bad value. */
  readonly check?: (value: Bytes) => ErrorCode | readonly [ErrorCode, Bytes] | undefined;
  readonly traits?: readonly OptionTrait[];
  /** The completion kind of its value. */
  readonly complete?: "file" | "dir" | "filetype";
  readonly help: string;
}

export function hasTrait(record: OptionRecord, trait: OptionTrait): boolean {
  return record.traits?.includes(trait) ?? false;
}
