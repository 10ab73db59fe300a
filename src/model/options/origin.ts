/** Who set an option last. The record travels inside the store, so copying a window's options copies it too. */
import type { Context } from "../../script/context.ts";
import type { OptionName } from "./values.ts";

export interface Origin {
  readonly context: Context;
  /** Set by a modeline or in the sandbox: an expression in it must run in the sandbox. */
  readonly untrusted: boolean;
}

/** No option has this name. */
const ORIGINS = "$origins";

interface Store {
  [ORIGINS]?: Readonly<Partial<Record<OptionName, Origin>>>;
}

/**
 * Gives a function that makes stores, from a `name: expression` for each option. They are made by an object literal,
 * and with the place for origins: built up by name, so large an object takes many times as long, or turns into a slow
 * hash table.
 */
export function storeMaker<From>(values: readonly string[]): (from: From) => object {
  return new Function("from", `return { ${ORIGINS}: undefined, ${values.join()} };`) as (from: From) => object;
}

export function originIn(store: object, name: OptionName): Origin | undefined {
  return (store as Store)[ORIGINS]?.[name];
}

export function recordOrigin(store: object, name: OptionName, origin: Origin | undefined): void {
  const known = originIn(store, name);
  if (known?.context === origin?.context && known?.untrusted === origin?.untrusted) return;
  (store as Store)[ORIGINS] = { ...(store as Store)[ORIGINS], [name]: origin };
}

/** For a new store whose values come from `source`. */
export function inheritOrigins(store: object, source: object, keep: (name: OptionName) => boolean): void {
  const origins = Object.entries((source as Store)[ORIGINS] ?? {});
  (store as Store)[ORIGINS] = Object.fromEntries(origins.filter(([name]) => keep(name as OptionName)));
}
