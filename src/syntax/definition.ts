/** All the syntax that one buffer, or one window with `:ownsyntax`, has been given. */
import type { Pattern } from "../regex/mod.ts";
import { asciiUpper } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { foldText } from "../text/unicode.ts";
import type { Cluster, GroupList, Item } from "./items.ts";

export class SyncSettings {
  minLines = 0;
  maxLines = 0;
  lineBreaks = 0;
  /** The group of `sync ccomment`. */
  commentGroup: number | undefined = undefined;
  continuation: Pattern | undefined = undefined;
}

export class Definition {
  /** Matches and regions, oldest first. */
  items: Item[] = [];
  /** For each word its items, newest first. */
  readonly keywords: Map<Bytes, Item[]> = new Map();
  /** The same for `:syntax case ignore`, by the folded word. */
  readonly foldedKeywords: Map<Bytes, Item[]> = new Map();
  /** By their names in capitals. */
  readonly clusters: Map<Bytes, Cluster> = new Map();
  /** Every `containedin` that was given. */
  readonly hostLists: GroupList[] = [];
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

  get isEmpty(): boolean {
    return this.items.length + this.keywords.size + this.foldedKeywords.size === 0;
  }

  touch(): void {
    this.version++;
  }

  addKeyword(word: Bytes, item: Item): void {
    const table = this.ignoreCase ? this.foldedKeywords : this.keywords;
    const key = this.ignoreCase ? foldText(word) : word;
    const others = table.get(key);
    table.set(key, others === undefined ? [item] : [item, ...others]);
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
}
