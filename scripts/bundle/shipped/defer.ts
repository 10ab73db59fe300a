import type { Deferral, Feature, Registry } from "../../../src/model/wiring.ts";
import type { Load } from "./link.ts";

/**
 * Where the declarations of a registry are. Each line is a list of addresses, in JSON. The first has them all, and each
 * other starts with a name and has those that declare it. Looking a few up is quicker than parsing them all.
 */
export type Listing = string;

function addressesOf(listing: Listing, name: string | undefined): number[] {
  const head = name === undefined ? "" : `\n${JSON.stringify(name)}`;
  const start = listing.indexOf(head);
  return start < 0 ? [] : JSON.parse(listing.slice(start + head.length, listing.indexOf("\n", start + 1)));
}

export function defer(registries: readonly Registry<unknown>[], listings: readonly Listing[], load: Load): Deferral[] {
  return listings.map((listing, index) => ({
    registry: registries[index].id,
    parts: (name) => addressesOf(listing, name).map(load) as Feature[],
  }));
}
