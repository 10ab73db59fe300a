/** The `t_` options, and `:set <Key>=`. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { SPECIAL } from "../../text/key_codes.ts";
import { KEYS } from "../../text/keys.ts";
import {
  KEY_CODES,
  KEYBOARD_PROTOCOLS,
  OUTPUT_CODE_NAMES,
  outputCodesOf,
  type TerminalCodes,
} from "../../tty/terminal_codes.ts";
import type { Editor } from "../editor.ts";
import { matchesText } from "../patterns/compile.ts";
import { didChangeTerminalCode, terminalOf } from "./state.ts";

/** `name` is what follows `t_`. Any other two characters name a key. */
export function isOutputCode(name: string): boolean {
  return name.length === 2 && ` ${OUTPUT_CODE_NAMES} `.includes(` ${name} `);
}

/** The value of `t_xx` for "xx". Undefined for a key that has no code. */
export function terminalCode(editor: Editor, name: string): Bytes | undefined {
  return isOutputCode(name) ? terminalOf(editor).codes[name] ?? "" : keyCode(editor, SPECIAL + name);
}

export function setTerminalCode(editor: Editor, name: string, value: Bytes): void {
  if (!isOutputCode(name)) return setKeyCode(editor, SPECIAL + name, value);
  const { codes, renderer } = terminalOf(editor);
  const previous = codes[name] ?? "";
  if (name === "8u") terminalOf(editor).keepsUnderlineColor = true;
  codes[name] = name === "Co" && !(parseInt(value) > 1) ? "" : value;
  if (codes[name] === previous) return;
  renderer.invalidate();
  didChangeTerminalCode(editor, name);
}

/** `:set t_xx&` */
export function resetTerminalCode(editor: Editor, name: string): void {
  if (isOutputCode(name)) return setTerminalCode(editor, name, defaultCodes(editor)[name] ?? "");
  if (!Object.hasOwn(KEY_CODES, name)) throw vimError("E522");
  terminalOf(editor).keyCodes.delete(SPECIAL + name);
}

/** What the terminal sends for a key, such as the one that `<F2>` or `<M-a>` stands for. */
export function keyCode(editor: Editor, key: Bytes): Bytes | undefined {
  const code = terminalOf(editor).keyCodes.get(key);
  if (code !== undefined) return code || undefined;
  return key[0] === SPECIAL && Object.hasOwn(KEY_CODES, key.slice(1)) ? KEY_CODES[key.slice(1)] : undefined;
}

export function setKeyCode(editor: Editor, key: Bytes, code: Bytes): void {
  terminalOf(editor).keyCodes.set(key, code);
}

/** Every key that has a code. */
export function codedKeys(editor: Editor): Bytes[] {
  const keys = new Set([
    ...Object.keys(KEY_CODES).map((name) => SPECIAL + name),
    ...terminalOf(editor).keyCodes.keys(),
  ]);
  return [...keys].filter((key) => keyCode(editor, key) !== undefined).sort();
}

/** `t_Co` as a number. */
export function colorCount(editor: Editor): number {
  return parseInt(terminalOf(editor).codes.Co) || 0;
}

function keyboardProtocol(editor: Editor, name: Bytes): string {
  for (const item of editor.options.keyprotocol.split(",")) {
    const [pattern, protocol] = item.split(":");
    // Plain words are the rule, and spare start-up the compiling of patterns.
    if (pattern && (/^\w+$/.test(pattern) ? name.includes(pattern) : matchesText(editor, pattern, name))) {
      return protocol;
    }
  }
  return "none";
}

function defaultCodes(editor: Editor): TerminalCodes {
  const name = editor.options.term.replace(/^builtin_/, "");
  const codes = { ...outputCodesOf(name), ...KEYBOARD_PROTOCOLS[keyboardProtocol(editor, name)] };
  const colors = editor.host.environment.get("COLORS");
  if (colors && name.startsWith("xterm") && parseInt(colors) > 1) codes.Co = colors;
  return codes;
}

/** Gives every code the value that goes with 'term'. */
export function loadTerminalCodes(editor: Editor): void {
  const { codes, keyCodes, renderer } = terminalOf(editor);
  for (const name in codes) codes[name] = "";
  Object.assign(codes, defaultCodes(editor));
  keyCodes.clear();
  if (editor.host.terminal.eraseCharacter() === "\b") keyCodes.set(KEYS.backspace, "\b").set(KEYS.delete, "\x7f");
  renderer.invalidate();
}
