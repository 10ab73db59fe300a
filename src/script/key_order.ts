/**
 * The order in which Vim lists a Dictionary's keys, on which the output of plugins depends. It is that of the places
 * which the keys would take in an open hash table. Entries live in a `Map`, and those places are worked out only when
 * somebody asks, so reading and setting entries pay nothing for it.
 */
import type { Bytes } from "../text/bytes.ts";

const FEWEST_PLACES = 16;
const FACTOR = 101;
const WORD = 2 ** 32;

/** Null is where a key was removed. */
type Places = (Bytes | null | undefined)[];

function emptyPlaces(count: number): Places {
  return new Array(count);
}

/** The two halves of a 64-bit hash. The high one matters only after a collision. */
function lowHash(key: Bytes): number {
  let low = 0;
  for (let index = 0; index < key.length; index++) low = (Math.imul(low, FACTOR) + key.charCodeAt(index)) | 0;
  return low;
}

function highHash(key: Bytes): number {
  let high = 0;
  for (let index = 0, low = 0; index < key.length; index++) {
    const sum = low * FACTOR + key.charCodeAt(index);
    low = sum >>> 0;
    high = (Math.imul(high, FACTOR) + (sum - low) / WORD) | 0;
  }
  return high;
}

/** Whether each key has its first choice of the smallest table, so that removing one leaves no trace. */
export function isFreeOfCollisions(entries: ReadonlyMap<Bytes, unknown>): boolean {
  if (entries.size >= FEWEST_PLACES - 1) return false;
  let taken = 0;
  for (const key of entries.keys()) {
    const place = 1 << (lowHash(key) & (FEWEST_PLACES - 1));
    if (taken & place) return false;
    taken |= place;
  }
  return true;
}

/** The first place on the key's path that holds `wanted`, or without that the first that holds no key. */
function findPlace(places: Places, key: Bytes, wanted?: Bytes): number {
  const mask = places.length - 1;
  let low = lowHash(key);
  let place = low & mask;
  if ((places[place] ?? undefined) === wanted) return place;
  let high = highHash(key);
  while ((places[place] ?? undefined) !== wanted) {
    place = (place * 5 + low + 1) & mask;
    low = (low >>> 5) | (high << 27);
    high >>>= 5;
  }
  return place;
}

/** Records that were made alike are often listed one after another. */
let lastListing: { readonly added: readonly Bytes[]; readonly listed: readonly Bytes[] } = { added: [], listed: [] };

/** The order of entries from which none was removed. */
export function listKeys(entries: ReadonlyMap<Bytes, unknown>): readonly Bytes[] {
  const { added, listed } = lastListing;
  let same = 0;
  if (entries.size === added.length) {
    for (const key of entries.keys()) if (key === added[same]) same++;
    if (same === added.length) return listed;
  }
  return (lastListing = { added: [...entries.keys()], listed: new KeyOrder(entries).keys }).listed;
}

export class KeyOrder {
  #places = emptyPlaces(FEWEST_PLACES);
  #count = 0;
  /** The places that hold a key or once did. */
  #taken = 0;
  #listed: readonly Bytes[] | undefined = undefined;
  /** It is never run to its end, so that it goes on to the keys that are added later. */
  readonly #unplaced: Iterator<Bytes>;

  /** From now on, each removal from `entries` must be announced with {@link remove}. */
  constructor(readonly entries: ReadonlyMap<Bytes, unknown>) {
    this.#unplaced = entries.keys();
  }

  get keys(): readonly Bytes[] {
    this.#catchUp();
    if (this.#listed) return this.#listed;
    const keys: Bytes[] = [];
    for (const key of this.#places) if (typeof key === "string") keys.push(key);
    return this.#listed = keys;
  }

  /** Before existing keys are removed. */
  remove(keys: readonly Bytes[]): void {
    this.#catchUp();
    for (const key of keys) this.#places[findPlace(this.#places, key, key)] = null;
    this.#count -= keys.length;
    this.#listed = undefined;
    this.#keepInProportion();
  }

  #catchUp(): void {
    while (this.#count < this.entries.size) {
      const key: Bytes = this.#unplaced.next().value;
      const place = findPlace(this.#places, key);
      if (this.#places[place] === undefined) this.#taken++;
      this.#places[place] = key;
      this.#count++;
      this.#listed = undefined;
      this.#keepInProportion();
    }
  }

  /** The smallest table is filled almost to the brim; any other stays between a fifth and two thirds full. */
  #keepInProportion(): void {
    const { length } = this.#places;
    const count = this.#count;
    if (
      length === FEWEST_PLACES
        ? this.#taken < length - 1
        : this.#taken * 3 < length * 2 && count > Math.floor(length / 5)
    ) return;
    let size = FEWEST_PLACES;
    while (size < count * (count > 1000 ? 2 : 4)) size *= 2;
    if (size === length && this.#taken * 3 < length * 2) return;
    const places = emptyPlaces(size);
    for (const key of this.#places) if (typeof key === "string") places[findPlace(places, key)] = key;
    this.#places = places;
    this.#taken = count;
  }
}
