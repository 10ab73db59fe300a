/** Who set an option last. The record travels inside the store, so copying a window's options copies it too. */
import type { Context } from "../../script/context.ts";
import type { OptionName } from "./values.ts";

export interface Origin {
  readonly context: Context;
  /** Set by a modeline or in the sandbox: an expression in it must run in the sandbox. */
  readonly untrusted: boolean;
}

const ORIGINS = Symbol("origins");

interface Store {
  [ORIGINS]?: Readonly<Partial<Record<OptionName, Origin>>>;
}

/** The place for origins is there from the start: adding it later can turn the store into a hash table, which is slow. */
export function newStore(entries: readonly (readonly [OptionName, unknown])[]): object {
  return Object.fromEntries([[ORIGINS, undefined], ...entries]);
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
