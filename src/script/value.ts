/** The one value model of legacy and Vim9 script. Scalars are JavaScript primitives, so compiled code does not box. */
import type { Bytes } from "../text/bytes.ts";

/** A JavaScript number while it is a safe integer, a BigInt only beyond that. */
export type VimNumber = number | bigint;

/** `true`, `false` and `null` are `v:true`, `v:false` and `v:null`. */
export type Value = VimNumber | Bytes | boolean | null | None | Float | List | Dict | Blob | Funcref | Handle;

/** `v:none`. */
export const NONE: unique symbol = Symbol("v:none");
export type None = typeof NONE;

/** `:lockvar` locks; what the editor itself made read-only is fixed. */
export type Lock = "unlocked" | "locked" | "fixed";

export class Float {
  constructor(readonly value: number) {}
}

export class List {
  lock: Lock = "unlocked";

  constructor(public items: Value[] = []) {}
}

export class Dict {
  lock: Lock = "unlocked";

  constructor(readonly entries: Map<Bytes, Value> = new Map()) {}

  /** Fields that are undefined are left out. */
  static of(fields: Readonly<Record<string, Value | undefined>>): Dict {
    const dict = new Dict();
    for (const key in fields) if (fields[key] !== undefined) dict.set(key, fields[key]);
    return dict;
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
}

export class Blob {
  lock: Lock = "unlocked";

  constructor(public bytes: Uint8Array = new Uint8Array()) {}
}

/** A reference to a function; with bound arguments or a dictionary it is a partial. */
export class Funcref {
  constructor(readonly name: Bytes, readonly bound: readonly Value[] = [], readonly self?: Dict) {}
}

/** A job or a channel: opaque to the language, and compared by identity. */
export abstract class Handle {
  abstract readonly kind: "job" | "channel";
  /** What `string()` gives. */
  abstract describe(): Bytes;
  /** Whether `empty()` holds: a job that is not running, a channel that is not open. */
  abstract isEmpty(): boolean;
}
