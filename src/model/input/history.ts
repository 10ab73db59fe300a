/** What was typed on command lines. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { undoClock } from "../undo/record.ts";

export const HISTORY_KINDS = ["cmd", "search", "expr", "input", "debug"] as const;
export type HistoryKind = typeof HISTORY_KINDS[number];

export interface HistoryEntry {
  /** Stays with the entry until it is used again. */
  readonly number: number;
  readonly text: Bytes;
  /** The character that ended a search pattern. */
  readonly separator: Bytes | undefined;
  /** In seconds since 1970. */
  readonly time: number;
}

export interface History {
  /** Oldest first. */
  entries: HistoryEntry[];
  lastNumber: number;
}

const historiesOf = slot((_: Editor) => new Map<HistoryKind, History>());

export function historyOf(editor: Editor, kind: HistoryKind): History {
  const histories = historiesOf(editor);
  if (!histories.has(kind)) histories.set(kind, { entries: [], lastNumber: 0 });
  const history = histories.get(kind)!;
  const excess = history.entries.length - editor.options.history;
  if (excess > 0) history.entries.splice(0, excess);
  return history;
}

/** Makes a text the newest entry. Under `:keeppatterns` the search history is left alone. */
export function addHistory(editor: Editor, kind: HistoryKind, text: Bytes, separator?: Bytes): void {
  if (editor.options.history === 0 || (kind === "search" && editor.modifiers.keeppatterns)) return;
  const history = historyOf(editor, kind);
  const old = history.entries.findLastIndex((entry) => entry.text === text && entry.separator === separator);
  if (old >= 0) history.entries.splice(old, 1);
  history.entries.push({ number: ++history.lastNumber, text, separator, time: undoClock(editor) });
}
