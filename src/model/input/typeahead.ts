/** Putting keys where they will be read, and asking about them. */
import type { Bytes } from "../../text/bytes.ts";
import { escapeKeys, escapeText, KEYS } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import type { Remap } from "./queue.ts";
import { inputOf, STUFFED, Typeahead } from "./state.ts";

/** Delivers decoded keys from the terminal. `arrive` is called just before the first of them is looked at. */
export function typeKeys(editor: Editor, keys: Bytes, arrive?: () => void): void {
  inputOf(editor).typeahead.queue.append(keys, { remap: "all", typed: true, decoded: true, arrive });
}

export interface FeedOptions {
  /** The default is "all". */
  readonly remap?: Remap;
  /** Put them before the keys that are waiting, as `@` does. */
  readonly insert?: boolean;
  readonly typed?: boolean;
  readonly silent?: boolean;
}

export function feedKeys(editor: Editor, keys: Bytes, options: FeedOptions = {}): void {
  const { remap = "all", insert = false, typed = false, silent = false } = options;
  const { queue } = inputOf(editor).typeahead;
  if (insert) queue.prepend(keys, { remap, typed, silent });
  else queue.append(keys, { remap, typed, silent });
}

/** Queues keys ahead of all typeahead, unmapped. Keys stuffed one after the other stay in order. */
export function stuffKeys(editor: Editor, keys: Bytes): void {
  inputOf(editor).typeahead.freshlyStuffed += keys;
}

/** Stuffs text to be inserted. With `literally`, control characters other than a tab are not commands. */
export function stuffText(editor: Editor, text: Bytes, literally = false): void {
  stuffKeys(editor, literally ? escapeText(text.replace(/[\0-\x08\x0a-\x1f\x7f]/g, "\x16$&")) : escapeKeys(text));
}

/** Gives the last key back, or another in its place, so that it is read next. It is not mapped again. */
export function unreadKey(editor: Editor, key: Bytes): void {
  const { typeahead, last } = inputOf(editor);
  typeahead.unread.push({ key, modifiers: key === last.key ? last.modifiers : 0, source: last.source });
}

/** Gives the last key back so that it is mapped anew, in whatever mode reads it next. It is recorded only once. */
export function retypeKey(editor: Editor, keys: Bytes): void {
  const { typeahead, last, recording } = inputOf(editor);
  if (recording && last.source.typed) recording.keys = recording.keys.slice(0, recording.lengthBeforeLastKey);
  typeahead.queue.prepend(keys, { ...last.source, decoded: true });
}

/** Reads keys from the text of a file before anything else that is typed. */
export function pushKeyScript(editor: Editor, text: Bytes): void {
  inputOf(editor).typeahead.scripts.push({ text: text.replaceAll("\0", KEYS.nul), index: 0 });
}

export function isReadingKeyScript(editor: Editor): boolean {
  return inputOf(editor).typeahead.scripts.length > 0;
}

/** After a failure the rest of a mapping, macro or `.` is dropped. "all" drops what was typed, too. */
export function flushTypeahead(editor: Editor, extent: "untyped" | "all" = "untyped"): void {
  const { typeahead } = inputOf(editor);
  typeahead.freshlyStuffed = "";
  typeahead.stuffed.clear();
  if (extent === "all") typeahead.queue.clear();
  else typeahead.queue.dropUntyped();
}

export function hasStuffedKeys(editor: Editor): boolean {
  const { typeahead } = inputOf(editor);
  return typeahead.freshlyStuffed !== "" || !typeahead.stuffed.isEmpty;
}

/** Whether a mapping, macro, `:normal` or `.` has keys left. */
export function hasUntypedKeys(editor: Editor): boolean {
  const { typeahead } = inputOf(editor);
  return hasStuffedKeys(editor) || typeahead.queue.hasUntyped || typeahead.unread.some(({ source }) => !source.typed);
}

/** Whether any key is waiting. The terminal is not asked. */
export function hasTypeahead(editor: Editor): boolean {
  const { typeahead } = inputOf(editor);
  return hasStuffedKeys(editor) || !typeahead.queue.isEmpty || typeahead.unread.length > 0;
}

export function keyWasTyped(editor: Editor): boolean {
  return inputOf(editor).last.source.typed;
}

export function keyWasStuffed(editor: Editor): boolean {
  return inputOf(editor).last.source === STUFFED;
}

/** Whether the last key came from a `<silent>` mapping. */
export function keyWasSilent(editor: Editor): boolean {
  return inputOf(editor).last.source.silent === true;
}

/** The modifiers held with the last key, other than those that are part of it. */
export function keyModifiers(editor: Editor): number {
  return inputOf(editor).last.modifiers;
}

/** Whether `:normal` or its like is running, so that no key will be waited for. */
export function isExecutingKeys(editor: Editor): boolean {
  return inputOf(editor).executing > 0;
}

/** Runs an action that must not change whether the command in progress counts as typed. */
export function preservingLastKey<Result>(editor: Editor, action: () => Result): Result {
  const input = inputOf(editor);
  const { last } = input;
  try {
    return action();
  } finally {
    input.last = last;
  }
}

/** Runs an action with no keys waiting, then brings them back. Keys typed meanwhile and not read come after them. */
export function withoutTypeahead<Result>(editor: Editor, action: () => Result): Result {
  const input = inputOf(editor);
  const saved = input.typeahead;
  input.typeahead = new Typeahead();
  try {
    return action();
  } finally {
    restoreTypeahead(editor, saved);
  }
}

export function restoreTypeahead(editor: Editor, saved: Typeahead): void {
  const input = inputOf(editor);
  const { queue } = input.typeahead;
  input.typeahead = saved;
  while (!queue.isEmpty) {
    const source = queue.source!;
    const keys = queue.peek(Infinity, (other) => other === source);
    if (source.typed && source.decoded) saved.queue.append(keys, source);
    queue.drop(keys.length);
  }
}

/** Runs an action in which a command that runs out of keys is ended, as by `<Esc>`. */
export function withoutWaiting<Result>(editor: Editor, action: () => Result): Result {
  const input = inputOf(editor);
  input.executing++;
  try {
    return action();
  } finally {
    input.executing--;
  }
}

/** For `:normal`: the action sees only these keys, and should run commands while {@link hasUntypedKeys}. */
export function withTypeahead<Result>(
  editor: Editor,
  keys: Bytes,
  remap: boolean | Remap,
  action: () => Result,
): Result {
  const input = inputOf(editor);
  const { executingRegister, typeahead } = input;
  input.typeahead = new Typeahead();
  input.typeahead.isScripted = true;
  feedKeys(editor, keys, { remap: remap === true ? "all" : remap === false ? "none" : remap, insert: true });
  try {
    return withoutWaiting(editor, action);
  } finally {
    restoreTypeahead(editor, typeahead);
    input.executingRegister = executingRegister;
  }
}
