/** The `<C-W>` notation for keys, in both directions. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "./bytes.ts";
import { keyNamed, KEYS, MODIFIER, nameOfKey, plainForm } from "./key_codes.ts";
import { escapeKeys, escapeText, isSpecialKey, keyAt, modifierPrefix, normalizeKey, simplifyKey } from "./keys.ts";
import { codePointLength, encodeCodePoint } from "./utf8.ts";

export interface ParsedKey {
  /** The key after its modifier prefix, unescaped, as a script's string holds it. */
  readonly keys: Bytes;
  /** The index after the `>`. */
  readonly end: number;
}

export interface NotationOptions {
  /** Whether `<C-I>` becomes a tab. It does by default, unless it is written `<*C-I>`. */
  readonly simplify?: boolean;
  /** Inside a double-quoted string, where `"` must be written `\"`. */
  readonly inString?: boolean;
}

const MODIFIER_LETTERS: Readonly<Record<string, number>> = { s: 2, c: 4, m: 8, a: 8, t: 16, 2: 32, 3: 64, 4: 96 };

/** Parses the name that starts with the `<` at `index`. Undefined if it is no key's name. */
export function parseKeyAt(text: Bytes, index: number, options: NotationOptions = {}): ParsedKey | undefined {
  if (text[index] !== "<") return undefined;
  const starred = text[index + 1] === "*";
  let start = index + (starred ? 2 : 1);
  let modifiers = 0;
  while (text[start + 1] === "-" && Object.hasOwn(MODIFIER_LETTERS, text[start].toLowerCase())) {
    modifiers |= MODIFIER_LETTERS[text[start].toLowerCase()];
    start += 2;
  }
  const named = (modifiers !== 0 ? singleCharacterAt(text, start, options) : undefined) ?? namedKeyAt(text, start);
  if (!named) return undefined;
  let key = normalizeKey(named.keys, modifiers);
  if (!starred && options.simplify !== false) key = simplifyKey(key.key, key.modifiers);
  return { keys: modifierPrefix(key.modifiers) + key.key, end: named.end };
}

function singleCharacterAt(text: Bytes, start: number, { inString }: NotationOptions): ParsedKey | undefined {
  if (inString && text.startsWith('\\">', start)) return { keys: '"', end: start + 3 };
  const end = start + codePointLength(text, start);
  if (text[end] !== ">" || (inString && text[start] === '"')) return undefined;
  return { keys: text.slice(start, end), end: end + 1 };
}

function namedKeyAt(text: Bytes, start: number): ParsedKey | undefined {
  const match = /^(?:char-(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)|t_..|\w+)>/is.exec(text.slice(start, start + 32));
  if (!match && /^char-\d\w*>/i.test(text.slice(start, start + 32))) throw vimError("E474");
  if (!match) return undefined;
  const keys = match[1] === undefined ? keyNamed(match[0].slice(0, -1)) : characterNumbered(match[1]);
  return keys === undefined ? undefined : { keys, end: start + match[0].length };
}

function characterNumbered(digits: string): Bytes | undefined {
  const code = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return code > 0 && code <= 0x7fffffff ? encodeCodePoint(code) : undefined;
}

/** The sequence that a text in key notation stands for. What is no key's name stays as it is. */
export function parseKeys(notation: Bytes, options: NotationOptions = {}): Bytes {
  if (!notation.includes("<")) return escapeKeys(notation);
  let keys = "";
  for (let index = 0; index < notation.length;) {
    const parsed = parseKeyAt(notation, index, options);
    keys += parsed ? escapeKeys(parsed.keys) : escapeText(notation[index]);
    index = parsed?.end ?? index + 1;
  }
  return keys;
}

export interface DisplayOptions {
  /** Write `<Space>`. */
  readonly spaces?: boolean;
  /** Write `<lt>`. */
  readonly lessThan?: boolean;
}

/** The name of a key with its modifiers, between `<` and `>`. */
export function keyName(key: Bytes, modifiers = 0): Bytes {
  const plain = plainForm(key);
  if (plain) [key, modifiers] = [plain.key, modifiers | plain.modifiers];
  let name = nameOfKey(key);
  if (name === undefined && isSpecialKey(key)) name = "t_" + key.slice(1);
  if (name === undefined && key < " ") [name, modifiers] = [controlLetter(key), modifiers | MODIFIER.control];
  const clicks = ["", "2-", "3-", "4-"][(modifiers & MODIFIER.quadrupleClick) >> 5];
  const held = (modifier: number, letter: string) => modifiers & modifier ? letter + "-" : "";
  const prefix = held(MODIFIER.alt, "M") + held(MODIFIER.meta, "T") + held(MODIFIER.control, "C") +
    held(MODIFIER.shift, "S");
  return `<${prefix}${clicks}${name ?? key}>`;
}

function controlLetter(key: Bytes): Bytes {
  return String.fromCharCode(key.charCodeAt(0) ^ 0x40);
}

/** How the key at `index` of a sequence is written, and whether that is a name rather than the character itself. */
export function keyNotationAt(
  keys: Bytes,
  index: number,
  options: DisplayOptions = {},
): { text: Bytes; isName: boolean; end: number } {
  const { key, modifiers, end } = keyAt(keys, index);
  const isName = modifiers !== 0 || isSpecialKey(key) || key < " " || (key === " " && options.spaces === true) ||
    (key === "<" && options.lessThan === true);
  return { text: isName ? keyName(key === "\0" ? KEYS.nul : key, modifiers) : key, isName, end };
}

/** A sequence in key notation. */
export function keyNotation(keys: Bytes, options: DisplayOptions = {}): Bytes {
  let notation = "";
  for (let index = 0; index < keys.length;) {
    const { text, end } = keyNotationAt(keys, index, options);
    notation += text;
    index = end;
  }
  return notation;
}
