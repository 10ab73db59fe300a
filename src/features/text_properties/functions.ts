/** `prop_add()` and the other functions on placed properties. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectDict, expectList, expectRealDict, expectString, toNumber, toText } from "../../script/convert.ts";
import { Dict, isNumber, List, type Value } from "../../script/value.ts";
import { at, type LineRange, MAX_COLUMN } from "../../text/position.ts";
import { bufferIn, flagIn, numberIn } from "./arguments.ts";
import { addProperty, addRange, matcherFor, removeProperties, searchProperty } from "./placing.ts";
import { propertiesOf, type Property, type PropertyType, requireType } from "./store.ts";

function describe({ id, column, length, starts, ends, type, virtual }: Property, line?: number): Dict {
  return Dict.of({
    lnum: line,
    id,
    col: Math.min(column + 1, MAX_COLUMN),
    type_bufnr: type.isDeleted ? 0 : type.buffer?.number ?? 0,
    end: Number(ends),
    type: type.isDeleted ? undefined : type.name,
    // Vim 9.0 reports the padding of virtual text here.
    length: virtual ? virtual.padding + 1 : length,
    start: Number(starts),
  });
}

function nonNullDict(value: Value): Dict {
  const request = expectRealDict(value, 1);
  return request;
}

function linesFrom(first: Value, last: Value = first): LineRange {
  const range = { first: toNumber(first), last: toNumber(last) };
  if (range.first < 1 || range.last < 1) throw vimError("E16");
  return range;
}

function typeIn(editor: Editor, buffer: Buffer, request: Dict): PropertyType[] {
  return request.has("type") ? [requireType(editor, buffer, toText(request.get("type")!))] : [];
}

function typesIn(editor: Editor, buffer: Buffer, request: Dict): PropertyType[] {
  const names = expectList(request.get("types") ?? new List()).items;
  return names.map((name) => requireType(editor, buffer, expectString(name)));
}

function addList(editor: Editor, [given, list]: Value[]): void {
  const [request, ranges] = [expectDict(given, 1), expectList(list, 2)];
  if (ranges.isNull) throw vimError("E1298", 2);
  if (!request.has("type")) throw vimError("E965");
  const buffer = bufferIn(editor, request) ?? editor.buffer;
  for (const range of ranges.items) {
    if (!(range instanceof List) || range.isNull) throw vimError("E714");
    const numbers = range.items.map((item) => toNumber(item));
    const [line, column, endLine, endColumn, id = numberIn(request, "id") ?? 0] = numbers;
    if (!(Math.min(line, column, endLine, endColumn) > 0)) throw vimError("E474");
    const [type] = typeIn(editor, buffer, request);
    addRange(editor, buffer, { type, id }, at(line, column - 1), at(endLine, endColumn - 1));
  }
}

function find(editor: Editor, [given, way = "f"]: Value[]): Dict {
  const request = nonNullDict(given);
  const buffer = bufferIn(editor, request) ?? editor.buffer;
  if (!buffer.loaded) return new Dict();
  const direction = toText(way)[0];
  if (direction !== "f" && direction !== "b") throw vimError("E474");
  const line = numberIn(request, "lnum");
  const from = line === undefined ? editor.window.cursor : at(line, (numberIn(request, "col") ?? 1) - 1);
  if (from.line < 1 || from.line > buffer.lineCount) throw vimError("E16");
  const matches = matcherFor(request, typeIn(editor, buffer, request));
  const how = { backward: direction === "b", skipsStart: flagIn(request, "skipstart") ?? false };
  const found = searchProperty(buffer, from, matches, how);
  return found ? describe(found.property, found.line) : new Dict();
}

function list(editor: Editor, [line, given = new Dict()]: Value[]): List {
  const first = toNumber(line);
  const request = expectDict(given, 2);
  const buffer = bufferIn(editor, request) ?? editor.buffer;
  const end = request.get("end_lnum");
  if (end !== undefined && !isNumber(end)) throw vimError("E889");
  const last = end === undefined ? first : Number(end) + (end < 0 ? buffer.lineCount + 1 : 0);
  const types = typesIn(editor, buffer, request);
  const ids = expectList(request.get("ids") ?? new List()).items.map((id) => toNumber(id));
  if (first < 1 || first > buffer.lineCount || last < first) throw vimError("E16");
  const isWanted = ({ type, id }: Property) =>
    (types.length === 0 || types.includes(type)) && (ids.length === 0 || ids.includes(id));
  return new List(
    [...propertiesOf(buffer).table?.between(first, last) ?? []].flatMap(([number, properties]) =>
      properties.filter(isWanted).map((property) => describe(property, end === undefined ? undefined : number))
    ),
  );
}

function remove(editor: Editor, [given, first, last]: Value[]): number {
  const request = nonNullDict(given);
  const lines = first === undefined ? { first: 1, last: Infinity } : linesFrom(first, last);
  const buffer = bufferIn(editor, request) ?? editor.buffer;
  if (!buffer.loaded) return 0;
  if (request.has("type") && request.has("types")) throw vimError("E1295");
  const matches = matcherFor(request, [...typeIn(editor, buffer, request), ...typesIn(editor, buffer, request)]);
  return removeProperties(buffer, lines, matches, flagIn(request, "all") ?? false);
}

export const propertyFunctions: Feature = [
  builtin({
    name: "prop_add",
    signature: "(lnum: number, col: number, props: dict<any>): number",
    help: "Attach a property to some text, or show virtual text there. Gives its id.",
    run: (editor, [line, column, given]) => {
      const request = expectDict(given, 3);
      return addProperty(editor, bufferIn(editor, request) ?? editor.buffer, toNumber(line), toNumber(column), request);
    },
  }),
  builtin({
    name: "prop_add_list",
    signature: "(props: dict<any>, items: list<any>): void",
    help: "Attach properties of one type to several ranges, each [lnum, col, end_lnum, end_col] with an optional id.",
    run: addList,
  }),
  builtin({
    name: "prop_clear",
    signature: "(lnum: number, end?: number, props?: dict<any>): void",
    help: "Remove all text properties from some lines.",
    run: (editor, [first, last, request]) => {
      removeProperties(bufferIn(editor, request) ?? editor.buffer, linesFrom(first, last), () => true, true);
    },
  }),
  builtin({
    name: "prop_find",
    signature: "(props: dict<any>, direction?: string): dict<any>",
    help: 'The nearest text property with an "id" or a "type", forward ("f") or backward ("b").',
    run: find,
  }),
  builtin({
    name: "prop_list",
    signature: "(lnum: number, props?: dict<any>): list<dict<any>>",
    help: 'The text properties in a line, or up to "end_lnum"; "types" and "ids" narrow them down.',
    run: list,
  }),
  builtin({
    name: "prop_remove",
    signature: "(props: dict<any>, lnum?: number, end?: number): number",
    help: 'Remove the first text property in each line that has an "id" or a "type", or "all". Gives how many went.',
    run: remove,
  }),
];
