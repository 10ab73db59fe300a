/**
 * Reading keys. They come, in this order, from keys given back, stuffed keys, the typeahead (where mappings apply),
 * a file of keys, and the terminal.
 */
import type { EarlyEcho } from "../../host/host.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keypadCharacter, MODIFIER_PREFIX, usualCode } from "../../text/key_codes.ts";
import { keyAt, KEYS } from "../../text/keys.ts";
import { characterAt, encodeCodePoint, sequenceLength } from "../../text/utf8.ts";
import type { Editor } from "../editor.ts";
import { checkInterrupt, waitForEvent } from "../event_loop/mod.ts";
import { hasListeners } from "../events/mod.ts";
import { readPastedText } from "./characters.ts";
import { currentMapMode, startsMapping } from "./mappings.ts";
import { decodeTerminalCode, didIdle, filtersKeys, interceptKey, willWaitForKey } from "./ports.ts";
import type { KeyQueue } from "./queue.ts";
import { consumeTypeahead } from "./recording.ts";
import { type MappingRules, reportRecursiveMapping, resolveFront } from "./resolve.ts";
import { inputOf, type ReadKey, STUFFED, type Typeahead, TYPED } from "./state.ts";

export interface ReadOptions extends MappingRules {
  /** The mode is at rest: give `KEYS.cursorHold` if nothing is typed for 'updatetime' and CursorHold has listeners. */
  readonly hold?: boolean;
  /** Called before blocking, for what was put off because keys seemed to be waiting. */
  readonly beforeWait?: () => void;
  /** Called before each wait for the first byte of a key, once the screen is up to date. */
  readonly prepareEcho?: (editor: Editor) => EarlyEcho | undefined;
}

/** Room for a modifier prefix and an escaped character. */
const LONGEST_KEY = 24;

/** Waits for one key or character, after mappings. Its modifiers are in `keyModifiers`. */
export function readKey(editor: Editor, options: ReadOptions = {}): Bytes {
  const input = inputOf(editor);
  for (;;) {
    if (input.recording) input.recording.lengthBeforeLastKey = input.recording.keys.length;
    if (input.executingRegister && !input.typeahead.queue.hasUntyped && !hasStuffed(input.typeahead)) {
      input.executingRegister = undefined;
    }
    input.ranOut = false;
    const { key, modifiers } = input.last = nextKey(editor, options, true)!;
    if (key !== KEYS.cursorHold && key !== KEYS.ignore) input.held = false;
    if (input.last.source !== STUFFED) input.causeWasTyped = input.last.source.typed;
    // A register may end in a mapping that gives no key.
    if (input.last.source.typed) input.executingRegister = undefined;
    else checkInterrupt(editor);
    if (input.ranOut || !interceptKey(editor, key, modifiers)) return key;
    if (options.hold) return KEYS.ignore;
  }
}

/** Like {@link readKey}, but passes over the keys that stand for no key press. Of a paste it takes one character. */
export function readPlainKey(editor: Editor, options: ReadOptions = { mappings: "none" }): Bytes {
  for (;;) {
    const key = readKey(editor, options);
    if (key === KEYS.pasteStart && !options.raw) return characterAt(readPastedText(editor), 0) || KEYS.escape;
    if (key !== KEYS.ignore && key !== KEYS.nop && key !== KEYS.mouseMove) return key;
  }
}

/** The key that {@link readKey} would give without waiting, if any. With `poll` the terminal is asked, too. */
export function peekKey(editor: Editor, options: ReadOptions & { readonly poll?: boolean } = {}): Bytes | undefined {
  const input = inputOf(editor);
  if (options.poll && input.executing === 0 && input.typeahead.queue.isEmpty) waitForEvent(editor, 0);
  return nextKey(editor, options, false)?.key;
}

