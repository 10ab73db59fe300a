/** Quickfix and location lists. The editor has one stack of lists, and each window may have one of its own. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import type { Pinned, PinnedList } from "../../model/marks/pinned.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import type { Funcref, Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

export class Entry {
  /** 0 for none. A number, since the buffer may be wiped out. */
  bufferNumber = 0;
  module: Bytes = "";
  /** Once lines of its buffer have come or gone, this keeps up with them. */
  anchor: Pinned["anchor"] = { line: 0 };
  endLine = 0;
  /** From 1; 0 for none. */
  column = 0;
  endColumn = 0;
  /** `column` counts screen cells. */
  isScreenColumn = false;
  errorNumber = 0;
  pattern: Bytes = "";
  text: Bytes = "";
  /** One letter, empty, or {@link HELP_TYPE}. */
  type: Bytes = "";
  valid = true;
  /** Its line was deleted. */
  gone = false;

  get line(): number {
    return this.anchor.line;
  }

  set line(line: number) {
    this.anchor = { line };
  }
}

/** Marks what `:helpgrep` found. */
export const HELP_TYPE = "\x01";
const MOST_LISTS = 10;

export function blankEntry(fields: Partial<Entry> = {}): Entry {
  return Object.assign(new Entry(), fields);
}

/** What reading a compiler's output has to remember from one line to the next, also across `:caddexpr`. */
export interface ReadingState {
  directories: Bytes[];
  files: Bytes[];
  message: "none" | "open" | "ignored";
}

export class ErrorList {
  entries: Entry[] = [];
  /** From 1; 0 while the list is empty. */
  index = 0;
  changedTick = 0;
  context: Value | undefined;
  textFunction: Funcref | undefined;
  reading: ReadingState = { directories: [], files: [], message: "none" };

  constructor(readonly id: number, public title: Bytes) {}

  get current(): Entry | undefined {
    return this.entries[this.index - 1];
  }

  /** In a list without valid entries, moving about stops at every entry. */
  get hasValid(): boolean {
    return this.entries.some(({ valid }) => valid);
  }

  /** After entries were added: an empty list starts at its first valid entry. */
  settleIndex(): void {
    if (this.index === 0 && this.entries.length > 0) {
      this.index = Math.max(
        1,
        this.entries.findIndex(({ valid }) => valid) + 1,
      );
    }
  }

  clear(): void {
    this.entries = [];
    this.index = 0;
    this.reading = { directories: [], files: [], message: "none" };
  }
}

export class ListStack {
  lists: ErrorList[] = [];
  /** From 0. */
  position = 0;
  /** The buffer that shows it, kept for the next time its window opens. */
  buffer: Buffer | undefined;

  constructor(readonly isLocal: boolean) {}

  get current(): ErrorList | undefined {
    return this.lists[this.position];
  }
}

const stateOf = slot((_: Editor) => ({ stack: new ListStack(false), lastId: 0 }));

/** `own` is the window's location list; `shown` is the one that a location list window displays. */
export const locationsOf = slot((_: Window): { own?: ListStack; shown?: ListStack } => ({}));

interface Mention {
  /** Some entry has named the buffer. Edits elsewhere need not look through the lists. */
  isMentioned: boolean;
  holdsList: boolean;
  /** Its entries by line, from the first edit until there are new ones. */
  entries?: PinnedList<Entry>;
}

export const mentionOf = slot((_: Buffer): Mention => ({ isMentioned: false, holdsList: false }));

/** To be called for each new entry in a buffer. */
export function mention(buffer: Buffer): void {
  const state = mentionOf(buffer);
  state.isMentioned = true;
  state.entries = undefined;
}

export function quickfixStack(editor: Editor): ListStack {
  return stateOf(editor).stack;
}

export function isListWindow({ buffer }: Window): boolean {
  return buffer.options.buftype === "quickfix";
}

export function locationStack(window: Window): ListStack | undefined {
  const { own, shown } = locationsOf(window);
  return (isListWindow(window) ? shown : undefined) ?? own;
}

export function ensureLocationStack(window: Window): ListStack {
  return locationStack(window) ?? (locationsOf(window).own = new ListStack(true));
}

export function requireStack(editor: Editor, isLocal: boolean): ListStack {
  const stack = isLocal ? locationStack(editor.window) : quickfixStack(editor);
  if (stack === undefined) throw vimError("E776");
  return stack;
}

export function requireEntries({ current }: ListStack): ErrorList {
  if (current === undefined || current.entries.length === 0) throw vimError("E42");
  return current;
}

function nextListId(editor: Editor): number {
  return ++stateOf(editor).lastId;
}

/** Lists newer than the current one go, and so does the oldest when the stack is full. */
export function pushList(editor: Editor, stack: ListStack, title: Bytes): ErrorList {
  const list = new ErrorList(nextListId(editor), title);
  stack.lists = [...stack.lists.slice(0, stack.position + 1), list].slice(-MOST_LISTS);
  stack.position = stack.lists.length - 1;
  return list;
}

export function copyStack(editor: Editor, { lists, position }: ListStack): ListStack {
  const copy = (list: ErrorList) => {
    const { context, textFunction } = list;
    const index = list.hasValid ? list.index : Math.min(list.index, 1);
    const entries = list.entries.map((entry) => blankEntry(entry));
    return Object.assign(new ErrorList(nextListId(editor), list.title), { entries, index, context, textFunction });
  };
  for (const buffer of editor.buffers) mentionOf(buffer).entries = undefined;
  return Object.assign(new ListStack(true), { lists: lists.map(copy), position });
}

/** An autocommand may have freed or replaced the list that a command was working on. */
export function checkStillThere(stack: ListStack, list: ErrorList, entry?: Entry): void {
  const isThere = stack.lists.includes(list) && (entry === undefined || list.entries.includes(entry));
  if (!isThere) throw vimError(stack.isLocal ? "E926" : "E925");
}
