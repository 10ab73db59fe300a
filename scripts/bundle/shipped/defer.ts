import type { Deferral, Feature, Registry } from "../../../src/model/wiring.ts";
import type { Load } from "./link.ts";

/** Where the declarations of a registry are: all of them, and those of each name. */
export type Listing<Address> = [all: Address[], named?: Record<string, Address[]>];

/** `manifest` has a listing for each registry, in JSON. */
export function defer(registries: readonly Registry<unknown>[], manifest: string, load: Load): Deferral[] {
  return (JSON.parse(manifest) as Listing<number>[]).map(([all, named], index) => ({
    registry: registries[index].id,
    parts: (name) =>
      (name === undefined ? all : Object.hasOwn(named!, name) ? named![name] : []).map(load) as Feature[],
  }));
}
