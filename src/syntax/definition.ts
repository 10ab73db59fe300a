/** All the syntax that one buffer, or one window with `:ownsyntax`, has been given. */
import type { Pattern } from "../regex/mod.ts";
import { asciiUpper } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { foldText } from "../text/unicode.ts";
import { type Cluster, type GroupList, type Item, listHolds, type Rule } from "./items.ts";

export class SyncSettings {
  minLines = 0;
  maxLines = 0;
  lineBreaks = 0;
  /** The group of `sync ccomment`. */
  commentGroup: number | undefined = undefined;
  continuation: Pattern | undefined = undefined;
}

/** A pattern that can begin an item. */
export interface Opener {
  readonly item: Item;
  readonly rule: Rule;
}

/** What may begin at some place. */
export class Scope {
  /** Those that win a tie come first. */
  readonly openers: readonly Opener[];
  readonly #verdicts = new Map<Item, boolean>();

  constructor(items: readonly Item[], private readonly test: (item: Item) => boolean) {
    this.openers = items.filter(test).reverse().flatMap((item) => item.starts.map((rule) => ({ item, rule })));
  }

  allows(keyword: Item): boolean {
    let verdict = this.#verdicts.get(keyword);
    if (verdict === undefined) this.#verdicts.set(keyword, verdict = this.test(keyword));
    return verdict;
  }
}

export const TOP_LEVEL: GroupList = { base: "uncontained", members: [] };

export class Definition {
  /** Matches and regions, oldest first. */
  items: Item[] = [];
  /** For each word its items, newest first. */
  readonly keywords: Map<Bytes, Item[]> = new Map();
  /** The same for `:syntax case ignore`, by the folded word. */
  readonly foldedKeywords: Map<Bytes, Item[]> = new Map();
  /** By their names in capitals. */
  readonly clusters: Map<Bytes, Cluster> = new Map();
  sync: SyncSettings = new SyncSettings();
  ignoreCase = false;
  concealAll = false;
  foldLevel: "start" | "minimum" = "start";
  spell: "default" | "toplevel" | "notoplevel" = "default";
  iskeyword: Bytes | undefined = undefined;
  /** Goes up with every change, so that what was worked out from the definition can be dropped. */
  version = 0;
  /** While `:syntax include` runs: its number, and the cluster that takes its top-level items. */
  inclusion: { readonly number: number; readonly cluster: Cluster | undefined } = { number: 0, cluster: undefined };
  inclusionCount = 0;
  ruleCount = 0;

  readonly #scopes = new Map<GroupList | undefined, Map<Item | undefined, Scope>>();
  readonly #followers = new Map<GroupList, Scope>();

  get isEmpty(): boolean {
    return this.items.length + this.keywords.size + this.foldedKeywords.size === 0;
  }

  touch(): void {
    this.version++;
    if (this.#scopes.size > 0) this.#scopes.clear();
    if (this.#followers.size > 0) this.#followers.clear();
  }

  addKeyword(word: Bytes, item: Item): void {
    const [table, key] = this.ignoreCase ? [this.foldedKeywords, foldText(word)] : [this.keywords, word];
    table.set(key, [item, ...table.get(key) ?? []]);
  }

  findCluster(name: Bytes): Cluster | undefined {
    return this.clusters.get(asciiUpper(name));
  }

  /** Makes it, empty, if there is none. */
  cluster(name: Bytes): Cluster {
    const cluster = this.findCluster(name) ?? { name, members: [] };
    this.clusters.set(asciiUpper(name), cluster);
    return cluster;
  }

  removeGroup(group: number, forSync: boolean): void {
    this.items = this.items.filter((item) => item.group !== group || item.forSync !== forSync);
    for (const table of forSync ? [] : [this.keywords, this.foldedKeywords]) {
      for (const [word, items] of table) {
        const others = items.filter((item) => item.group !== group);
        if (others.length > 0) table.set(word, others);
        else table.delete(word);
      }
    }
  }

  clear(): void {
    const { version, inclusion } = this;
    Object.assign(this, new Definition(), { version, inclusion });
    this.touch();
  }

  /** Inside an item that contains `list`. `container` is what `containedin` is checked against. */
  scopeInside(list: GroupList | undefined, container: Item | undefined): Scope {
    let scopes = this.#scopes.get(list);
    if (scopes === undefined) this.#scopes.set(list, scopes = new Map());
    let scope = scopes.get(container);
    if (scope !== undefined) return scope;
    scope = new Scope(this.items, (item) => {
      const { containedin } = item.traits;
      if (container && containedin && listHolds(containedin, container)) return true;
      return list !== undefined && listHolds(list, item);
    });
    scopes.set(container, scope);
    return scope;
  }

  scopeOfNextGroup(list: GroupList): Scope {
    let scope = this.#followers.get(list);
    if (scope === undefined) {
      this.#followers.set(
        list,
        scope = new Scope(this.items, (item) => listHolds(list, item, false)),
      );
    }
    return scope;
  }
}
