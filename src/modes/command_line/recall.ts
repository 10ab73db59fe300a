/** Going through the history from the command line. */
import type { Editor } from "../../model/editor.ts";
import { type HistoryEntry, historyOf } from "../../model/input/history.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { CommandLine } from "./state.ts";

const recallOf = slot((_: CommandLine) => ({
  /** Into the entries; undefined while the line is a new one. */
  index: undefined as number | undefined,
  /** What stood before the cursor when recalling began. */
  prefix: undefined as Bytes | undefined,
}));

/** Any other key makes the next recall look for the text as it is then. */
export function forgetPrefix(line: CommandLine): void {
  recallOf(line).prefix = undefined;
}

/** A search that was typed with the other delimiter gets this one's, in its offset too. */
function withDelimiter({ text, separator }: HistoryEntry, delimiter: Bytes): Bytes {
  if (separator === delimiter) return text;
  return text.replace(
    /\\.|[/?]/gs,
    (piece) => piece === separator ? delimiter : piece === delimiter ? "\\" + piece : piece,
  );
}

/** False if there is no such entry. */
export function recall(editor: Editor, line: CommandLine, step: 1 | -1, matchesPrefix: boolean): boolean {
  if (!line.history) return false;
  const { entries } = historyOf(editor, line.history);
  const state = recallOf(line);
  const prefix = state.prefix ??= line.beforeCursor;
  let index = Math.min(state.index ?? entries.length, entries.length) + step;
  while (entries[index] && matchesPrefix && !entries[index].text.startsWith(prefix)) index += step;
  if (index < 0 || index > entries.length) return false;
  const entry = entries[index];
  state.index = entry ? index : undefined;
  line.setText(!entry ? prefix : line.isSearch ? withDelimiter(entry, line.kind) : entry.text);
  return true;
}
