/** What a job receives for a key: xterm's sequences. */
import type { Editor } from "../../model/editor.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keypadCharacter, nameOfKey, plainForm } from "../../text/key_codes.ts";
import { isMouseKey, isSpecialKey, keyAt, KEYS, MODIFIER, simplifyKey } from "../../text/keys.ts";
import { sendMouse } from "./mouse.ts";
import type { Terminal } from "./terminal.ts";

// deno-fmt-ignore
const LETTERS: Readonly<Record<string, string>> = {
  Up: "A", Down: "B", Right: "C", Left: "D", Home: "H", kHome: "H", End: "F", kEnd: "F", F1: "P", F2: "Q", F3: "R", F4: "S",
};

// deno-fmt-ignore
const NUMBERS: Readonly<Record<string, number>> = {
  Insert: 2, kInsert: 2, Del: 3, kDel: 3, PageUp: 5, kPageUp: 5, PageDown: 6, kPageDown: 6, F5: 15, F6: 17, F7: 18,
  F8: 19, F9: 20, F10: 21, F11: 23, F12: 24,
};

function specialSequence(key: Bytes, modifiers: number, usesApplicationKeys: boolean): Bytes {
  const name = nameOfKey(key) ?? "";
  const bits = (modifiers & MODIFIER.shift && 1) | (modifiers & MODIFIER.alt && 2) |
    (modifiers & MODIFIER.control && 4);
  const suffix = bits ? `;${bits + 1}` : "";
  if (name in NUMBERS) return `\x1b[${NUMBERS[name]}${suffix}~`;
  if (!(name in LETTERS)) return "";
  return (suffix ? `\x1b[1${suffix}` : usesApplicationKeys || name[0] === "F" ? "\x1bO" : "\x1b[") + LETTERS[name];
}

function sequenceOf({ emulator }: Terminal, key: Bytes, modifiers: number): Bytes {
  const modes = emulator!.modes;
  if (key === KEYS.shiftTab) return "\x1b[Z";
  if (key === KEYS.pasteStart || key === KEYS.pasteEnd) {
    return modes.bracketedPasteMode ? `\x1b[${key === KEYS.pasteStart ? 200 : 201}~` : "";
  }
  const character = key === KEYS.backspace
    ? "\x7f"
    : key === KEYS.nul
    ? "\0"
    : isSpecialKey(key)
    ? keypadCharacter(key)
    : key;
  if (character === undefined) {
    const plain = plainForm(key) ?? { key, modifiers: 0 };
    return specialSequence(plain.key, modifiers | plain.modifiers, modes.applicationCursorKeysMode);
  }
  const held = modifiers & MODIFIER.control;
  const simple = held && character === " " ? KEYS.nul : simplifyKey(character, held).key;
  return (modifiers & (MODIFIER.alt | MODIFIER.meta) ? "\x1b" : "") + (simple === KEYS.nul ? "\0" : simple);
}

export function sendKey(terminal: Terminal, key: Bytes, modifiers = 0): void {
  if (terminal.emulator) terminal.send(sequenceOf(terminal, key, modifiers));
}

/** All in one write, so that the job reads no half of a sequence. */
export function sendKeys(editor: Editor, terminal: Terminal, keys: Bytes): void {
  if (!terminal.emulator) return;
  let data = "";
  for (let index = 0; index < keys.length;) {
    const { key, modifiers, end } = keyAt(keys, index);
    data += modifiers === 0 && !isSpecialKey(key) ? key : sequenceOf(terminal, key, modifiers);
    index = end;
    if (!isMouseKey(key)) continue;
    terminal.send(data);
    data = "";
    sendMouse(editor, terminal, key, modifiers);
  }
  terminal.send(data);
}
