/** The one value model of legacy and Vim9 script. Scalars are JavaScript primitives, so compiled code does not box. */
import { type VimError, vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { replaceItems } from "../text/replace_items.ts";
import type { Callable } from "./callable.ts";
import { isFreeOfCollisions, KeyOrder, listKeys } from "./key_order.ts";
import type { Type } from "./vim9/type.ts";

/** A JavaScript number while it is a safe integer, a BigInt only beyond that. */
export type VimNumber = number | bigint;

/** `true`, `false` and `null` are `v:true`, `v:false` and `v:null`. */
export type Value = VimNumber | Bytes | boolean | null | None | Float | List | Dict | Blob | Funcref | Handle;

/** `v:none`. */
export const NONE: unique symbol = Symbol("v:none");
export type None = typeof NONE;

/** `:lockvar` locks; what the editor itself made read-only is fixed. */
export type Lock = "unlocked" | "locked" | "fixed";

/** "binding" is what `:lockvar 0` sets. An entry that is "readOnly" can be neither set nor removed. */
export type ItemLock = "locked" | "binding" | "readOnly";

export class Float {
  constructor(readonly value: number) {}
}

/** The place of a `:for` loop in its list: the index of the item that comes next. */
export interface ListCursor {
  next: number;
}

export class List {
  lock: Lock = "unlocked";
  /** The indexes of items that cannot be assigned to. */
  lockedItems: Set<number> | undefined = undefined;
  cursors: ListCursor[] | undefined = undefined;
  /** The type that Vim9 script declared for it, which later changes must keep to. */
  type: Type | undefined = undefined;
  /** `null_list`: reads as empty, and cannot be changed. */
  isNull = false;

  constructor(public items: Value[] = []) {}

  static null(): List {
    return Object.assign(new List(), { isNull: true, lock: "fixed" });
  }

  /** Removes and inserts items, keeping item locks and running loops on the items that they belong to. */
  splice(start: number, count: number, added: readonly Value[] = []): Value[] {
    const removed = replaceItems(this.items, start, count, added);
    const end = start + removed.length;
    const shift = added.length - removed.length;
    for (const cursor of this.cursors ?? []) {
      if (cursor.next >= start) cursor.next = Math.max(cursor.next, end) + shift;
    }
    if (this.lockedItems) {
      const kept = [...this.lockedItems].filter((index) => index < start || index >= end);
      this.lockedItems = new Set(kept.map((index) => index < start ? index : index + shift));
    }
    return removed;
  }
}

export type ScopeName = "g" | "b" | "w" | "t" | "s" | "l" | "a" | "v";

/** Up to this size, a removal leaves its trace in the order of keys even if they were never listed. */
const SMALL_DICT = 32;

export class Dict {
  lock: Lock = "unlocked";
  itemLocks: Map<Bytes, ItemLock> | undefined = undefined;
  /** The type that Vim9 script declared for it, which later changes must keep to. */
  type: Type | undefined = undefined;
  /** `null_dict`: reads as empty, and cannot be changed. */
  isNull = false;
  /** Set when it holds the variables of a scope, whose keys must be valid names. */
  scope: ScopeName | undefined = undefined;

  /** A small Dictionary that was listed has "due" until a removal needs the real thing. */
  #order: KeyOrder | "due" | undefined = undefined;

  /** `entries` are in the order they were added. Outside a scope, only {@link delete} may remove one. */
  constructor(readonly entries: Map<Bytes, Value> = new Map()) {}

  /** Fields that are undefined are left out. */
  static of(fields: Readonly<Record<string, Value | undefined>>): Dict {
    const dict = new Dict();
    for (const key in fields) if (fields[key] !== undefined) dict.set(key, fields[key]);
    return dict;
  }

  static null(): Dict {
    return Object.assign(new Dict(), { isNull: true, lock: "fixed" });
  }

  static forScope(scope: ScopeName): Dict {
    return Object.assign(new Dict(), { scope });
  }

  get(key: Bytes): Value | undefined {
    return this.entries.get(key);
  }

  has(key: Bytes): boolean {
    return this.entries.has(key);
  }

  set(key: Bytes, value: Value): void {
    this.entries.set(key, value);
  }

  /** In the order that script sees. */
  get keys(): readonly Bytes[] {
    if (this.entries.size < 2) return [...this.entries.keys()];
    if (this.scope) return new KeyOrder(this.entries).keys;
    if (this.#order instanceof KeyOrder) return this.#order.keys;
    if (this.entries.size > SMALL_DICT) return (this.#order = new KeyOrder(this.entries)).keys;
    this.#order = "due";
    return listKeys(this.entries);
  }

  /** In the order of {@link keys}. */
  get pairs(): [Bytes, Value][] {
    return this.keys.map((key) => [key, this.entries.get(key) as Value]);
  }

  delete(key: Bytes): boolean {
    const isPresent = this.entries.has(key);
    if (isPresent) this.deleteAll([key]);
    return isPresent;
  }

  /** The keys must exist. */
  deleteAll(keys: readonly Bytes[]): void {
    const { entries } = this;
    const leavesTrace = !this.#order && !this.scope && entries.size <= SMALL_DICT && !isFreeOfCollisions(entries);
    if (leavesTrace || this.#order === "due") this.#order = new KeyOrder(entries);
    this.#order?.remove(keys);
    for (const key of keys) {
      this.itemLocks?.delete(key);
      entries.delete(key);
    }
  }

  lockItem(key: Bytes, lock: ItemLock): void {
    (this.itemLocks ??= new Map()).set(key, lock);
  }
}

export class Blob {
  lock: Lock = "unlocked";
  /** `null_blob`: reads as empty. */
  isNull = false;
  /** The array that `bytes` was made the start of, with room to grow. */
  #spare: Uint8Array | undefined = undefined;

  constructor(public bytes: Uint8Array = new Uint8Array()) {}

  static null(): Blob {
    return Object.assign(new Blob(), { isNull: true });
  }

  /** Room is kept after the bytes, so that adding a few at a time is not quadratic. */
  append(added: ArrayLike<number>): void {
    const { bytes } = this;
    const length = bytes.length + added.length;
    if (this.#spare?.buffer !== bytes.buffer || length > this.#spare.length) {
      this.#spare = new Uint8Array(length + bytes.length);
      this.#spare.set(bytes);
    }
    this.#spare.set(added, bytes.length);
    this.bytes = this.#spare.subarray(0, length);
  }
}

/** A reference to a function. A null one has no name. Script-local names are spelled `<SNR>12_Name`. */
export class Funcref {
  /** `self` came from reading the function out of a dictionary, so reading it out of another binds it anew. */
  boundOnRead = false;

  constructor(
    readonly name: Bytes,
    readonly bound: readonly Value[] = [],
    readonly self?: Dict,
    /** Lambdas and `funcref()` hold the function itself. Without this it is looked up by name on each call. */
    readonly target?: Callable,
    readonly isPartial: boolean = bound.length > 0 || self !== undefined || target !== undefined,
  ) {}

  static to(target: Callable): Funcref {
    return new Funcref(target.name, [], undefined, target);
  }
}

/** A job, a channel or a {@link NonValue}: opaque to the language, and compared by identity. */
export abstract class Handle {
  abstract readonly kind: "job" | "channel" | NonValue["kind"];
  /** `null_job` and `null_channel`. */
  readonly isNull: boolean = false;
  /** What `string()` gives. */
  abstract describe(): Bytes;
  /** Whether `empty()` holds: a job that is not running, a channel that is not open. */
  abstract isEmpty(): boolean;
}

export class NullHandle extends Handle {
  override readonly isNull = true;

  constructor(readonly kind: "job" | "channel") {
    super();
  }

  describe(): Bytes {
    return this.kind === "job" ? "no process" : "channel fail";
  }

  isEmpty(): boolean {
    return true;
  }
}

/** What `test_void()` and `test_unknown()` give. Almost any use of it is an error. */
export class NonValue extends Handle {
  constructor(readonly kind: "void" | "unknown") {
    super();
  }

  /** `use` is what an internal error says was tried. */
  refusal(use: string): VimError {
    return this.kind === "void" ? vimError("E1031") : vimError("E685", `${use}(UNKNOWN)`);
  }

  describe(): Bytes {
    throw this.kind === "void" ? vimError("E1031") : vimError("E908", this.kind);
  }

  isEmpty(): boolean {
    return true;
  }
}

export type Kind =
  | "number"
  | "string"
  | "bool"
  | "special"
  | "float"
  | "list"
  | "dict"
  | "blob"
  | "func"
  | "job"
  | "channel"
  | NonValue["kind"];

export function isNumber(value: Value | undefined): value is VimNumber {
  return typeof value === "number" || typeof value === "bigint";
}

/** The name of a value's type, as Vim's messages spell it. */
export function kindOf(value: Value): Kind {
  if (typeof value === "string") return "string";
  if (isNumber(value)) return "number";
  if (typeof value === "boolean") return "bool";
  if (value === null || value === NONE) return "special";
  if (value instanceof List) return "list";
  if (value instanceof Dict) return "dict";
  if (value instanceof Float) return "float";
  if (value instanceof Funcref) return "func";
  return value instanceof Blob ? "blob" : value.kind;
}

/** What `type()` gives. */
export const TYPE_NUMBERS: Readonly<Record<Exclude<Kind, NonValue["kind"]>, number>> = {
  number: 0,
  string: 1,
  func: 2,
  list: 3,
  dict: 4,
  float: 5,
  bool: 6,
  special: 7,
  job: 8,
  channel: 9,
  blob: 10,
};
