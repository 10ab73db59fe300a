/**
 * Turns the escape sequences that a terminal sends into keys, mouse reports and replies.
 *
 * An Esc that the user typed looks like the start of a sequence. So only a well-formed sequence is taken as one, and of
 * those that mean nothing to us only the ones that nobody could have typed as commands are dropped.
 */
import type { Bytes } from "../text/bytes.ts";
import { keyNamed } from "../text/key_codes.ts";
import { encodeKey, KEYS, MODIFIER } from "../text/keys.ts";
import { encodeCodePoint } from "../text/utf8.ts";

/** As xterm numbers it: the button in the low bits, 4 for Shift, 8 for Alt, 16 for CTRL, 32 for motion, 64 for a wheel. */
export interface MouseReport {
  readonly code: number;
  readonly released: boolean;
  /** From 0. */
  readonly row: number;
  readonly column: number;
}

export type Decoded =
  /** `distinct`: it came by a protocol that tells CTRL-I from Tab. */
  | { readonly kind: "key"; readonly length: number; readonly keys: Bytes; readonly distinct?: boolean }
  | { readonly kind: "mouse"; readonly length: number; readonly report: MouseReport }
  | { readonly kind: "reply"; readonly length: number };

/** "incomplete": more bytes could still make it a sequence. Undefined: the Esc is a key of its own. */
export type Decoding = Decoded | "incomplete" | undefined;

// deno-fmt-ignore
const BY_LETTER: Readonly<Record<string, string>> = {
  A: "Up", B: "Down", C: "Right", D: "Left", H: "Home", F: "End", P: "F1", Q: "F2", R: "F3", S: "F4",
};

// deno-fmt-ignore
const KEYPAD_BY_LETTER: Readonly<Record<string, string>> = {
  k: "kPlus", m: "kMinus", o: "kDivide", j: "kMultiply", M: "kEnter", n: "kPoint",
  p: "k0", q: "k1", r: "k2", s: "k3", t: "k4", u: "k5", v: "k6", w: "k7", x: "k8", y: "k9",
};

// deno-fmt-ignore
const BY_NUMBER: Readonly<Record<string, string>> = {
  1: "Home", 2: "Insert", 3: "Del", 4: "End", 5: "PageUp", 6: "PageDown", 7: "Home", 8: "End", 11: "F1", 12: "F2",
  13: "F3", 14: "F4", 15: "F5", 17: "F6", 18: "F7", 19: "F8", 20: "F9", 21: "F10", 23: "F11", 24: "F12", 25: "F13",
  26: "Undo", 28: "Help", 29: "F16", 31: "F17", 32: "F18", 33: "F19", 34: "F20", 200: "PasteStart", 201: "PasteEnd",
};

/** The kitty protocol numbers keys without a character in the private use area. */
const KITTY = { first: 57344, f13: 57376, f35: 57398, keypad: 57399, last: 57454 };
const KITTY_KEYPAD = "k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 kPoint kDivide kMultiply kMinus kPlus kEnter = , " +
  "Left Right Up Down PageUp PageDown Home End Insert Del";

const CONTROL_SEQUENCE = /\x1b\[([<=>?]?)([\d;:]{0,200})([$ &]?)([@-~]|$)/y;
const SHIFT_SEQUENCE = /\x1bO(?:(?:1;)?(\d{1,2}))?([A-Za-z]|$)/y;
const STRING_START = /\x1b(?:\]\d+;|P(?:[01][$+]r|[>!]\|))/y;
const PARTIAL_STRING_START = /\x1b(?:\]\d{0,4}|P(?:[01][$+]?|[>!])?)$/y;
const STRING_END = /\x07|\x1b\\/g;

