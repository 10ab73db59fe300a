/** The parsed form of a pattern. */
import type { Bytes } from "../text/bytes.ts";
import type { CharacterClasses } from "../text/character_set.ts";

/** Patterns name a buffer's NUL by the code of a line feed, as script strings do. */
export { LINE_FEED } from "../text/ascii.ts";

/** The groups of `\z(` are numbered from here on, after the ordinary 1 to 9. */
export const EXTERNAL_GROUP = 10;

export interface NamedClass {
  readonly test: (code: number, classes: CharacterClasses) => boolean;
  /** Which code points beyond ASCII it holds. */
  readonly wide: Coverage;
  readonly usesOptions?: boolean;
  readonly isDigits?: boolean;
}

export type Coverage = "none" | "some" | "all";

export interface Literal {
  readonly kind: "literal";
  readonly code: number;
}

/** A character that has all these combining marks. Without `base`, any such character. */
export interface Composed {
  readonly kind: "composed";
  readonly base: number | undefined;
  readonly marks: readonly number[];
}

export interface Collection {
  readonly kind: "collection";
  /** First and last code point of each range. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly classes: readonly NamedClass[];
  readonly negated: boolean;
  /** `[^\n]`: in a string that leaves out the line feed, in a buffer it says nothing. */
  readonly refusesBreak?: boolean;
  readonly acceptsBreak: boolean;
}

/** What takes exactly one character. */
export type Single = Literal | Composed | Collection;

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

export interface Look {
  readonly kind: "look";
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
  /** How many bytes a look behind may go back; 0 for no limit. */
  readonly limit: number;
}

export type Anchor = "lineStart" | "lineEnd" | "wordStart" | "wordEnd" | "textStart" | "textEnd";

/** A test of where the match stands in the buffer. */
export interface Place {
  readonly kind: "place";
  readonly what: "line" | "column" | "screenColumn" | "mark" | "cursor" | "selection";
  /** -1 for before, 0 for at and 1 for after. */
  readonly side: number;
  readonly value?: number;
  readonly mark?: Bytes;
}

export type Node =
  | Single
  | Repeat
  | Look
  | Place
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "group"; readonly index: number; readonly body: Node }
  | { readonly kind: "atomic"; readonly body: Node }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "backReference" | "externalReference"; readonly index: number }
  | { readonly kind: "matchStart" | "matchEnd" | "anyMarks" };

/** The sorts of atom that are worth knowing about without a walk of the tree. */
export type Atom =
  | Anchor
  | Extract<Node["kind"], "place" | "matchStart" | "matchEnd" | "backReference" | "externalReference">
  | "lineBreak"
  | "optionClass";

export interface Tree {
  readonly root: Node;
  readonly atoms: ReadonlySet<Atom>;
  /** What `\c` or `\C` asks for. */
  readonly ignoreCase: boolean | undefined;
  /** `\Z` */
  readonly ignoreMarks: boolean;
  /** It holds `~`, or `\%.l` or its like, whose meaning is fixed when it is parsed. */
  readonly isTransient: boolean;
}

export function sequence(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

export function isSingle(node: Node): node is Single {
  return node.kind === "literal" || node.kind === "collection" || node.kind === "composed";
}

export function childrenOf(node: Node): readonly Node[] {
  return "items" in node ? node.items : "body" in node ? [node.body] : [];
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if ("body" in node) return contains(node.body, test);
  return "items" in node && node.items.some((item) => contains(item, test));
}

export function crossesLines(node: Node): boolean {
  return contains(node, (part) => part.kind === "collection" && part.acceptsBreak);
}

/** The most characters that a node can take. */
export function longestMatch(node: Node): number {
  if (isSingle(node)) return 1;
  switch (node.kind) {
    case "sequence":
      return node.items.reduce((sum, item) => sum + longestMatch(item), 0);
    case "choice":
      return node.items.reduce((most, item) => Math.max(most, longestMatch(item)), 0);
    case "group":
    case "atomic":
      return longestMatch(node.body);
    case "repeat":
      return longestMatch(node.body) * node.max || 0;
    case "backReference":
    case "externalReference":
    case "anyMarks":
      return Infinity;
    default:
      return 0;
  }
}
