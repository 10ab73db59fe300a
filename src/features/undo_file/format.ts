/** An undo tree as records; `docs/recovery.md` describes the format. */
import { digest } from "../../host/compression.ts";
import type { Buffer } from "../../model/buffer.ts";
import { type Hunk, nodesBelow, type UndoNode, UndoTree } from "../../model/undo/tree.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { Rope, RopeBuilder } from "../../text/rope.ts";
import { countField, encodeRecord, type StoredRecord, textRecords } from "../recovery/records.ts";

export const UNDO_MAGIC = "Denim undo ";
export const UNDO_FIRST_LINE = `${UNDO_MAGIC}1\n`;

const COUNTERS = ["lastSequence", "currentSequence", "currentTime", "lastSave", "currentSave"] as const;

function textDigest({ text }: Buffer): string {
  return digest(text.parts());
}

const positionFields = ({ line, column, offset }: Position): number[] => [line, column, offset];

function positionFrom(value: unknown): Position {
  const [line = 1, column = 0, offset = 0] =
    Array.isArray(value) && value.every((each) => Number.isSafeInteger(each) && each >= 0) ? value : [];
  return at(Math.max(line, 1), column, offset);
}

export function* encodeTree(buffer: Buffer, tree: UndoTree): Generator<Bytes | Uint8Array> {
  const counters = Object.fromEntries(COUNTERS.map((name) => [name, tree[name]]));
  yield UNDO_FIRST_LINE +
    encodeRecord({ type: "header", digest: textDigest(buffer), current: tree.current.sequence, ...counters });
  for (const { sequence, parent, state, cursor, time, saveNumber, hunks } of nodesBelow(tree.root)) {
    const marks = [...state.marks ?? []].map(([name, position]) => [name, positionFields(position)]);
    const { modified, isEmpty } = state;
    yield encodeRecord({
      type: "node",
      sequence,
      parent: parent?.sequence,
      cursor: positionFields(cursor),
      time,
      saveNumber,
      modified,
      isEmpty,
      marks,
    });
    for (const { line, count, lines } of hunks) {
      yield* textRecords({ type: "lines" }, lines instanceof Rope ? lines : Rope.fromLines(lines));
      yield encodeRecord({ type: "hunk", line, count });
    }
  }
  yield encodeRecord({ type: "end" });
}

function decodeNode(record: StoredRecord, parent: UndoNode | undefined): UndoNode {
  const { fields } = record;
  const pairs = Array.isArray(fields.marks) ? fields.marks.filter((pair) => /^[a-z]$/.test(pair?.[0])) : [];
  const marks = new Map<string, Position>(pairs.map(([name, position]) => [name, positionFrom(position)]));
  const [sequence, time, saveNumber] = ["sequence", "time", "saveNumber"].map((name) => countField(record, name));
  const state = { modified: fields.modified === true, isEmpty: fields.isEmpty === true, marks, visual: undefined };
  return { sequence, parent, children: [], hunks: [], state, cursor: positionFrom(fields.cursor), time, saveNumber };
}

/** The line count after a node is applied, or NaN if one of its hunks does not fit. */
function applied(lineCount: number, hunks: readonly Hunk[]): number {
  return hunks.reduceRight((total, { line, count, lines }) => {
    const added = lines instanceof Rope ? lines.lineCount : lines.length;
    return line >= 1 && line + count <= total + 1 ? Math.max(1, total - count + added) : NaN;
  }, lineCount);
}

/** Whether every node can be reached from the present text without an edit outside it. */
function fits(tree: UndoTree, lineCount: number): boolean {
  const counts = new Map([[tree.current, lineCount]]);
  for (let node = tree.current; node.parent; node = node.parent) {
    counts.set(node.parent, applied(counts.get(node)!, node.hunks));
  }
  for (const node of nodesBelow(tree.root)) {
    if (!counts.has(node)) counts.set(node, applied(counts.get(node.parent!)!, node.hunks));
  }
  return [...counts.values()].every((count) => !Number.isNaN(count));
}

/** "changed": it was written for other text. */
export function decodeTree(buffer: Buffer, records: Iterable<StoredRecord>): UndoTree | "changed" | "damaged" {
  const tree = new UndoTree();
  const nodes = new Map<number, UndoNode>();
  let [lines, current, node] = [new RopeBuilder(), -1, undefined as UndoNode | undefined];
  for (const record of records) {
    const { type } = record.fields;
    if (type === "header") {
      if (record.fields.digest !== textDigest(buffer)) return "changed";
      for (const name of COUNTERS) tree[name] = countField(record, name);
      current = countField(record, "current");
    } else if (type === "node") {
      const parent = nodes.get(countField(record, "parent"));
      node = decodeNode(record, parent);
      if (nodes.has(node.sequence) || (parent === undefined && nodes.size > 0)) return "damaged";
      if (parent) parent.children.push(node);
      else tree.root = node;
      nodes.set(node.sequence, node);
    } else if (type === "lines") {
      lines.addText(record.text);
    } else if (type === "hunk") {
      node?.hunks.push({ line: countField(record, "line"), count: countField(record, "count"), lines: lines.finish() });
      lines = new RopeBuilder();
    } else if (type === "end" && nodes.has(current)) {
      Object.assign(tree, { current: nodes.get(current), size: nodes.size - 1 });
      return fits(tree, buffer.lineCount) ? tree : "damaged";
    }
  }
  return "damaged";
}
