/** How features declare keys for Insert mode, and take part in its loop. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { type Declaration, hook, port, Registry } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";

/**
 * How a key ends the mode. "escape" repeats the insertion for its count first, and "stop" does not. "stay" leaves the
 * cursor where it is. The others are for one Normal mode command.
 */
export type Exit = "escape" | "stop" | "interrupt" | "stay" | "oneCommand" | "oneCommandInPlace";

export interface InsertKey {
  /** In key notation. */
  readonly keys: string | readonly string[];
  /** With this it takes the key only where it holds, and comes before records without. */
  readonly when?: (editor: Editor) => boolean;
  readonly help: string;
  /** "type" lets the key be inserted as text after all. */
  readonly run: (editor: Editor, key: Bytes) => Exit | "type" | void;
}

export const insertKeys = new Registry<InsertKey>();

export function insertKey(record: InsertKey): Declaration {
  return insertKeys.declare(record);
}

const tableOf = slot((editor: Editor) => {
  const table = new Map<Bytes, InsertKey[]>();
  for (const record of insertKeys.all(editor).toSorted((a, b) => Number(!a.when) - Number(!b.when))) {
    for (const key of [record.keys].flat().map((notation) => parseKeys(notation))) {
      table.set(key, [...table.get(key) ?? [], record]);
    }
  }
  return table;
});

export function findInsertKey(editor: Editor, key: Bytes): InsertKey | undefined {
  return tableOf(editor).get(key)?.find(({ when }) => when?.(editor) ?? true);
}

/** Before each key is read: the time for a prompt buffer to put the cursor after its prompt. */
export const willReadInsertKey = hook();
/** Insert mode has run out of keys and is about to wait: the time for 'scrollbind', WinScrolled and the like. */
export const willAwaitInsertKey = hook();
/** Insert mode begins or ends: whatever is left of a completion goes. */
export const didCrossInsertMode = hook();

/** Offers a key to completion first. Gives the key that Insert mode is still to handle, if any. */
export const offerToCompletion = port<[key: Bytes], Bytes | undefined>((_editor, key) => key);
/** Whether completion needs a key that starts with this byte, so that it is not mapped. */
export const isCompletionKey = port<[byte: Bytes], boolean>(() => false);
/** Whether a completion function is running or a completion in progress, so that Insert mode cannot be entered again. */
export const isCompletionBusy = port<[], boolean>(() => false);
