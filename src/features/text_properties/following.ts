/** Keeps properties on their text while it changes. */
import type { Buffer } from "../../model/buffer.ts";
import type { Change } from "../../model/edit.ts";
import type { Entry, LineTable } from "../../text/line_table.ts";
import { isSameKind, remapProperties } from "./remap.ts";
import { type LineProperties, propertiesIn, propertiesOf, setProperties } from "./store.ts";

type Entries = Entry<LineProperties>[];

/** New lines in the middle of a property become part of it. */
function continuations({ buffer, line, added }: Change): Entries {
  const open = propertiesIn(buffer, line - 1).filter(({ ends }) => !ends);
  return Array.from({ length: open.length > 0 ? added : 0 }, (_, index) => {
    const length = buffer.line(line + index).length + 1;
    return [index, open.map((property) => ({ ...property, column: 0, length, starts: false }))];
  });
}

/** Makes a property that lost its first or last line start or end in what is left, on either side of a line break. */
function closeLooseEnds(buffer: Buffer, line: number): void {
  const [above, below] = [propertiesIn(buffer, line - 1), propertiesIn(buffer, line)];
  const [open, continued] = [above.filter(({ ends }) => !ends), below.filter(({ starts }) => !starts)];
  if (open.length + continued.length === 0) return;
  const ended = open.filter((head) => !continued.some((tail) => isSameKind(head, tail)));
  const started = continued.filter((tail) => !open.some((head) => isSameKind(head, tail)));
  setProperties(buffer, line - 1, above.map((piece) => ended.includes(piece) ? { ...piece, ends: true } : piece));
  setProperties(buffer, line, below.map((piece) => started.includes(piece) ? { ...piece, starts: true } : piece));
}

/** The line lost its tail to the one after it, which was added just before. */
function followSplit(table: LineTable<LineProperties>, change: Change, from: number, to: number): void {
  const { buffer, line, before } = change;
  const after = buffer.text.lines(line, line + 1);
  const kept = after[0].length;
  const splices = [{ column: kept, removed: from - kept, added: 0 }, { column: from, removed: 0, added: to + 1 }];
  table.replace(line, 2, 2, remapProperties(table.slice(line, 1), [before.line(line)], after, splices));
}

function survivors(table: LineTable<LineProperties>, change: Change): Entries {
  const { buffer, line, removed, added, before, edit } = change;
  if (edit.attached !== undefined) return edit.attached as Entries;
  if (removed === 0) return continuations(change);
  const splices = edit.splices ?? (edit.splice && [edit.splice]);
  const isRewritten = edit.isUnrelated || buffer.isEmpty || added === 0 || (!splices && removed > 1 && added > 1);
  const old = isRewritten ? [] : table.slice(line, removed);
  if (old.length === 0) return old;
  return remapProperties(
    old,
    before.lines(line, line + removed - 1),
    buffer.text.lines(line, line + added - 1),
    splices,
  );
}

export function followChange(change: Change): void {
  const { buffer, line, removed, added, edit } = change;
  const { table } = propertiesOf(buffer);
  if (table === undefined) return;
  if (edit.movedTail) return followSplit(table, change, edit.movedTail.from, edit.movedTail.to);
  table.replace(line, removed, added, survivors(table, change));
  if (added === 0 && edit.attached === undefined) closeLooseEnds(buffer, line);
}
