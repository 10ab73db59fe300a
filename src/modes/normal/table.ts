/** The declared keys of each mode, arranged for looking them up one key at a time. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyAt, parseKeys } from "../../text/keys.ts";
import { type KeyBinding, keyBindings, type KeyMode } from "./key.ts";

export interface KeyEntry {
  readonly binding: KeyBinding;
  /** As the record writes the keys. */
  readonly notation: string;
  /** As they are typed. */
  readonly keys: Bytes;
}

/** "prefix" says that more keys must follow. */
export type KeyTable = ReadonlyMap<Bytes, KeyEntry | "prefix">;

const DEFAULT_MODES: Readonly<Record<KeyBinding["role"], readonly KeyMode[]>> = {
  command: ["normal", "visual"],
  operator: ["normal", "visual"],
  motion: ["normal", "visual", "operatorPending"],
  object: ["visual", "operatorPending"],
};

function buildTable(editor: Editor, mode: KeyMode): KeyTable {
  const table = new Map<Bytes, KeyEntry | "prefix">();
  for (const binding of keyBindings.all(editor)) {
    const { record, role } = binding;
    if (!(record.modes ?? DEFAULT_MODES[role]).includes(mode)) continue;
    for (const notation of typeof record.keys === "string" ? [record.keys] : record.keys) {
      const keys = parseKeys(notation);
      // A record that names its modes wins over one that is there by default.
      if (record.modes !== undefined || !table.has(keys)) table.set(keys, { binding, notation, keys });
      for (let end = keyAt(keys, 0).end; end < keys.length; end = keyAt(keys, end).end) {
        if (!table.has(keys.slice(0, end))) table.set(keys.slice(0, end), "prefix");
      }
    }
  }
  return table;
}

const tablesOf = slot((_: Editor): Partial<Record<KeyMode, KeyTable>> => ({}));

export function keyTable(editor: Editor, mode: KeyMode): KeyTable {
  const tables = tablesOf(editor);
  // Spelled out, because a property with a varying name is looked up slowly.
  if (mode === "normal") return tables.normal ??= buildTable(editor, mode);
  if (mode === "visual") return tables.visual ??= buildTable(editor, mode);
  return tables.operatorPending ??= buildTable(editor, mode);
}

/** For keys that stand for others, which are known to be declared. */
export function entryFor(editor: Editor, mode: KeyMode, keys: Bytes): KeyEntry {
  return keyTable(editor, mode).get(keys) as KeyEntry;
}
