/** The tables of mappings and abbreviations. */
import type { Bytes } from "../../text/bytes.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { Remap } from "./queue.ts";
import type { ScriptContext } from "./state.ts";

/** As the map commands' first letters: `x` is Visual mode alone, and `l` the language mappings. */
export type MapMode = "n" | "x" | "s" | "o" | "i" | "c" | "l" | "t";

export interface Mapping {
  /** The letters of the modes that it applies in. */
  modes: string;
  readonly keys: Bytes;
  /** The other spelling of `keys`, if there are two: `<C-I>` and a tab. Each spelling has an entry of its own. */
  readonly twinKeys: Bytes | undefined;
  /** This entry is the spelling that a terminal without a keyboard protocol sends. It is not listed. */
  readonly simplified: boolean;
  /** Keys, or for `<expr>` an expression. */
  readonly replacement: Bytes;
  /** The right-hand side as it was written. */
  readonly original: Bytes;
  readonly remap: Remap;
  readonly expression: boolean;
  readonly silent: boolean;
  readonly nowait: boolean;
  readonly context: ScriptContext;
}

const NONE: readonly Mapping[] = [];

export class MappingTable {
  /** By first byte, newest first. */
  readonly #buckets = new Map<Bytes, Mapping[]>();
  /** In order of definition, newest first. */
  #all: Mapping[] | undefined;
  readonly #entries = new Set<Mapping>();
  /** Newest first. */
  readonly #byKeys = new Map<Bytes, readonly Mapping[]>();

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  startingWith(byte: Bytes): readonly Mapping[] {
    return this.isEmpty ? NONE : this.#buckets.get(byte) ?? NONE;
  }

  withKeys(keys: Bytes): readonly Mapping[] {
    return this.#byKeys.get(keys) ?? NONE;
  }

  some(test: (mapping: Mapping) => boolean): boolean {
    for (const mapping of this.#entries) if (test(mapping)) return true;
    return false;
  }

  /** The bytes with which a mode's mappings start. */
  firstBytes(mode: MapMode): Bytes {
    let bytes = "";
    for (const [byte, bucket] of this.#buckets) if (bucket.some(({ modes }) => modes.includes(mode))) bytes += byte;
    return bytes;
  }

  /** Newest first. */
  all(): readonly Mapping[] {
    return this.#all ??= [...this.#entries].reverse();
  }

  add(mapping: Mapping): void {
    this.#buckets.set(mapping.keys[0], [mapping].concat(this.startingWith(mapping.keys[0])));
    this.#byKeys.set(mapping.keys, [mapping].concat(this.withKeys(mapping.keys)));
    this.#entries.add(mapping);
    this.#all = undefined;
  }

  /** Takes modes away from a mapping, and drops it when it has none left. */
  removeModes(mapping: Mapping, modes: string): void {
    mapping.modes = [...mapping.modes].filter((mode) => !modes.includes(mode)).join("");
    if (mapping.modes !== "") return;
    this.#buckets.set(mapping.keys[0], this.startingWith(mapping.keys[0]).filter((other) => other !== mapping));
    this.#byKeys.set(mapping.keys, this.withKeys(mapping.keys).filter((other) => other !== mapping));
    if (this.withKeys(mapping.keys).length === 0) this.#byKeys.delete(mapping.keys);
    this.#entries.delete(mapping);
    this.#all = undefined;
  }

  /** Gives a mapping a new definition, keeping its place in listings. */
  redefine(mapping: Mapping, definition: Mapping): void {
    Object.assign(mapping, definition);
  }

  clear(modes = "nxsoiclt"): void {
    for (const mapping of this.all()) this.removeModes(mapping, modes);
  }
}

export const mappingsOf = slot((_: Editor | Buffer) => new MappingTable());
export const abbreviationsOf = slot((_: Editor | Buffer) => new MappingTable());

/** In any mode. */
export function startsMapping(editor: Editor, byte: Bytes): boolean {
  return mappingsOf(editor).startingWith(byte).length + mappingsOf(editor.buffer).startingWith(byte).length > 0;
}

export function sharesMode(first: string, second: string): boolean {
  return [...first].some((mode) => second.includes(mode));
}

/** The mode whose mappings apply to the next key. */
export function currentMapMode(editor: Editor): MapMode | undefined {
  switch (editor.mode) {
    case "normal":
      return editor.selection ? (editor.selection.select ? "s" : "x") : "n";
    case "operatorPending":
      return editor.selection ? "x" : "o";
    case "insert":
    case "replace":
    case "virtualReplace":
      return "i";
    case "commandLine":
      return "c";
    case "terminal":
      return "t";
    default:
      return undefined;
  }
}

/** Where CTRL-C is mapped it is a key like any other, and does not interrupt. */
export function isInterruptMapped(editor: Editor): boolean {
  const mode = currentMapMode(editor);
  return mode !== undefined &&
    [editor.buffer, editor].some((owner) =>
      mappingsOf(owner).startingWith("\x03").some(({ keys, modes }) => keys === "\x03" && modes.includes(mode))
    );
}