function matchAt(pattern: RegExp, text: Bytes, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** The parameter is one more than a sum of Shift 1, Alt 2, CTRL 4 and Meta 8. Higher bits, such as the locks, are ignored. */
function modifiersOf(parameter: string | undefined): number {
  const bits = (parseInt(parameter ?? "") || 1) - 1;
  return (bits & 1 && MODIFIER.shift) | (bits & 2 && MODIFIER.alt) | (bits & 4 && MODIFIER.control) |
    (bits & 8 && MODIFIER.meta);
}

function namedKey(name: string, modifiers: string | undefined, length: number): Decoded {
  return { kind: "key", length, keys: encodeKey(keyNamed(name) ?? name, modifiersOf(modifiers)) };
}

/** A key of modifyOtherKeys or the kitty protocol, spelled as a mapping spells it. */
function characterKey(code: number, modifierParameter: string | undefined, length: number): Decoded {
  if (code >= KITTY.first && code <= KITTY.last) {
    const name = code <= KITTY.f35 && code >= KITTY.f13
      ? `F${code - KITTY.f13 + 13}`
      : KITTY_KEYPAD.split(" ")[code - KITTY.keypad];
    return name ? namedKey(name, modifierParameter, length) : { kind: "reply", length };
  }
  if (!(code > 0 && code <= 0x10ffff)) return { kind: "reply", length };
  let key = code === 0x7f || code === 8 ? KEYS.backspace : encodeCodePoint(code);
  let modifiers = modifiersOf(modifierParameter);
  // Mappings spell both as <M-x>.
  if (modifiers & MODIFIER.meta) modifiers = modifiers & ~MODIFIER.meta | MODIFIER.alt;
  if (modifiers & MODIFIER.control) key = ({ 2: "@", 6: "^", "-": "_" } as Record<string, Bytes>)[key] ?? key;
  // The symbol already says that Shift was held.
  const isSymbol = modifiers & MODIFIER.control ? /^[{-~]$/.test(key) : /^[!-@[-`{-~]$/.test(key);
  if (isSymbol) modifiers &= ~MODIFIER.shift;
  return { kind: "key", length, keys: encodeKey(key, modifiers), distinct: true };
}

function mouse(length: number, code: number, column: number, row: number, released = false): Decoded {
  if (Number.isNaN(code + column + row)) return { kind: "reply", length };
  return {
    kind: "mouse",
    length,
    report: { code, released, row: Math.max(row - 1, 0), column: Math.max(column - 1, 0) },
  };
}

/** The oldest form: three bytes, each 32 more than its number. */
function byteMouse(text: Bytes, index: number): Decoding {
  if (text.length < index + 6) return "incomplete";
  const [code, column, row] = [3, 4, 5].map((offset) => text.charCodeAt(index + offset) - 32);
  return mouse(6, code, column, row);
}

function controlSequence(text: Bytes, index: number): Decoding {
  if (text[index + 2] === "[") return consoleFunctionKey(text[index + 3]);
  const match = matchAt(CONTROL_SEQUENCE, text, index);
  if (!match) return undefined;
  const [{ length }, prefix, parameterText, intermediate, final] = match;
  if (final === "") return "incomplete";
  const parameters = parameterText.split(";");
  const [first, second, third] = [0, 1, 2].map((position) => parseInt(parameters[position]));
  if (prefix === "<" && /[mM]/.test(final)) return mouse(length, first, second, third, final === "m");
  if (parameterText === "" && (prefix || intermediate)) return undefined;
  if (prefix || intermediate) return { kind: "reply", length };
  if (final === "M") return parameterText ? mouse(length, first - 32, second, third) : byteMouse(text, index);
  if (final === "u" && parameterText) return characterKey(first, parameters[1], length);
  if (final === "~" && first === 27) return characterKey(third, parameters[1], length);
  if (final === "~" && first in BY_NUMBER) return namedKey(BY_NUMBER[first], parameters[1], length);
  // With a row other than the first, `R` reports the cursor's position; without parameters, `[P` is a command.
  const isLetterKey = parameterText === "" ? final < "P" : final !== "R" || first === 1;
  if (final in BY_LETTER && isLetterKey) return namedKey(BY_LETTER[final], parameters[1], length);
  if (final === "Z") {
    return { kind: "key", length, keys: encodeKey(KEYS.shiftTab, modifiersOf(parameters[1]) & ~MODIFIER.shift) };
  }
  if (parameterText !== "") return { kind: "reply", length };
  if (final === "I" || final === "O") {
    return { kind: "key", length, keys: final === "I" ? KEYS.focusGained : KEYS.focusLost };
  }
  return undefined;
}

/** The Linux console sends F1 to F5 as `Esc [ [ A` to `Esc [ [ E`. */
function consoleFunctionKey(letter: Bytes | undefined): Decoding {
  const number = "ABCDE".indexOf(letter ?? "none") + 1;
  return number > 0 ? namedKey(`F${number}`, undefined, 4) : undefined;
}

function shiftSequence(text: Bytes, index: number): Decoding {
  const match = matchAt(SHIFT_SEQUENCE, text, index);
  if (!match) return undefined;
  const [{ length }, modifiers, final] = match;
  if (final === "") return "incomplete";
  const name = BY_LETTER[final] ?? KEYPAD_BY_LETTER[final];
  return name ? namedKey(name, modifiers, length) : undefined;
}

function stringSequence(text: Bytes, index: number): Decoding {
  if (!matchAt(STRING_START, text, index)) return matchAt(PARTIAL_STRING_START, text, index) ? "incomplete" : undefined;
  return matchAt(STRING_END, text, index) ? { kind: "reply", length: STRING_END.lastIndex - index } : "incomplete";
}

/** Decodes what starts with the Esc at `index`. */
export function decodeSequence(text: Bytes, index: number): Decoding {
  switch (text[index + 1]) {
    case undefined:
      return "incomplete";
    case "[":
      return controlSequence(text, index);
    case "O":
      return shiftSequence(text, index);
    case "]":
    case "P":
      return stringSequence(text, index);
    default:
      return undefined;
  }
}
