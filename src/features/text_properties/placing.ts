/** Adding, finding and removing properties. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { toNumber, toText } from "../../script/convert.ts";
import type { Dict } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange, type Position } from "../../text/position.ts";
import { flagIn, numberIn } from "./arguments.ts";
import { LineTable } from "../../text/line_table.ts";
import {
  findType,
  propertiesIn,
  propertiesOf,
  type Property,
  type PropertyType,
  requireType,
  setProperties,
  type VirtualText,
} from "./store.ts";

const ALIGNMENTS = ["after", "right", "above", "below"] as const;

/** Negative ids are for virtual text, unless a script took one before there was any. */
const idsOf = slot((_: Editor) => ({ scriptTookNegative: false }));

function insertPiece(buffer: Buffer, line: number, piece: Property): void {
  propertiesOf(buffer).table ??= new LineTable();
  const others = propertiesIn(buffer, line);
  const isAhead = (other: Property) =>
    other.column < piece.column || (other.column === piece.column && other.virtual !== undefined && !!piece.virtual);
  setProperties(buffer, line, others.toSpliced(others.findLastIndex(isAhead) + 1, 0, piece));
}

function checkPlace(buffer: Buffer, start: Position, endLine: number): void {
  if (!buffer.loaded) throw vimError("E275");
  if (start.line < 1 || start.line > buffer.lineCount) throw vimError("E966", start.line);
  if (endLine < start.line || endLine > buffer.lineCount) throw vimError("E966", endLine);
  if (start.column > buffer.line(start.line).length) throw vimError("E964", start.column + 1);
}

/** `end` is just after the text. */
export function addRange(
  editor: Editor,
  buffer: Buffer,
  { type, id }: Pick<Property, "type" | "id">,
  start: Position,
  end: Position,
): void {
  checkPlace(buffer, start, end.line);
  if (id < 0 && propertiesOf(buffer).textIds.length > 0) throw vimError("E1293");
  if (id < 0) idsOf(editor).scriptTookNegative = true;
  for (let line = start.line; line <= end.line; line++) {
    const [starts, ends] = [line === start.line, line === end.line];
    const column = starts ? start.column : 0;
    const limit = buffer.line(line).length + 1;
    const length = Math.max(0, (ends ? Math.min(end.column, limit) : limit) - column);
    insertPiece(buffer, line, { type, id, column, length, starts, ends });
  }
}

function addText(editor: Editor, buffer: Buffer, type: PropertyType, start: Position, virtual: VirtualText): number {
  if (idsOf(editor).scriptTookNegative) throw vimError("E1339");
  checkPlace(buffer, start, start.line);
  const id = -propertiesOf(buffer).textIds.push(true);
  const column = virtual.placement === "inline" ? start.column : Infinity;
  insertPiece(buffer, start.line, { type, id, column, length: 0, starts: true, ends: true, virtual });
  return id;
}

function readVirtualText(request: Dict, column: number): VirtualText {
  if (["length", "end_col", "end_lnum"].some((key) => request.has(key))) throw vimError("E1305");
  const text = toText(request.get("text")!).replace(/[^ -\xff]/g, " ");
  if (request.has("text_align") && column !== 0) throw vimError("E1294");
  const alignment = toText(request.get("text_align") ?? "after");
  const placement = column === 0 ? ALIGNMENTS.find((each) => each === alignment) : "inline";
  if (placement === undefined) throw vimError("E475", "text_align", alignment);
  const padding = numberIn(request, "text_padding_left") ?? 0;
  if (padding < 0) throw vimError("E475", "text_padding_left");
  if (padding > 0 && column !== 0) throw vimError("E1296");
  const wrap = toText(request.get("text_wrap") ?? "truncate");
  if (wrap !== "wrap" && wrap !== "truncate") throw vimError("E475", "text_wrap", wrap);
  return { text, placement, padding, wraps: wrap === "wrap" };
}

function readEnd(request: Dict, start: Position): Position {
  const line = numberIn(request, "end_lnum") ?? start.line;
  if (line < start.line) throw vimError("E475", "end_lnum");
  const [length, column] = [numberIn(request, "length"), numberIn(request, "end_col")];
  if (length !== undefined && (length < 0 || line > start.line)) throw vimError("E475", "length");
  if (length !== undefined) return at(line, start.column + length);
  if (column !== undefined && column <= 0) throw vimError("E475", "end_col");
  return at(line, column !== undefined ? column - 1 : line === start.line ? start.column : 0);
}