/** Takes the waiting keys that `run` matches from their start, as far as no mapping could begin among them. */
export function takeUnmappedRun(editor: Editor, run: RegExp, limit: number): Bytes {
  const { unread, freshlyStuffed, stuffed, queue, scripts } = inputOf(editor).typeahead;
  if (unread.length > 0 || freshlyStuffed !== "" || editor.options.pastetoggle !== "" || filtersKeys(editor)) return "";
  const script = stuffed.isEmpty && queue.isEmpty ? scripts.at(-1) : undefined;
  if (script) {
    const keys = run.exec(script.text.slice(script.index, script.index + limit))?.[0] ?? "";
    script.index += keys.length;
    queue.append(keys, { ...TYPED, decoded: true });
  }
  const source = stuffed.isEmpty ? queue : stuffed;
  const first = source.source;
  let keys = run.exec(source.peek(limit, (other) => other === first))?.[0] ?? "";
  if (first?.remap === "all" || first?.remap === "script") {
    let length = 0;
    while (length < keys.length && !startsMapping(editor, keys[length])) length++;
    keys = keys.slice(0, length);
  }
  if (source === stuffed) stuffed.drop(keys.length);
  else consumeTypeahead(editor, keys.length);
  return keys;
}

function hasStuffed(typeahead: Typeahead): boolean {
  return typeahead.freshlyStuffed !== "" || !typeahead.stuffed.isEmpty;
}

function nextKey(editor: Editor, options: ReadOptions, take: boolean): ReadKey | undefined {
  const input = inputOf(editor);
  let depth = 0;
  let timedOut = false;
  for (;;) {
    const { typeahead } = input;
    const unmapped = nextUnmappedKey(typeahead, take);
    if (unmapped) return unmapped;
    const { queue } = typeahead;
    const resolution = queue.isEmpty ? "empty" : resolveFront(editor, options, timedOut);
    if (resolution === "key" && (timedOut || !isIncomplete(queue))) return frontKey(editor, queue, take);
    if (resolution === "mapped" && ++depth >= editor.options.maxmapdepth) {
      reportRecursiveMapping(editor);
      depth = 0;
      if (take) return { key: KEYS.ignore, modifiers: 0, source: STUFFED };
    }

    if (resolution === "mapped" || resolution === "changed") continue;
    if (input.executing > 0 && resolution !== "empty") timedOut = true;
    else if (input.executing > 0) return take ? keyForRunningOut(editor) : undefined;
    else if (readFromScript(editor, typeahead)) continue;
    else if (!take) return undefined;
    else if (resolution !== "empty") timedOut = !waitForRestOfMapping(editor, queue, options);
    else if (waitForFirstKey(editor, options) === "held") return { key: KEYS.cursorHold, modifiers: 0, source: TYPED };
    else [depth, timedOut] = [0, false];
  }
}

function nextUnmappedKey(typeahead: Typeahead, take: boolean): ReadKey | undefined {
  const { unread, stuffed } = typeahead;
  if (unread.length > 0) return take ? unread.pop() : unread.at(-1);
  if (typeahead.freshlyStuffed !== "") {
    stuffed.prepend(typeahead.freshlyStuffed, STUFFED);
    typeahead.freshlyStuffed = "";
  }
  if (stuffed.isEmpty) return undefined;
  const { key, modifiers, end } = firstKeyOf(stuffed);
  if (take) stuffed.drop(end);
  return { key, modifiers, source: STUFFED };
}

function firstKeyOf(queue: KeyQueue): ReturnType<typeof keyAt> {
  const byte = queue.firstByte;
  if (byte < "\x80") return { key: byte, modifiers: 0, end: 1 };
  const found = keyAt(queue.peek(LONGEST_KEY), 0);
  // A lead byte without its followers counts as a Latin-1 character.
  return found.key.length === 1 && found.key >= "\xc0"
    ? { ...found, key: encodeCodePoint(found.key.charCodeAt(0)) }
    : found;
}

/** Only the first bytes of a key have come. */
function isIncomplete(queue: KeyQueue): boolean {
  if (queue.firstByte < "\x80") return false;
  const bytes = queue.peek(LONGEST_KEY);
  if (bytes.startsWith(MODIFIER_PREFIX)) return bytes.length < 4;
  return bytes.length < (bytes[0] === "\x80" ? 3 : sequenceLength(bytes.charCodeAt(0)));
}

