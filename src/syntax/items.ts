/** What the `:syntax` commands define. Groups are named by the ids of their highlight groups. */
import type { Pattern } from "../regex/mod.ts";
import type { Bytes } from "../text/bytes.ts";

/** The value of `contains`, `containedin` or `nextgroup`, or the members of a cluster. */
export interface GroupList {
  /** With a base, the list is all of that base but its members. "uncontained" is what the top level allows. */
  readonly base?: "ALL" | "TOP" | "CONTAINED" | "uncontained";
  /** The `:syntax include` that a base is confined to; 0 outside any. */
  readonly inclusion?: number;
  readonly members: readonly (number | Cluster)[];
}

export interface Cluster extends GroupList {
  readonly name: Bytes;
  members: readonly (number | Cluster)[];
}

export type Flag =
  | "contained"
  | "oneline"
  | "keepend"
  | "extend"
  | "excludenl"
  | "transparent"
  | "skipnl"
  | "skipwhite"
  | "skipempty"
  | "display"
  | "fold"
  | "conceal"
  | "concealends";

/** The arguments that all kinds of item share. */
export class Traits implements Record<Flag, boolean> {
  contained = false;
  oneline = false;
  keepend = false;
  extend = false;
  excludenl = false;
  transparent = false;
  skipnl = false;
  skipwhite = false;
  skipempty = false;
  display = false;
  fold = false;
  conceal = false;
  concealends = false;
  cchar: Bytes | undefined = undefined;
  contains: GroupList | undefined = undefined;
  containedin: GroupList | undefined = undefined;
  nextgroup: GroupList | undefined = undefined;
  /** For a sync match: the region that is open after it, or at the line being synced for. */
  syncPoint: { readonly kind: "grouphere" | "groupthere"; readonly region: Item | undefined } | undefined = undefined;
}

export const OFFSET_NAMES = ["ms", "me", "hs", "he", "rs", "re"] as const;
export type OffsetName = typeof OFFSET_NAMES[number];

export interface Offset {
  readonly from: "s" | "e";
  /** In characters. */
  readonly amount: number;
}

export interface Timing {
  total: number;
  slowest: number;
  count: number;
  matches: number;
}

/** One pattern of an item. */
export interface Rule {
  /** Its own within the definition, counted from 0. */
  readonly number: number;
  readonly pattern: Pattern;
  readonly offsets: Readonly<Record<OffsetName, Offset | undefined>>;
  /** `lc=`: how many bytes before the current column the match may begin. */
  readonly leadingContext: number;
  /** 0 without `matchgroup`. */
  readonly matchGroup: number;
  /** It holds a `$`, and so carries the item around it on to the next line. */
  readonly takesLineEnd: boolean;
  /** It holds `\z(`. */
  readonly definesExternals: boolean;
  /** It holds `\z1` or its like. */
  readonly usesExternals: boolean;
  readonly timing: Timing;
}

export interface Item {
  readonly kind: "keyword" | "match" | "region";
  readonly group: number;
  readonly inclusion: number;
  readonly traits: Traits;
  /** Defined by `:syntax sync`, and only used to find where to start. */
  readonly forSync: boolean;
  /** Of a match, its one pattern. */
  readonly starts: readonly Rule[];
  readonly skip?: Rule;
  readonly ends: readonly Rule[];
}

export const TOP_LEVEL: GroupList = { base: "uncontained", members: [] };

/** Whether a list names a cluster, directly or through others. */
export function namesCluster(members: GroupList["members"], cluster: Cluster): boolean {
  const reached = new Set(members);
  for (const member of reached) if (typeof member !== "number") member.members.forEach((inner) => reached.add(inner));
  return reached.has(cluster);
}
