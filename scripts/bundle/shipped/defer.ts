import type { Deferral, Feature, Registry } from "../../../src/model/wiring.ts";
import type { Load } from "./link.ts";

/**
 * Where the declarations of a registry are, as lists of addresses in JSON: all of them, and then those of each name, in
 * lines that start with the name. Looking a few up is quicker than parsing them all.
 */
export type Listing = readonly [all: string, ...pages: string[]];

export const PAGES = 32;

export function pageOf(name: string): number {
  return (name.charCodeAt(0) + name.length || 0) % PAGES;
}

function addressesOf(listing: Listing, name: string | undefined): number[] {
  if (name === undefined) return JSON.parse(listing[0]);
  const page = listing[1 + pageOf(name)] ?? "";
  const head = `\n${JSON.stringify(name)}`;
  const start = page.indexOf(head);
  return start < 0 ? [] : JSON.parse(page.slice(start + head.length, page.indexOf("\n", start + 1)));
}

export function defer(registries: readonly Registry<unknown>[], listings: readonly Listing[], load: Load): Deferral[] {
  return listings.map((listing, index) => ({
    registry: registries[index].id,
    parts: (name) => addressesOf(listing, name).map(load) as Feature[],
  }));
}
