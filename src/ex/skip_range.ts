import { skipBlanks } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";

const RANGE_BYTES = " \t0123456789.$%'/?-+,;\\";

/** Where the command's name starts, past a range and any colons after it. Nothing is evaluated. */
export function skipRange(text: Bytes, index: number, starIsRange = true): number {
  for (; index < text.length && RANGE_BYTES.includes(text[index]); index++) {
    const byte = text[index];
    if (byte === "\\") {
      if ("?/&".includes(text[index + 1] ?? "x")) index++;
    } else if (byte === "'") {
      index++;
    } else if (byte === "/" || byte === "?") {
      for (index++; index < text.length && text[index] !== byte; index++) if (text[index] === "\\") index++;
    }
  }
  while (text[index] === ":") index = skipBlanks(text, index + 1);
  if (starIsRange && text[index] === "*") index = skipBlanks(text, index + 1);
  return Math.min(index, text.length);
}
