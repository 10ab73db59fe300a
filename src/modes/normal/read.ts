/** Reading one command: `["x][count]keys[character]`. */
import { printable } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import {
  applyLangmap,
  hasTypeahead,
  keyModifiers,
  keyWasStuffed,
  readCharacterArgument,
  readKey,
  readLiteralKey,
  readPlainKey,
  retypeKey,
  unreadKey,
} from "../../model/input/mod.ts";
import { defaultRegister } from "../../model/registers/yank.ts";
import { isRegisterName } from "../../model/registers/mod.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { isDigit } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { encodeKey, isSpecialKey, keyNotation, KEYS, parseKeys } from "../../text/keys.ts";
import { askForExpression } from "../entry.ts";
import type { KeyCall, KeyMode } from "./key.ts";
import { applyKeyModel } from "./key_model.ts";
import { normalStateOf } from "./state.ts";
import { entryFor, type KeyEntry, keyTable } from "./table.ts";

const MAX_COUNT = 999_999_999;
const WINDOW_PREFIX = "\x17";

export interface Command {
  readonly entry: KeyEntry;
  readonly call: KeyCall;
}

/** What was typed before the command's own keys. An operator hands its own on to its motion. */
export interface Prefix {
  count: number | undefined;
  register: Bytes | undefined;
  readonly operator?: KeyEntry;
}

/** "cancelled" is a quiet end, as by `<Esc>` in the middle of a command. */
export type Reading = Command | "cancelled" | "unknown";

export function callOf(keys: string, prefix: Prefix, character: Bytes = "", literal = false): KeyCall {
  const { count, register } = prefix;
  return { keys, count, times: count ?? 1, register, character, literal, operator: prefix.operator?.notation };
}

export function setCountVariables({ script }: Editor, count: number | undefined): void {
  script.setVimVariable("count", count ?? 0);
  script.setVimVariable("count1", count ?? 1);
}

/** For 'showcmd'. Nothing is drawn while more keys are waiting, so then there is no hurry to spell them well. */
function show(editor: Editor, key: Bytes): void {
  if (!editor.options.showcmd || key === KEYS.ignore || key === KEYS.cursorHold) return;
  const isPlain = key.length === 1 && (key > " " || hasTypeahead(editor));
  const shown = isPlain ? key : key === " " ? "<20>" : isSpecialKey(key) ? keyNotation(key) : printable(editor, key);
  indicatorsOf(editor).partialCommand += shown;
  indicatorsOf(editor).showedPartialCommand ||= !hasTypeahead(editor);
}

function multiply(outer: number | undefined, inner: number): number | undefined {
  if (inner === 0 || outer === undefined) return inner || outer;
  return outer >= Math.floor(MAX_COUNT / inner) ? MAX_COUNT : outer * inner;
}

/** Multiplies a count into the prefix, and gives the key after it. */
function readCount(editor: Editor, prefix: Prefix, first: Bytes, mapped: boolean): Bytes {
  const outer = prefix.count;
  let count = 0;
  let key = first;
  while (key.length === 1 ? isDigit(key) && (key !== "0" || count > 0) : count > 0 && key === parseKeys("<Del>")) {
    count = key.length > 1 ? Math.floor(count / 10) : Math.min(count * 10 + Number(key), MAX_COUNT);
    prefix.count = multiply(outer, count);
    setCountVariables(editor, prefix.count);
    key = applyLangmap(editor, mapped ? readKey(editor, { unmapped: (byte) => byte === "0" }) : readPlainKey(editor));
    show(editor, key);
  }
  return key;
}

function readNextKey(editor: Editor): Bytes {
  const key = applyLangmap(editor, readPlainKey(editor));
  show(editor, key);
  return key;
}

/** CTRL-\ CTRL-N ends any command, even one that waits for a character. */
function leadsToNormalMode(editor: Editor, key: Bytes): boolean {
  if (key !== "\x1c" || !hasTypeahead(editor)) return false;
  const next = readPlainKey(editor);
  unreadKey(editor, next);
  if (next === "\x0e" || next === "\x07") unreadKey(editor, key);
  return next === "\x0e" || next === "\x07";
}

