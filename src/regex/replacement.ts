/** The replacement text of `:substitute` and `substitute()`, as `:help sub-replace-special` describes it. */
import { isDigit } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { lowerCase, upperCase } from "../text/unicode.ts";
import { characterLength, codePointLength } from "../text/utf8.ts";
import type { SubjectKind } from "./alphabet.ts";
import type { Match } from "./matcher.ts";
import type { Pattern } from "./pattern.ts";

/** Gives the text that takes a match's place. For a buffer, a line feed in it breaks the line. */
export interface Replacer {
  (match: Match): Bytes;
  /** Where it only puts together literal text and groups: those, the groups by number. */
  readonly parts?: readonly (Bytes | number)[];
}

/** Literal text, the number of a group, or one of `\u`, `\l`, `\U`, `\L` and `\E`. */
type Part = Bytes | number | { readonly switch: string };

const ESCAPES: Readonly<Record<SubjectKind, Readonly<Record<string, Bytes>>>> = {
  string: { r: "\r", n: "\n", t: "\t", b: "\b" },
  buffer: { r: "\n", n: "\0", t: "\t", b: "\b", "\n": "\0" },
};
const IN_BUFFER: Readonly<Record<string, Bytes>> = { "\r": "\n", "\n": "\0" };

function parseReplacement(source: Bytes, magic: boolean, subject: SubjectKind): Part[] {
  const parts: Part[] = [];
  const addText = (text: Bytes) => parts.push(typeof parts.at(-1) === "string" ? parts.pop() + text : text);
  for (let index = 0; index < source.length; index++) {
    const isEscaped = source[index] === "\\" && index + 1 < source.length;
    const byte = source[isEscaped ? ++index : index];
    if (byte === "&" && isEscaped !== magic) parts.push(0);
    else if (!isEscaped) addText(subject === "buffer" ? IN_BUFFER[byte] ?? byte : byte);
    else if (isDigit(byte)) parts.push(Number(byte));
    else if ("ulULeE".includes(byte)) parts.push({ switch: byte });
    else addText(ESCAPES[subject][byte] ?? byte);
  }
  return parts;
}

function expandWithCase(parts: readonly Part[], match: Match): Bytes {
  let result = "";
  let forNext: ((text: Bytes) => Bytes) | undefined;
  let forAll: ((text: Bytes) => Bytes) | undefined;
  for (const part of parts) {
    if (typeof part === "object") {
      if (part.switch === "u" || part.switch === "l") forNext = part.switch === "u" ? upperCase : lowerCase;
      else if (part.switch === "U" || part.switch === "L") forAll = part.switch === "U" ? upperCase : lowerCase;
      else forNext = forAll = undefined;
      continue;
    }
    let text = typeof part === "number" ? match.group(part) ?? "" : part;
    if (forNext && text !== "") {
      result += forNext(text.slice(0, codePointLength(text, 0)));
      text = text.slice(codePointLength(text, 0));
      forNext = undefined;
    }
    result += forAll ? forAll(text) : text;
  }
  return result;
}

export function compileReplacement(source: Bytes, subject: SubjectKind, magic = true): Replacer {
  if (!/[\\&\r\n]/.test(source)) return () => source;
  const parts = parseReplacement(source, magic, subject);
  if (!parts.every((part) => typeof part !== "object")) return (match) => expandWithCase(parts, match);
  const expand = (match: Match) => {
    let result = "";
    for (const part of parts) result += typeof part === "number" ? match.group(part) ?? "" : part;
    return result;
  };
  return Object.assign(expand, { parts });
}

/** Puts the previous replacement in the place of each `~`. */
export function expandTilde(source: Bytes, previous: Bytes, magic: boolean): Bytes {
  return source.replace(/\\[^]|~/g, (item) => item === (magic ? "~" : "\\~") ? previous : item);
}

/** What `substitute()` does. */
export function replaceInString(pattern: Pattern, text: Bytes, replacer: Replacer, everyMatch: boolean): Bytes {
  let result = "";
  let copied = 0;
  let emptyAt = -1;
  for (let from = 0, match = pattern.exec(text); match !== undefined; match = pattern.exec(text, from)) {
    if (match.start === match.end && match.start === emptyAt) {
      if (from >= text.length) break;
      from += characterLength(text, from);
      continue;
    }
    if (match.start === match.end) emptyAt = match.start;
    result += text.slice(copied, match.start) + replacer(match);
    from = copied = match.end;
    if (from >= text.length || !everyMatch) break;
  }
  return result + text.slice(copied);
}
