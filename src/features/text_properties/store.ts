/** Text properties and their types. A property that spans lines is kept as one piece in each. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { LineTable } from "../../text/line_table.ts";

export interface PropertyType {
  readonly name: Bytes;
  /** Undefined for a global type. */
  readonly buffer: Buffer | undefined;
  group: Bytes | undefined;
  priority: number;
  combines: boolean;
  overrides: boolean;
  includesStart: boolean;
  includesEnd: boolean;
  /** Its properties stay where they are, without effect. */
  isDeleted: boolean;
}

export type Placement = "inline" | "above" | "after" | "right" | "below";

export interface VirtualText {
  readonly text: Bytes;
  readonly placement: Placement;
  readonly padding: number;
  readonly wraps: boolean;
}

export interface Property {
  readonly type: PropertyType;
  readonly id: number;
  /** From 0. Infinity for virtual text that belongs to the line as a whole. */
  readonly column: number;
  /** The line break counts as a byte. */
  readonly length: number;
  readonly starts: boolean;
  readonly ends: boolean;
  readonly virtual?: VirtualText;
}

/** In order of their columns; at one column the latest first. Never changed, so that undo can share it. */
export type LineProperties = readonly Property[];

interface BufferProperties {
  /** Undefined until the buffer gets its first property. */
  table: LineTable<LineProperties> | undefined;
  /** Entry `n` tells whether id `-n - 1` belongs to a virtual text. The last one always does. */
  textIds: boolean[];
}

export const propertiesOf = slot((_: Buffer): BufferProperties => ({ table: undefined, textIds: [] }));
export const typesOf = slot((_: Editor | Buffer) => new Map<Bytes, PropertyType>());

const NONE: LineProperties = [];

export function propertiesIn(buffer: Buffer, line: number): LineProperties {
  return propertiesOf(buffer).table?.get(line) ?? NONE;
}

export function setProperties(buffer: Buffer, line: number, properties: LineProperties): void {
  propertiesOf(buffer).table?.set(line, properties.length > 0 ? properties : undefined);
}

/** A buffer's own type hides a global one. */
export function findType(editor: Editor, buffer: Buffer, name: Bytes): PropertyType | undefined {
  return typesOf(buffer).get(name) ?? typesOf(editor).get(name);
}

export function requireType(editor: Editor, buffer: Buffer, name: Bytes): PropertyType {
  const type = findType(editor, buffer, name);
  if (type === undefined) throw vimError("E971", name);
  return type;
}
