/** The rules that an option's record states, applied to a value. */
import { vimError } from "../../errors/error.ts";
import type { VimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Option } from "./find.ts";
import type { BufferOptions } from "./values.ts";
import { hasTrait } from "./record.ts";

function hasOnlyWords({ words, list }: Option, value: Bytes): boolean {
  if (words === undefined || value === "") return true;
  const allowed = words.split(" ");
  const items = list === undefined ? [value] : value.replace(/,$/, "").split(",");
  return items.every((item) => allowed.includes(item));
}

export function validateText(option: Option, value: Bytes): void {
  const isBad = (option.required && value === "") ||
    (hasTrait(option, "fileName") && /[\/\\*?[|;&<>\r\n]/.test(value)) ||
    (hasTrait(option, "plainPath") && /[*?[|;&<>\r\n]/.test(value)) ||
    option.form?.test(value) === false ||
    !hasOnlyWords(option, value);
  if (isBad) throw vimError("E474");
  const illegal = option.flags && [...value].find((flag) => !option.flags!.includes(flag));
  if (illegal) throw vimError("E539", illegal);
  const verdict = option.check?.(value);
  if (verdict !== undefined) throw typeof verdict === "string" ? vimError(verdict) : vimError(...verdict);
}

/** A number out of bounds is not refused outright: Vim stores the nearest sound value, and then complains. */
export function boundNumber(option: Option, value: number, local: BufferOptions): { value: number; error?: VimError } {
  const { min = -Infinity, max = Infinity } = option;
  const fallback = typeof option.fallback === "function" ? option.fallback(local) : option.fallback;
  if (value < min) {
    return { value: fallback ?? min, error: vimError(option.below ?? "E487", ...option.below ? [min] : []) };
  }
  if (value > max) return { value: fallback ?? max, error: vimError("E474") };
  return { value };
}
