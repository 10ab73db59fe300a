/**
 * Carries the properties of some lines over to the lines that replace them. Both texts are taken as one string with line
 * feeds in it, so that joining and splitting are splices like any other. Where a splice both removes and adds, the new
 * bytes overwrite the old and properties stay put; only the difference is inserted or deleted, at its end.
 */
import type { Splice } from "../../model/edit.ts";
import { bisect } from "../../text/bisect.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Entry } from "../../text/line_table.ts";
import type { LineProperties, Property } from "./store.ts";

/** The one splice that explains a change, for an edit that does not tell. */
function inferSplice(before: Bytes, after: Bytes): Splice {
  const limit = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < limit && before[head] === after[head]) head++;
  while (head + tail < limit && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { column: head, removed: before.length - head - tail, added: after.length - head - tail };
}

/** The index of the last number that is at most `value`, or -1. */
function lastAtMost(sorted: readonly number[], value: number): number {
  return bisect(0, sorted.length, (index) => sorted[index] <= value) - 1;
}

/** Where each line starts, and where one more would. */
function lineStarts(lines: readonly Bytes[]): number[] {
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1)! + line.length + 1);
  return starts;
}

class OffsetMap {
  readonly #oldColumns: number[];
  readonly #newColumns: number[];

  constructor(readonly splices: readonly Splice[], readonly after: Bytes) {
    let shift = 0;
    this.#oldColumns = splices.map(({ column }) => column);
    this.#newColumns = splices.map(({ column, removed, added }) =>
      column + (shift += added - removed) - added + removed
    );
  }

  /** `takesIn` says whether a property with this edge at `offset` takes in what is inserted right there. */
  map(offset: number, edge: "start" | "end", takesIn: boolean): number {
    const index = lastAtMost(this.#oldColumns, offset);
    if (index < 0) return offset;
    const { column, removed, added } = this.splices[index];
    const [start, depth] = [this.#newColumns[index], offset - column];
    if (depth < removed) return start + Math.min(depth, added);
    if (depth > 0) return start + added + depth - removed;
    const inserted = this.after.slice(start, start + added);
    const isIndent = (start === 0 || this.after[start - 1] === "\n") && /^[ \t]+$/.test(inserted);
    const isTakenIn = takesIn && !isIndent && !inserted.includes("\n");
    return isTakenIn === (edge === "end") ? start + added : start;
  }

  /** Whether the bytes on both sides of an offset went. */
  isInsideDeletion(offset: number): boolean {
    const splice = this.splices[lastAtMost(this.#oldColumns, offset)];
    return splice !== undefined && offset > splice.column + splice.added && offset < splice.column + splice.removed;
  }
}

/** Where a property now starts and ends; undefined if its text is gone. */
function mapExtent(offsets: OffsetMap, property: Property, offset: number): [number, number] | undefined {
  const { type: { includesStart, includesEnd }, length, starts, ends, virtual } = property;
  const staysAhead = includesStart || !starts || (length === 0 && includesEnd && !virtual);
  const start = offsets.map(offset, "start", staysAhead);
  if (length === 0 && offsets.isInsideDeletion(offset)) return undefined;
  if (virtual) return [start, start];
  const end = Math.max(start, offsets.map(offset + length, "end", includesEnd || !ends));
  const isSpent = end === start && length > 0 && starts && ends && !includesStart && !includesEnd;
  return isSpent ? undefined : [start, end];
}

/** The new lines' properties, as they are collected. */
class Collector {
  readonly #lines = new Map<number, Property[]>();
  readonly #starts: number[];

  constructor(readonly texts: readonly Bytes[]) {
    this.#starts = lineStarts(texts);
  }

  /** A piece that goes on from another in the same line becomes one with it. */
  add(line: number, piece: Property): void {
    if (!this.#lines.has(line)) this.#lines.set(line, []);
    const pieces = this.#lines.get(line)!;
    const index = piece.starts ? -1 : pieces.findLastIndex((head) => !head.ends && isSameKind(head, piece));
    if (index < 0) return void pieces.push(piece);
    const head = pieces[index];
    pieces[index] = { ...head, length: Math.max(0, piece.column + piece.length - head.column), ends: piece.ends };
  }

  /** As in Vim, the piece before a new line break does not count that break. */
  addExtent(property: Property, start: number, end: number): void {
    const lineOf = (offset: number) => Math.min(lastAtMost(this.#starts, offset), this.texts.length - 1);
    const last = lineOf(Math.max(start, end - 1));
    let first = lineOf(start);
    if (first < last && property.starts && start === this.#starts[first + 1] - 1) first++;
    for (let line = first; line <= last; line++) {
      const column = Math.max(0, start - this.#starts[line]);
      const length = (line === last ? end - this.#starts[line] : this.texts[line].length) - column;
      const [starts, ends] = [property.starts && line === first, property.ends && line === last];
      this.add(line, { ...property, column, length, starts, ends });
    }
  }

  entries(): Entry<LineProperties>[] {
    for (const pieces of this.#lines.values()) pieces.sort((a, b) => a.column === b.column ? 0 : a.column - b.column);
    return [...this.#lines].sort(([a], [b]) => a - b);
  }
}

export function isSameKind(a: Property, b: Property): boolean {
  return a.type === b.type && a.id === b.id;
}

/** Lines count from 0. The splices are in order, and their columns are offsets into the old text. */
export function remapProperties(
  entries: readonly Entry<LineProperties>[],
  before: readonly Bytes[],
  after: readonly Bytes[],
  splices: readonly Splice[] = [inferSplice(before.join("\n"), after.join("\n"))],
): Entry<LineProperties>[] {
  const offsets = new OffsetMap(splices, after.join("\n"));
  const oldStarts = lineStarts(before);
  const result = new Collector(after);
  const endLine = lastAtMost(lineStarts(after), offsets.map(oldStarts.at(-1)! - 1, "end", false));
  for (const [line, properties] of entries) {
    for (const property of properties) {
      if (property.column !== Infinity) {
        const extent = mapExtent(offsets, property, oldStarts[line] + property.column);
        if (extent) result.addExtent(property, ...extent);
      } else if (property.virtual!.placement === "above") {
        if (line === 0) result.add(0, property);
      } else if (line === before.length - 1) result.add(Math.min(endLine, after.length - 1), property);
    }
  }
  return result.entries();
}
