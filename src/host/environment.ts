import { type Bytes, decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import { asked } from "./deno_errors.ts";
import type { Environment } from "./host.ts";

/** A copy of the process's environment, so that each editor has its own and values need not be Unicode. */
export class CopiedEnvironment implements Environment {
  readonly #variables = new Map<Bytes, Bytes>();
  readonly #private = new Map<Bytes, Bytes>();

  /** With `ownsProcess`, changes reach the process too, which is how `$TZ` takes effect. */
  constructor(private readonly ownsProcess: boolean) {
    const inherited = asked(Deno.env.toObject) ?? {};
    for (const name in inherited) this.#variables.set(this.#key(encodeUtf8(name)), encodeUtf8(inherited[name]));
  }

  #key(name: Bytes): Bytes {
    return Deno.build.os === "windows" ? name.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : name;
  }

  get(name: Bytes): Bytes | undefined {
    return this.#variables.get(this.#key(name)) ?? this.#private.get(name);
  }

  setPrivate(name: Bytes, value: Bytes): void {
    this.#private.set(name, value);
  }

  set(name: Bytes, value: Bytes | undefined): void {
    this.#private.delete(name);
    if (value === undefined) this.#variables.delete(this.#key(name));
    else this.#variables.set(this.#key(name), value);
    if (!this.ownsProcess) return;
    const key = decodeUtf8(name);
    asked(() => value === undefined ? Deno.env.delete(key) : Deno.env.set(key, decodeUtf8(value)));
  }

  all(): ReadonlyMap<Bytes, Bytes> {
    return this.#variables;
  }
}
