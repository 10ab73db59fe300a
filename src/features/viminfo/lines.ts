/** How values are spelt in viminfo: the old lines with CTRL-V escapes, and the newer ones that start with a bar. */
import type { Bytes } from "../../text/bytes.ts";

/** Vim reads lines into a buffer of 512 bytes. */
const LONGEST_LINE = 490;
const LONG_MARK = "\x16";

export type BarValue = Bytes | number | undefined;

export function oldLine(lead: Bytes, text: Bytes): Bytes {
  const escaped = text.replaceAll(LONG_MARK, LONG_MARK + LONG_MARK).replace(/[\n\0]/g, `${LONG_MARK}n`);
  return escaped.length > LONGEST_LINE / 2
    ? `${lead}${LONG_MARK}${escaped.length + 3}\n<${escaped}\n`
    : `${lead}${escaped}\n`;
}

/** Puts each long old line back together with the line that holds its text. */
export function joinLongLines(text: Bytes): Bytes {
  return text.replace(/(?<!\x16)\x16\d+\r?\n</g, "");
}

export function unescapeOld(text: Bytes): Bytes {
  return text.replace(/\x16(.)/gs, (_, byte) => byte === "n" ? "\n" : LONG_MARK);
}

export function barLine(values: readonly BarValue[]): Bytes {
  let [done, line] = ["", "|"];
  values.forEach((value, index) => {
    const text = typeof value === "string"
      ? `"${value.replace(/["\\]/g, "\\$&").replace(/[\n\0]/g, "\\n")}"`
      : String(value ?? "");
    if (index > 0) line += ",";
    if (line.length + text.length <= LONGEST_LINE) return void (line += text);
    const pieces = text.match(new RegExp(`(?:^")?[^]{1,${LONGEST_LINE}}`, "g"))!;
    done += `${line}>${text.length}\n${pieces.slice(0, -1).map((piece) => `|<${piece}\n`).join("")}`;
    line = `|<${pieces.at(-1)}`;
  });
  return `${done}${line}\n`;
}

/** `text` is a bar line with its continuation lines. */
export function parseBarLine(text: Bytes): BarValue[] {
  const joined = text.slice(1).replace(/,>\d*\n\|</g, ",").replaceAll("\n|<", "");
  return [...`${joined},`.matchAll(/(?:"((?:\\.|[^"\\])*)"|(-?\d*)),/gy)].map(([, quoted, number]) => {
    if (quoted === undefined) return number === "" ? undefined : Number(number);
    return quoted.replace(/\\(.)/g, (_, byte) => byte === "n" ? "\n" : byte);
  });
}
