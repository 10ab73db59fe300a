/** The keys that `.` replays. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeText } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { EditorAction } from "./ports.ts";
import { inputOf, type ScriptContext } from "./state.ts";
import { stuffKeys } from "./typeahead.ts";

export interface RedoStart {
  readonly register?: Bytes;
  /** 0 or undefined for none. */
  readonly count?: number;
  /** The command, as a sequence of keys. */
  readonly keys: Bytes;
  /** Called before the keys are replayed, for example to select as much as was selected. */
  readonly prepare?: EditorAction;
}

export interface Redo extends RedoStart {
  keys: Bytes;
  /** For a `<ScriptCmd>` among the keys. */
  readonly scriptContext: ScriptContext | undefined;
}

interface RedoState {
  current?: Redo;
  /** What `CTRL-O .` repeats, since the insertion in progress is the current one. */
  previous?: Redo;
  /** While an insertion is repeated for its count, nothing is added. */
  frozen: boolean;
  /** The keys of the last insertion, without the one that ended it: the `.` register. */
  lastInsertion?: Bytes;
}

export const redoOf = slot((_: Editor): RedoState => ({ frozen: false }));

export function startRedo(editor: Editor, start: RedoStart): void {
  const state = redoOf(editor);
  if (state.frozen) return;
  state.previous = state.current;
  state.current = { ...start, scriptContext: inputOf(editor).scriptContext };
}

export function appendRedo(editor: Editor, keys: Bytes): void {
  const { current, frozen } = redoOf(editor);
  if (current && !frozen) current.keys += keys;
}

/** Appends text so that Insert mode or the command line takes it back literally. */
export function appendRedoText(editor: Editor, text: Bytes): void {
  const quoted = text.replace(/[\0-\x1f\x7f]|\^$/g, "\x16$&").replace(/0$/, "\x16048");
  appendRedo(editor, escapeText(quoted));
}

/** The command that was begun failed: `.` repeats the one before it. */
export function cancelRedo(editor: Editor): void {
  const state = redoOf(editor);
  if (state.frozen) return;
  state.current = state.previous;
  state.previous = undefined;
}

/** Stuffs the last change. A count replaces the one that it had. False if there is none. */
export function replayRedo(editor: Editor, count = 0, which: "current" | "previous" = "current"): boolean {
  const redo = redoOf(editor)[which];
  if (!redo) return false;
  const register = redo.register?.replace(/^[1-8]$/, (digit) => String(Number(digit) + 1));
  const prefix = register ? '"' + escapeText(register) + (register === "=" ? "\r" : "") : "";
  inputOf(editor).scriptContext = redo.scriptContext;
  redo.prepare?.(editor);
  stuffKeys(editor, prefix + (count || redo.count || "") + redo.keys);
  return true;
}

/** For functions and autocommands: whatever they change, `.` afterwards repeats what it did before. */
export function preservingRedo<Result>(editor: Editor, action: () => Result): Result {
  const state = redoOf(editor);
  const { current, previous } = state;
  const keys = current?.keys ?? "";
  try {
    return action();
  } finally {
    if (current) current.keys = keys;
    state.current = current;
    state.previous = previous;
  }
}

/** For `r`, whose character counts as inserted text. */
export function setLastInsertion(editor: Editor, keys: Bytes): void {
  redoOf(editor).lastInsertion = keys;
}

/** Stuffs the last insertion for Insert mode to type again. A last `0` or `^` must not pair with a later CTRL-D. */
export function stuffLastInsertion(editor: Editor, count = 1): void {
  const { lastInsertion } = redoOf(editor);
  if (lastInsertion === undefined) throw vimError("E29");
  const risky = lastInsertion.endsWith("0") || lastInsertion.endsWith("^");
  const quoted = lastInsertion.slice(0, -1) + (lastInsertion.endsWith("0") ? "\x16048" : "\x16^");
  stuffKeys(editor, (risky && !/\x16\d{0,2}.$/s.test(lastInsertion) ? quoted : lastInsertion).repeat(count));
}
