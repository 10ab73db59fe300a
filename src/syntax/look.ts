/** What follows for an open item from the items that it lies in. */
import type { Bytes } from "../text/bytes.ts";
import { type GroupList, type Item, type Rule, TOP_LEVEL } from "./items.ts";
import type { Scope, Scopes } from "./scope.ts";

export type Externals = readonly (Bytes | undefined)[];

/** An "opening" or "closing" is a delimiter of a region that shows in a `matchgroup`. */
type Role = "body" | "opening" | "closing";

/**
 * How an item shows, and what it lies in. There is one object for each way to nest items, so they compare with `===`.
 */
export class Look {
  /** The group that shows through a transparent item. */
  readonly visibleGroup: number;
  readonly concealed: boolean;
  readonly cchar: Bytes | undefined;
  readonly contains: GroupList | undefined;
  /** What `containedin` is checked against. */
  readonly container: Item | undefined;
  readonly scope: Scope;
  /** It has an end pattern to look for. */
  readonly isRegionBody: boolean;
  /** An opening delimiter has none of its region's flags. */
  readonly keepsEnd: boolean;
  readonly extends: boolean;
  readonly foldLevel: number;
  /** How many items lie around it. */
  readonly depth: number;
  /** The lowest depth whose end binds it: `extend` frees an item from the `keepend` around it. -1 if none has that. */
  readonly keptFrom: number;
  /** The looks that were made from this one. */
  derived: Map<Item | Rule | string | number, Look> | undefined = undefined;

  constructor(
    scopes: Scopes,
    readonly outer: Look | undefined,
    readonly item: Item,
    /** Undefined for a keyword. */
    readonly rule: Rule | undefined,
    readonly role: Role,
    readonly group: number,
    readonly externals: Externals | undefined,
  ) {
    const { traits, kind } = item;
    const isBody = role === "body";
    const holdsItems = isBody && kind !== "keyword";
    const inherits = holdsItems && traits.transparent && traits.contains === undefined;
    this.visibleGroup = isBody && traits.transparent ? outer?.visibleGroup ?? 0 : group;
    this.concealed = (!isBody && traits.concealends) ||
      (role !== "opening" && (traits.conceal || outer?.concealed === true));
    this.cchar = role !== "opening" || traits.concealends ? traits.cchar : undefined;
    this.contains = inherits ? (outer ? outer.contains : TOP_LEVEL) : isBody ? traits.contains : undefined;
    this.container = inherits && outer ? outer.container : holdsItems ? item : undefined;
    this.scope = scopes.inside(this.contains, this.container);
    this.isRegionBody = isBody && kind === "region";
    this.keepsEnd = role !== "opening" && traits.keepend;
    this.extends = role !== "opening" && traits.extend;
    this.foldLevel = (outer?.foldLevel ?? 0) + (role !== "opening" && traits.fold ? 1 : 0);
    this.depth = outer ? outer.depth + 1 : 0;
    const keptFrom = outer?.keptFrom ?? -1;
    this.keptFrom = (keptFrom < 0 ? this.keepsEnd : this.extends) ? this.depth : keptFrom;
  }
}

/** Makes each look once. */
export class Looks {
  readonly #topLevel: NonNullable<Look["derived"]> = new Map();

  constructor(readonly scopes: Scopes) {}

  inside(outer: Look | undefined, item: Item, rule: Rule | undefined, externals: Externals | undefined): Look {
    const known = outer === undefined ? this.#topLevel : outer.derived ??= new Map();
    const key = externals === undefined ? rule ?? item : `${rule!.number}${JSON.stringify(externals)}`;
    let look = known.get(key);
    if (look === undefined) {
      known.set(key, look = new Look(this.scopes, outer, item, rule, "body", item.group, externals));
    }
    return look;
  }

  /** An opening lies in the body of its region, and a closing takes the place of that. */
  delimiter(body: Look, role: "opening" | "closing", group: number): Look {
    const known = body.derived ??= new Map();
    const key = role === "opening" ? role : group;
    let look = known.get(key);
    if (look === undefined) {
      const outer = role === "opening" ? body : body.outer;
      known.set(key, look = new Look(this.scopes, outer, body.item, body.rule, role, group, undefined));
    }
    return look;
  }
}
