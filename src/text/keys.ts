/**
 * Keys, in the encoding that Vim's scripts and registers can see.
 *
 * One *key* is a character as plain UTF-8, or a special key: the byte 0x80 and two more. In a *sequence* of keys a
 * special key or character may follow a modifier prefix, and the bytes 0x80 and NUL of ordinary text are escaped.
 */
import type { Bytes } from "./bytes.ts";
import { ESCAPED_SPECIAL, KEYS, modifiedForm, MODIFIER, MODIFIER_PREFIX, SPECIAL } from "./key_codes.ts";
import { codePointAt, codePointLength, encodeCodePoint } from "./utf8.ts";

export { keyName, keyNotation, keyNotationAt, parseKeyAt, parseKeys } from "./key_notation.ts";
export { KEYS, MODIFIER } from "./key_codes.ts";

/** `control("W")` is the key CTRL-W. */
export function control(letter: string): Bytes {
  return String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 0x40);
}

export function isSpecialKey(key: Bytes): boolean {
  return key.length >= 3 && key[0] === SPECIAL;
}

export function isMouseKey(key: Bytes): boolean {
  if (!key.startsWith("\x80\xfd")) return false;
  return /^[,-4EFK-NY-^d]$/.test(key[2]);
}

/** Makes a sequence of text that may already hold special keys, as a script's string or a register does. */
export function escapeKeys(text: Bytes): Bytes {
  if (!text.includes(SPECIAL) && !text.includes("\0")) return text;
  let result = "";
  for (let index = 0; index < text.length;) {
    const isKey = text[index] === SPECIAL && index + 2 < text.length;
    const piece = text.slice(index, index += isKey ? 3 : codePointLength(text, index));
    result += isKey ? piece : escapeText(piece);
  }
  return result;
}

/** Makes a sequence of plain text, whatever bytes it holds. */
export function escapeText(text: Bytes): Bytes {
  if (text.length === 1 && text !== SPECIAL && text !== "\0") return text;
  return text.replace(/[\0\x80]/g, (byte) => byte === SPECIAL ? ESCAPED_SPECIAL : KEYS.nul);
}

/** Undoes {@link escapeKeys}, but for NUL. Special keys stay. */
export function unescapeKeys(keys: Bytes): Bytes {
  if (!keys.includes(SPECIAL)) return keys;
  return keys.replace(/\x80../gs, (code) => code === ESCAPED_SPECIAL ? SPECIAL : code);
}

/** The sequence for a key with modifiers, spelled as mappings spell it. Nothing is lost: `<C-I>` is not `<Tab>`. */
export function encodeKey(key: Bytes, modifiers = 0): Bytes {
  const merged = modifiers === 0 ? { key, modifiers } : normalizeKey(key, modifiers);
  return modifierPrefix(merged.modifiers) + (isSpecialKey(merged.key) ? merged.key : escapeText(merged.key));
}

export function modifierPrefix(modifiers: number): Bytes {
  return modifiers === 0 ? "" : MODIFIER_PREFIX + String.fromCharCode(modifiers);
}

export interface ModifiedKey {
  readonly key: Bytes;
  /** A sum of {@link MODIFIER} values, as `getcharmod()` gives it. */
  readonly modifiers: number;
}

/** Folds modifiers into the key where that loses nothing: Shift and `a` is `A`, Shift and `<Up>` is `<S-Up>`. */
export function normalizeKey(key: Bytes, modifiers: number): ModifiedKey {
  const special = modifiedForm(key, modifiers);
  if (special) return special;
  if (!/^[a-zA-Z]$/.test(key)) return { key, modifiers };
  const keepsShift = modifiers & ~(MODIFIER.shift | MODIFIER.alt | MODIFIER.meta);
  const upper = modifiers & (MODIFIER.shift | MODIFIER.control) ? key.toUpperCase() : key;
  return { key: upper, modifiers: keepsShift ? modifiers : modifiers & ~MODIFIER.shift };
}

/** What a terminal without a keyboard protocol would send: CTRL makes a control character, and Alt sets bit 7. */
export function simplifyKey(key: Bytes, modifiers: number): ModifiedKey {
  if (isSpecialKey(key)) return { key, modifiers };
  let code = codePointAt(key, 0);
  if (modifiers & MODIFIER.control && /^[?-_a-z]$/.test(key)) {
    code = key.toUpperCase().charCodeAt(0) ^ 0x40;
    modifiers &= ~(MODIFIER.control | (/[a-z]/i.test(key) ? MODIFIER.shift : 0));
    if (code === 0) return { key: KEYS.nul, modifiers };
  }
  if (modifiers & MODIFIER.alt && code < 0x80) {
    code |= 0x80;
    modifiers &= ~MODIFIER.alt;
  }
  return { key: code === codePointAt(key, 0) ? key : encodeCodePoint(code), modifiers };
}

/** The key that starts at `index` of a sequence, with its modifiers, and where the next one starts. */
export function keyAt(keys: Bytes, index: number): ModifiedKey & { readonly end: number } {
  let modifiers = 0;
  for (; keys.startsWith(MODIFIER_PREFIX, index) && index + 3 < keys.length; index += 3) {
    modifiers |= keys.charCodeAt(index + 2);
  }
  if (keys[index] === SPECIAL && index + 2 < keys.length) {
    const code = keys.slice(index, index + 3);
    return { key: code === ESCAPED_SPECIAL ? SPECIAL : code, modifiers, end: index + 3 };
  }
  if (keys.charCodeAt(index) < 0xc0) return { key: keys[index], modifiers, end: index + 1 };
  const text = keys.slice(index, index + 16).replaceAll(ESCAPED_SPECIAL, SPECIAL);
  const key = text.slice(0, codePointLength(text, 0));
  const escaped = escapeText(key);
  return { key, modifiers, end: index + (keys.startsWith(escaped, index) ? escaped : key).length };
}