function readEntry(editor: Editor, mode: KeyMode, prefix: Prefix, first: Bytes): KeyEntry | "cancelled" | "unknown" {
  const table = keyTable(editor, mode);
  const { operator } = prefix;
  for (let keys = "", key = first;; key = readNextKey(editor)) {
    if (keys === WINDOW_PREFIX) key = readCount(editor, prefix, key, false);
    if (keys !== "" && (key === KEYS.escape || leadsToNormalMode(editor, key))) return "cancelled";
    const modifiers = keyModifiers(editor);
    const modified = modifiers === 0 ? undefined : keys + encodeKey(key, modifiers);
    keys = modified !== undefined && table.has(modified) ? modified : keys + key;
    if (operator !== undefined && isDoubled(operator.keys, keys)) return entryFor(editor, mode, "_");
    const found = table.get(keys) ?? (operator && keyTable(editor, "normal").get(operator.keys + keys));
    if (found !== "prefix") return found ?? "unknown";
  }
}

/** `dd`, `gUgU` and `gUU` work on whole lines. */
function isDoubled(operator: Bytes, keys: Bytes): boolean {
  return keys === operator || (operator.length === 2 && keys === operator[1] && "~uU?qw".includes(keys));
}

function readArgument(editor: Editor, entry: KeyEntry, prefix: Prefix): Reading {
  const { argument } = entry.binding.record;
  if (argument === undefined) return { entry, call: callOf(entry.notation, prefix) };
  const replaces = entry.keys === "r";
  const { mode } = editor;
  if (replaces) editor.mode = "replace";
  try {
    const key = argument === "text" ? readCharacterArgument(editor) : applyLangmap(editor, readPlainKey(editor));
    if (key === KEYS.escape || leadsToNormalMode(editor, key)) return "cancelled";
    const literal = replaces && (key === "\x16" || key === "\x11");
    return { entry, call: callOf(entry.notation, prefix, literal ? readLiteralKey(editor) : key, literal) };
  } finally {
    editor.mode = mode;
  }
}

/** In Select mode, typing replaces the selection. */
function replacesSelection(editor: Editor, key: Bytes): boolean {
  if (!editor.selection?.select || keyWasStuffed(editor)) return false;
  return key === "\r" || key === "\n" || (key >= " " && key !== "\x7f" && !isSpecialKey(key));
}

export function readCommand(editor: Editor, mode: KeyMode, prefix: Prefix): Reading {
  const { script } = editor;
  const state = normalStateOf(editor);
  const isFresh = prefix.operator === undefined;
  if (isFresh) {
    indicatorsOf(editor).partialCommand = "";
    script.setVimVariable("prevcount", state.count);
    setCountVariables(editor, undefined);
  }
  for (let hold = isFresh;; hold = false) {
    let key = readKey(editor, { hold });
    if (replacesSelection(editor, key)) {
      retypeKey(editor, encodeKey(key));
      const entry = entryFor(editor, mode, editor.resumeMode === undefined ? "c" : "d");
      return { entry, call: callOf(entry.notation, { count: undefined, register: state.selectRegister }) };
    }
    key = applyLangmap(editor, key);
    show(editor, key);
    key = readCount(editor, prefix, key, true);
    if (key !== '"' || !isFresh) {
      state.count = prefix.count ?? 0;
      const entry = readEntry(editor, mode, prefix, key.length > 1 || key > "9" ? applyKeyModel(editor, key) : key);
      return typeof entry === "string" ? entry : readArgument(editor, entry, prefix);
    }
    const name = readNextKey(editor);
    if (name === KEYS.escape) return "cancelled";
    if (!isRegisterName(name) || (name === "=" && !askForExpression(editor))) return "unknown";
    script.setVimVariable("register", prefix.register = name);
  }
}

export function resetRegisterVariable(editor: Editor): void {
  editor.script.setVimVariable("register", defaultRegister(editor) ?? '"');
}
