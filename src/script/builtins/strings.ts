/** Functions on the bytes and characters of a string. Those that take a pattern are declared with the search. */
import { vimError } from "../../errors/error.ts";
import { type Bytes, byteTable, isAscii, translateBytes } from "../../text/bytes.ts";
import { byCharacter, byCodePoint, type CharacterIndex } from "../../text/character_index.ts";
import { rememberingLast } from "../../text/remember.ts";
import { repertoireOf } from "../../text/repertoire.ts";
import { lowerCase, upperCase } from "../../text/unicode.ts";
import { characterLength, characters, characterStart, codePointAt } from "../../text/utf8.ts";
import { expectString, toBoolean, toNumber, toText } from "../convert.ts";
import { isNumber, type Value } from "../value.ts";
import type { CoreBuiltin } from "./record.ts";

/** A flag that must be 0 or 1 in legacy script, too. */
function flagArgument(value: Value | undefined): boolean {
  return toBoolean(typeof value === "string" ? toNumber(value) : value, true);
}

function byteIndex(name: string, unit: CharacterIndex, help: string): CoreBuiltin {
  return {
    name,
    signature: "(text: string, index: number): number",
    onError: -1,
    help,
    run: (_, args) => {
      const text = toText(args[0]);
      const count = toNumber(args[1]);
      return count < 0 ? -1 : unit.offsetOf(text, count);
    },
  };
}

function bytePart(text: Bytes, start: number, length: number | undefined, inCharacters: boolean): Bytes {
  const from = Math.min(Math.max(start, 0), text.length);
  if (length === undefined) return text.slice(from);
  const count = Math.max(length + Math.min(start, 0), 0);
  return inCharacters ? byCharacter.slice(text.slice(from), 0, count) : text.slice(from, from + count);
}

function characterPart(text: Bytes, start: number, length: number | undefined, unit: CharacterIndex): Bytes {
  return unit.slice(text, Math.max(start, 0), length === undefined ? length : Math.max(start + length, 0));
}

function lengthIn(unit: CharacterIndex, text: Bytes): number {
  return unit.countBefore(text, text.length);
}

const IDENTITY = byteTable((byte) => byte);

/** Undefined unless each of some ASCII characters has another. */
const asciiTranslation = rememberingLast((from: Bytes, to: Bytes): Uint8Array | undefined => {
  if (from.length !== to.length || !isAscii(from + to)) return undefined;
  const table = IDENTITY.slice();
  for (let index = from.length - 1; index >= 0; index--) table[from.charCodeAt(index)] = to.charCodeAt(index);
  return table;
});

function translate(text: Bytes, from: Bytes, to: Bytes): Bytes {
  const table = repertoireOf(text) === "general" ? undefined : asciiTranslation(from, to);
  if (table) return translateBytes(text, table);
  const sources = characters(from);
  const targets = characters(to);
  return characters(text).map((character) => {
    const index = sources.indexOf(character);
    if (index < 0 ? sources.length !== targets.length : index >= targets.length) throw vimError("E475", from);
    return index < 0 ? character : targets[index];
  }).join("");
}

function trim(text: Bytes, mask: Bytes | undefined, sides: number): Bytes {
  const codes = mask === undefined ? undefined : characters(mask).map((character) => codePointAt(character, 0));
  const isTrimmed = (index: number) => {
    const code = codePointAt(text, index);
    return codes ? codes.includes(code) : code <= 32 || code === 0xa0;
  };
  let start = 0;
  let end = text.length;
  while (sides !== 2 && start < end && isTrimmed(start)) start += characterLength(text, start);
  while (sides !== 1 && end > start && isTrimmed(characterStart(text, end - 1))) end = characterStart(text, end - 1);
  return text.slice(start, end);
}

/** For a short text a loop is quicker than `includes`. */
function holdsByte(text: Bytes, byte: number): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) === byte) return true;
  return false;
}

/** Characters of more than one byte are never escaped. */
function escape(text: Bytes, special: Bytes): Bytes {
  let result = "";
  let copied = 0;
  for (let index = 0, length; index < text.length; index += length) {
    length = characterLength(text, index);
    if (length > 1 || !holdsByte(special, text.charCodeAt(index))) continue;
    result += `${text.slice(copied, index)}\\`;
    copied = index;
  }
  return result + text.slice(copied);
}