function frontKey(editor: Editor, queue: KeyQueue, take: boolean): ReadKey {
  const source = queue.source!;
  const { key, modifiers, end } = firstKeyOf(queue);
  if (take) consumeTypeahead(editor, end);
  return {
    key: (key.length === 3 && key[0] === "\x80" && (keypadCharacter(key) ?? usualCode(key))) || key,
    modifiers,
    source,
  };
}

/** The key that ends whatever `:normal` left unfinished. */
function keyForRunningOut(editor: Editor): ReadKey {
  const input = inputOf(editor);
  const mode = currentMapMode(editor);
  const closesWindow = editor.commandWindow !== undefined && input.last.source === RAN_OUT;
  input.ranOut = true;
  let key: Bytes = KEYS.escape;
  if (mode === "i" && editor.options.insertmode) key = "\x0c";
  else if (mode === "t") key = KEYS.ignore;
  else if (mode === "c" || (closesWindow && input.last.key === KEYS.escape)) key = KEYS.interrupt;
  return { key, modifiers: 0, source: RAN_OUT };
}

const RAN_OUT = { remap: "none", typed: false } as const;

/** One key at a time, so that an error drops no more of the file than it would of typing. */
function readFromScript(editor: Editor, { scripts, queue }: Typeahead): boolean {
  while (scripts.length > 0 && scripts.at(-1)!.index >= scripts.at(-1)!.text.length) scripts.pop();
  const script = scripts.at(-1);
  if (!script) return false;
  const ahead = script.text.slice(script.index, script.index + LONGEST_KEY);
  const code = ahead[0] === KEYS.escape && (editor.options.esckeys || currentMapMode(editor) !== "i")
    ? decodeTerminalCode(editor, ahead)
    : undefined;
  const length = code?.length ?? keyAt(ahead, 0).end;
  script.index += length;
  queue.append(code?.keys ?? ahead.slice(0, length), { ...TYPED, decoded: true });
  return true;
}

/** Blocks until the typeahead changes. False if the time ran out first. */
function waitForTypeahead(editor: Editor, timeout: number, prepareEcho?: ReadOptions["prepareEcho"]): boolean {
  const input = inputOf(editor);
  const { typeahead } = input;
  const { changes } = typeahead.queue;
  const deadline = editor.host.now() + timeout;
  input.waiting++;
  try {
    do {
      willWaitForKey(editor);
      if (typeahead.queue.changes !== changes) return true;
      waitForEvent(editor, Math.max(0, deadline - editor.host.now()), prepareEcho?.(editor));
      if (typeahead.queue.changes !== changes || input.typeahead !== typeahead || hasStuffed(typeahead)) return true;
    } while (editor.host.now() < deadline);
    return false;
  } finally {
    input.waiting--;
  }
}

function waitForRestOfMapping(editor: Editor, queue: KeyQueue, { beforeWait }: ReadOptions): boolean {
  beforeWait?.();
  const input = inputOf(editor);
  const { timeout, timeoutlen } = editor.options;
  input.partialKeys = queue.peek(LONGEST_KEY * 4);
  try {
    return waitForTypeahead(editor, timeout ? timeoutlen : Infinity);
  } finally {
    input.partialKeys = "";
  }
}

function waitForFirstKey(editor: Editor, { hold, beforeWait, prepareEcho }: ReadOptions): "held" | "changed" {
  const input = inputOf(editor);
  beforeWait?.();
  if (!input.held) {
    if (waitForTypeahead(editor, editor.options.updatetime, prepareEcho)) return "changed";
    const event = currentMapMode(editor) === "i" ? "CursorHoldI" : "CursorHold";
    didIdle(editor);
    if (hold && !input.recording && !editor.selection && hasListeners(editor, event)) {
      input.held = true;
      return "held";
    }
  }
  waitForTypeahead(editor, Infinity, prepareEcho);
  return "changed";
}
