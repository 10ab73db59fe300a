import type { Context } from "../../script/context.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { KeyQueue, type KeySource } from "./queue.ts";

export type ScriptContext = Context;

export const TYPED: KeySource = { remap: "all", typed: true };
/** Keys that one command makes for another, as `.` does. They come before all others and are never mapped. */
export const STUFFED: KeySource = { remap: "none", typed: false, expanded: true, decoded: true };

export interface ReadKey {
  readonly key: Bytes;
  readonly modifiers: number;
  readonly source: KeySource;
}

/** Everything that waits to be read. `:normal` and inputsave() set it aside as a whole. */
export class Typeahead {
  /** It holds the keys of `:normal`, which pass by the filters of popup windows. */
  isScripted = false;
  readonly unread: ReadKey[] = [];
  /** Stuffed since the last read. It goes in front of what was stuffed before. */
  freshlyStuffed: Bytes = "";
  readonly stuffed: KeyQueue = new KeyQueue();
  readonly queue: KeyQueue = new KeyQueue();
  /** Files of keys, from `-s` and `:source!`. The last is read first. */
  scripts: { readonly text: Bytes; index: number }[] = [];
}

class InputState {
  typeahead: Typeahead = new Typeahead();
  readonly savedTypeahead: Typeahead[] = [];
  last: ReadKey = { key: "", modifiers: 0, source: { ...TYPED, typed: false } };
  /** The last key that was not stuffed was typed. */
  causeWasTyped = false;
  /** Above 0 in `:normal` and its like, where running out of keys ends the command instead of waiting. */
  executing = 0;
  /** The last key was made up because the keys ran out. */
  ranOut = false;
  /** Above 0 while an `<expr>` mapping is evaluated: `:normal` is refused. */
  normalLock = 0;
  /** Above 0 while the editor is blocked, waiting for a key. */
  waiting = 0;
  /** The keys that so far match only the start of a mapping, for 'showcmd'. */
  partialKeys: Bytes = "";
  /** CursorHold has fired, and no key has come since. */
  held = false;
  /** The terminal tells `<C-I>` from `<Tab>`, so a mapping of one does not apply to the other. */
  distinctKeys = false;
  /** That of the last mapping that holds `<ScriptCmd>`. */
  scriptContext: ScriptContext | undefined;
  recording: { readonly register: Bytes; keys: Bytes; lengthBeforeLastKey: number } | undefined;
  /** The register that `@` is running. */
  executingRegister: Bytes | undefined;
  /** Gets every typed key, for `-w`. */
  keyLog: ((keys: Bytes) => void) | undefined;
  /** The arrow keys were used in Insert mode, so the next typed key starts a new undo block. */
  movedInInsert = false;
  /** As `mode()` names it: "x" after CTRL-X, and "c" while there are matches. */
  completion: "x" | "c" | undefined;
  /** The `v`, `V` or CTRL-V that was typed after an operator. */
  forcedMotion: Bytes = "";
  /** The mode as ModeChanged last told it. */
  announcedMode = "n";
}

export const inputOf = slot((_: Editor) => new InputState());