export const strings: CoreBuiltin[] = [
  byteIndex("byteidx", byCharacter, "The byte index of character {index} of {text}, or -1 if it is too short."),
  byteIndex("byteidxcomp", byCodePoint, "Like byteidx(), but combining marks count as characters."),
  {
    name: "charidx",
    signature: "(text: string, index: number, countMarks?: bool): number",
    onError: -1,
    help: "The index of the character that holds byte {index} of {text}, or -1 if there is none.",
    run: (_, [value, index, countMarks = 0]) => {
      const text = expectString(value, 1);
      if (!isNumber(index)) throw vimError("E1210", 2);
      if (![0, 1, false, true].includes(countMarks as number)) throw vimError("E1212", 3);
      if (index < 0 || index >= text.length) return -1;
      return (countMarks ? byCodePoint : byCharacter).countBefore(text, Number(index) + 1) - 1;
    },
  },
  {
    name: "strlen",
    signature: "(text: string | number): number",
    pure: true,
    help: "The length of {text} in bytes.",
    run: (_, [text]) => toText(text).length,
  },
  {
    name: "strchars",
    signature: "(text: string, skipMarks?: bool): number",
    pure: true,
    help: "The length of {text} in characters. Combining marks count separately unless {skipMarks} is true.",
    run: (_, [text, skipMarks]) => lengthIn(flagArgument(skipMarks) ? byCharacter : byCodePoint, toText(text)),
  },
  {
    name: "strcharlen",
    signature: "(text: string | number): number",
    help: "The length of {text} in characters, not counting combining marks.",
    run: (_, [text]) => lengthIn(byCharacter, toText(text)),
  },
  {
    name: "strgetchar",
    signature: "(text: string, index: number): number",
    onError: -1,
    help: "The code of character {index} of {text}, or -1. Combining marks count separately.",
    run: (_, args) => {
      const text = toText(args[0]);
      const count = toNumber(args[1]);
      const index = count < 0 ? -1 : byCodePoint.offsetOf(text, count);
      return index < 0 || index === text.length ? -1 : codePointAt(text, index);
    },
  },
  {
    name: "strpart",
    signature: "(text: string, start: number, length?: number, characters?: bool): string",
    pure: true,
    help: "The part of {text} from byte {start} on, {length} bytes long, or that many characters with {characters}.",
    run: (_, [text, start, length, inCharacters]) =>
      bytePart(
        toText(text),
        toNumber(start),
        length === undefined ? length : toNumber(length),
        toBoolean(inCharacters),
      ),
  },
  {
    name: "strcharpart",
    signature: "(text: string, start: number, length?: number, skipMarks?: bool): string",
    pure: true,
    help: "Like strpart(), counting characters. Combining marks count separately unless {skipMarks} is true.",
    run: (_, [text, start, length, skipMarks]) => {
      const unit = flagArgument(skipMarks) ? byCharacter : byCodePoint;
      return characterPart(toText(text), toNumber(start), length === undefined ? length : toNumber(length), unit);
    },
  },
  {
    name: "stridx",
    signature: "(text: string, part: string, start?: number): number",
    pure: true,
    onError: -1,
    help: "The byte index of the first {part} in {text} at or after {start}, or -1.",
    run: (_, args) => {
      const text = toText(args[0]);
      const part = toText(args[1]);
      if (args.length < 3) return text.indexOf(part);
      const start = toNumber(args[2]);
      return start >= text.length ? -1 : text.indexOf(part, start);
    },
  },
  {
    name: "strridx",
    signature: "(text: string, part: string, start?: number): number",
    pure: true,
    onError: -1,
    help: "The byte index of the last {part} in {text} at or before {start}, or -1.",
    run: (_, args) => {
      const text = toText(args[0]);
      const part = toText(args[1]);
      const start = toNumber(args[2] ?? text.length);
      return start < 0 ? -1 : part === "" ? start : text.lastIndexOf(part, start);
    },
  },
  {
    name: "tolower",
    signature: "(text: string): string",
    pure: true,
    help: "{text} in lower case.",
    run: (_, [text]) => lowerCase(toText(text)),
  },
  {
    name: "toupper",
    signature: "(text: string): string",
    pure: true,
    help: "{text} in upper case.",
    run: (_, [text]) => upperCase(toText(text)),
  },
  {
    name: "tr",
    signature: "(text: string, from: string, to: string): string",
    help: "{text} with each character that is in {from} replaced by the one at the same place in {to}.",
    run: (_, [text, from, to]) => translate(toText(text), toText(from), toText(to)),
  },
  {
    name: "trim",
    signature: "(text: string, mask?: string, sides?: number): string",
    pure: true,
    help: "{text} without white space, or the characters in {mask}, at both ends (0), the start (1) or the end (2).",
    run: (_, [value, mask, sides = 0]) => {
      const text = toText(value);
      const trimmed = mask === undefined ? mask : expectString(mask, 2);
      if (![0, 1, 2].includes(toNumber(sides))) throw vimError("E475", toText(sides));
      return trim(text, trimmed, toNumber(sides));
    },
  },
  {
    name: "escape",
    signature: "(text: string, characters: string): string",
    pure: true,
    help: "{text} with a backslash before each of the {characters}.",
    run: (_, [text, special]) => escape(toText(text), toText(special)),
  },
  {
    name: "gettext",
    signature: "(text: string): string",
    help: "The translation of a message. There are none, so it is {text} itself.",
    run: (_, [text]) => {
      if (expectString(text, 1) === "") throw vimError("E1175", 1);
      return text;
    },
  },
];
