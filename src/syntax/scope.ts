/** What may begin at some place. */
import { fitsTelltale } from "../regex/telltale.ts";
import type { Definition } from "./definition.ts";
import type { GroupList, Item, Rule } from "./items.ts";
import { Membership } from "./membership.ts";

/** "state" only wants to know what is open afterwards, and so leaves out `display` items. */
export type Purpose = "display" | "state" | "sync";

/** A pattern that can begin an item. */
export interface Opener {
  readonly item: Item;
  readonly rule: Rule;
}

const MAX_SHORTLISTS = 2000;

/** The openers of a scope that serve one purpose. */
class Roster {
  /** The signs that any of them asks for. */
  readonly #relevant: number = 0;
  #shortlists = new Map<number, readonly Opener[]>();

  constructor(readonly openers: readonly Opener[]) {
    for (const { rule } of openers) for (const signs of rule.pattern.telltale) this.#relevant |= signs;
  }

  shortlist(signs: number): readonly Opener[] {
    return this.#shortlists.get(signs & this.#relevant) ?? this.#draw(signs & this.#relevant);
  }

  #draw(signs: number): readonly Opener[] {
    const fitting = this.openers.filter(({ rule }) =>
      rule.leadingContext > 0 || fitsTelltale(rule.pattern.telltale, signs)
    );
    if (this.#shortlists.size >= MAX_SHORTLISTS) this.#shortlists = new Map();
    this.#shortlists.set(signs, fitting);
    return fitting;
  }
}

export class Scope {
  #display: Roster | undefined = undefined;
  #state: Roster | undefined = undefined;
  #sync: Roster | undefined = undefined;
  readonly #verdicts = new Map<Item, boolean>();

  /** With `isEmpty` it is known beforehand that nothing passes the test. */
  constructor(
    private readonly items: readonly Item[],
    private readonly test: (item: Item) => boolean,
    readonly isEmpty: boolean = false,
  ) {}

  /** Those that may match in text that has these signs. The ones that win a tie come first. */
  openers(purpose: Purpose, signs: number): readonly Opener[] {
    if (purpose === "display") return (this.#display ??= this.#roster(purpose)).shortlist(signs);
    if (purpose === "state") return (this.#state ??= this.#roster(purpose)).shortlist(signs);
    return (this.#sync ??= this.#roster(purpose)).shortlist(signs);
  }

  allows(keyword: Item): boolean {
    let verdict = this.#verdicts.get(keyword);
    if (verdict === undefined) this.#verdicts.set(keyword, verdict = this.test(keyword));
    return verdict;
  }

  #roster(purpose: Purpose): Roster {
    const openers: Opener[] = [];
    for (let index = this.items.length - 1; index >= 0; index--) {
      const item = this.items[index];
      if (item.forSync !== (purpose === "sync") || (item.traits.display && purpose !== "display")) continue;
      if (this.test(item)) { for (const rule of item.starts) openers.push({ item, rule }); }
    }
    return new Roster(openers);
  }
}

const NOTHING = new Scope([], () => false, true);

/** Makes each scope of a definition once. */
export class Scopes {
  readonly #membership = new Membership();
  readonly #inside = new Map<GroupList | undefined, Map<Item | undefined, Scope>>();
  readonly #following = new Map<GroupList, Scope>();

  constructor(readonly definition: Definition) {}

  /** Inside an item that contains `list`. `container` is what `containedin` is checked against. */
  inside(list: GroupList | undefined, container: Item | undefined): Scope {
    let scopes = this.#inside.get(list);
    if (scopes === undefined) this.#inside.set(list, scopes = new Map());
    let scope = scopes.get(container);
    if (scope === undefined) scopes.set(container, scope = this.#make(list, container));
    return scope;
  }

  ofNextGroup(list: GroupList): Scope {
    let scope = this.#following.get(list);
    if (scope === undefined) {
      scope = new Scope(this.definition.items, (item) => this.#membership.holds(list, item, false));
      this.#following.set(list, scope);
    }
    return scope;
  }

  #make(list: GroupList | undefined, container: Item | undefined): Scope {
    const membership = this.#membership;
    const isHost = (hosts: GroupList | undefined) =>
      hosts !== undefined && container !== undefined && membership.holds(hosts, container);
    const hasGuests = container !== undefined && this.definition.hostLists.some(isHost);
    if (!hasGuests && container !== undefined) return this.inside(list, undefined);
    if (!hasGuests && list === undefined) return NOTHING;
    return new Scope(
      this.definition.items,
      (item) => isHost(item.traits.containedin) || (list !== undefined && membership.holds(list, item)),
    );
  }
}
