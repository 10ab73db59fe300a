/** Choosing where a line that is too long is broken. */
import { isBlank } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, characterStart, codePointAt, previousCharacter } from "../../text/utf8.ts";
import { mayBreakBetween, mayStartLine } from "../format/breaks.ts";

export interface BreakRequest {
  /** The line, with the character that is being typed at `cursor`. */
  readonly text: Bytes;
  readonly cursor: number;
  /** The byte at the text width. The last break at or before it is best, and failing that the first after it. */
  readonly margin: number;
  /** No break inside the comment leader. */
  readonly leaderLength: number;
  /** No break before this byte. */
  readonly earliest: number;
  readonly flags: string;
}

/** Looking back from this far past the margin nearly always finds the break, however long the line is. */
export const NEARBY = 200;

/** Where the text that stays in the line ends. Undefined if the line cannot be broken. */
export function findBreak(request: BreakRequest): number | undefined {
  const { text, cursor, margin } = request;
  // Where only blanks break, the one that fits best is found from just past the margin.
  const best = margin < cursor && !request.flags.includes("m")
    ? searchBack(request, margin + characterLength(text, margin))
    : undefined;
  if (best !== undefined && best <= margin) return best;
  const near = margin + NEARBY < cursor ? searchBack(request, characterStart(text, margin + NEARBY)) : undefined;
  return near ?? searchBack(request, cursor);
}

function isSpace(text: Bytes, index: number): boolean {
  return isBlank(text[index]) && characterLength(text, index) === 1;
}

function searchBack(request: BreakRequest, from: number): number | undefined {
  const { text, margin, leaderLength, earliest, flags } = request;
  const breaksAtWide = flags.includes("m");
  let found: number | undefined;
  for (let index = from; index >= earliest && index > 0; index = previousCharacter(text, index)) {
    if (isSpace(text, index)) {
      const last = index;
      while (index > 0 && isSpace(text, index - 1)) index--;
      if (index <= leaderLength) break;
      if (flags.includes("p") && text[index - 1] === "." && last === index) continue;
      const word = previousCharacter(text, index);
      if (flags.includes("1") && word <= leaderLength) break;
      if (flags.includes("1") && isSpace(text, word - 1)) continue;
      found = index;
    } else if (breaksAtWide && index > leaderLength) {
      const choice = breakBeside(request, index);
      if (choice === "wait") return undefined;
      if (choice !== undefined && choice > index) return choice;
      found = choice ?? found;
    }
    if (found !== undefined && found <= margin) break;
  }
  return found;
}

/** For `m`: a break before the character at `index`, or after it if it is punctuation that may hang in the margin. */
function breakBeside({ text, cursor, margin, flags }: BreakRequest, index: number): number | "wait" | undefined {
  const previous = previousCharacter(text, index);
  const [before, code] = [codePointAt(text, previous), codePointAt(text, index)];
  if (isSpace(text, previous)) return undefined;
  if (mayBreakBetween(before, code)) {
    return before >= 0x100 || code >= 0x100 || !mayStartLine(before) ? index : undefined;
  }
  if (index > margin || mayStartLine(code) || flags.includes("]")) return undefined;
  if (index === cursor) return "wait";
  const next = index + characterLength(text, index);
  if (!mayBreakBetween(code, codePointAt(text, next))) return undefined;
  return next < text.length ? next : "wait";
}