/** Does what `prop_add()` does, in a given buffer; so `column` counts from 1. Gives the id. */
export function addProperty(editor: Editor, buffer: Buffer, line: number, column: number, request: Dict): number {
  if (!request.has("type")) throw vimError("E965");
  const start = at(line, Math.max(0, column - 1));
  const end = readEnd(request, start);
  const virtual = request.has("text") ? readVirtualText(request, column) : undefined;
  if (column < (virtual ? 0 : 1)) throw vimError("E964", column);
  const type = requireType(editor, buffer, toText(request.get("type")!));
  if (virtual) return addText(editor, buffer, type, start, virtual);
  const id = toNumber(request.get("id") ?? 0);
  addRange(editor, buffer, { type, id }, start, end);
  return id;
}

export type Matcher = (property: Property) => boolean;

/** For the "id" and "both" of a request, and the types that it names. */
export function matcherFor(request: Dict, types: readonly PropertyType[]): Matcher {
  const id = numberIn(request, "id");
  if (id === undefined && types.length === 0) throw vimError("E968");
  if (!flagIn(request, "both")) return (property) => property.id === id || types.includes(property.type);
  if (id === undefined || types.length === 0) throw vimError("E860");
  return (property) => property.id === id && types.includes(property.type);
}

/** Removes all that match, or only the first in each line. Gives how many went. */
export function removeProperties(
  buffer: Buffer,
  { first, last }: LineRange,
  matches: Matcher,
  all: boolean,
): number {
  const { table, textIds } = propertiesOf(buffer);
  let count = 0;
  for (const [line, properties] of [...table?.between(first, last) ?? []]) {
    const doomed = new Set(properties.filter(matches).slice(0, all ? undefined : 1));
    if (doomed.size === 0) continue;
    setProperties(buffer, line, properties.filter((property) => !doomed.has(property)));
    for (const { id, virtual } of doomed) if (virtual && -id <= textIds.length) textIds[-id - 1] = false;
    count += doomed.size;
  }
  while (textIds.at(-1) === false) textIds.pop();
  return count;
}

export interface Found {
  readonly line: number;
  readonly property: Property;
}

function covers({ column, length }: Property, place: number): boolean {
  return place >= column && place < column + Math.max(1, length);
}

/** The nearest property, as the piece in which it starts. One that covers `from` counts unless `skipsStart`. */
export function searchProperty(
  buffer: Buffer,
  from: Position,
  matches: Matcher,
  { backward, skipsStart }: { backward: boolean; skipsStart: boolean },
): Found | undefined {
  const { table } = propertiesOf(buffer);
  const here = propertiesIn(buffer, from.line).find((property) => matches(property) && covers(property, from.column));
  const goesUp = backward || (here?.starts === false && !skipsStart);
  let passesStart = skipsStart && backward && here?.starts === false;
  for (
    const [line, properties] of (goesUp ? table?.upwardsFrom(from.line) : table?.between(from.line, Infinity)) ?? []
  ) {
    for (const property of goesUp ? properties.toReversed() : properties) {
      if (!property.starts || !matches(property)) continue;
      if (line === from.line) {
        const isOnItsWay = goesUp === property.column < from.column;
        if (covers(property, from.column) ? skipsStart : !isOnItsWay) continue;
      } else if (passesStart) {
        passesStart = false;
        continue;
      }
      return { line, property };
    }
  }
}

/** Where the first property of a type is in some lines, and its length there. An `id` other than 0 must match too. */
export function findPropertyPosition(
  editor: Editor,
  buffer: Buffer,
  typeName: Bytes,
  id = 0,
  { first, last }: LineRange = { first: 1, last: buffer.lineCount },
): { position: Position; length: number } | undefined {
  const type = findType(editor, buffer, typeName);
  for (const [line, properties] of propertiesOf(buffer).table?.between(first, last) ?? []) {
    const found = properties.find((property) => property.type === type && (id === 0 || property.id === id));
    if (found) return { position: at(line, Math.min(found.column, buffer.line(line).length)), length: found.length };
  }
}
