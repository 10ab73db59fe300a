/**
 * What can be told about a pattern without running it: how a match can begin, which text it must hold, and how much
 * work a backtracking matcher may spend on it. A native `RegExp` cannot be interrupted, so it is only given subjects on
 * which that work is bounded.
 */
import type { Bytes } from "../text/bytes.ts";
import { encodeCodePoint } from "../text/utf8.ts";
import { type Alphabet, type ByteMask, hasWideCase, WIDE } from "./alphabet.ts";
import {
  contains,
  crossesLines,
  isSingle,
  LINE_FEED,
  longestMatch,
  type Node,
  type Repeat,
  type Tree,
} from "./tree.ts";

const EVERY_BYTE: ByteMask = (WIDE << 1n) - 1n;

export interface Opening {
  /** The bytes that a non-empty match can begin with. */
  readonly bytes: ByteMask;
  readonly canBeEmpty: boolean;
}

const EMPTY: Opening = { bytes: 0n, canBeEmpty: true };
const LITERAL_OPENINGS = new Array<Opening | undefined>(0x80);

/** At most `factor * length ** degree` steps. */
interface Cost {
  readonly factor: number;
  readonly degree: number;
}

const CONSTANT: Cost = { factor: 1, degree: 0 };
const UNBOUNDED: Cost = { factor: Infinity, degree: 0 };

/** About a second of native matching, in the worst case. */
const STEP_BUDGET = 2e9;

/** A repeat up to this count multiplies the cost by a constant, not by the subject's length. */
const SMALL_COUNT = 16;

function worse(a: Cost, b: Cost): Cost {
  return { factor: Math.max(a.factor, b.factor), degree: Math.max(a.degree, b.degree) };
}

export class Analysis {
  readonly #openings = new Map<Node, Opening>();

  constructor(readonly alphabet: Alphabet) {}

  opening(node: Node): Opening {
    if (node.kind === "literal" && node.code < 0x80 && !this.alphabet.ignoreCase && node.code !== LINE_FEED) {
      return LITERAL_OPENINGS[node.code] ??= { bytes: 1n << BigInt(node.code), canBeEmpty: false };
    }
    let opening = this.#openings.get(node);
    if (opening === undefined) this.#openings.set(node, opening = this.#findOpening(node));
    return opening;
  }

  /** Of the items from `index` on. */
  openingOfRest(items: readonly Node[], index: number): Opening {
    let bytes = 0n;
    for (; index < items.length; index++) {
      const opening = this.opening(items[index]);
      bytes |= opening.bytes;
      if (!opening.canBeEmpty) return { bytes, canBeEmpty: false };
    }
    return { bytes, canBeEmpty: true };
  }

  /** The length of the longest line that a native matcher may be given. */
  safeLength(root: Node): number {
    const { factor, degree } = this.#cost(root, 0n, CONSTANT);
    if (factor > STEP_BUDGET / 100) return -1;
    if (degree === 0 && factor < 1000) return Infinity;
    return (STEP_BUDGET / factor) ** (1 / (degree + 1));
  }

  #findOpening(node: Node): Opening {
    if (isSingle(node)) return { bytes: this.alphabet.membersOf(node).mask, canBeEmpty: false };
    switch (node.kind) {
      case "sequence":
        return this.openingOfRest(node.items, 0);
      case "choice":
        return node.items.map((item) => this.opening(item)).reduce((a, b) => ({
          bytes: a.bytes | b.bytes,
          canBeEmpty: a.canBeEmpty || b.canBeEmpty,
        }));
      case "group":
      case "atomic":
        return this.opening(node.body);
      case "repeat":
        return node.min === 0 ? { ...this.opening(node.body), canBeEmpty: true } : this.opening(node.body);
      case "backReference":
      case "externalReference":
      case "anyMarks":
        return { bytes: EVERY_BYTE, canBeEmpty: true };
      default:
        return EMPTY;
    }
  }

  /** Of `node` and then whatever follows it, which begins with a byte of `next` and costs `rest`. */
  #cost(node: Node, next: ByteMask, rest: Cost): Cost {
    switch (node.kind) {
      case "sequence":
        return node.items.reduceRight((cost, item) => {
          const total = this.#cost(item, next, cost);
          const { bytes, canBeEmpty } = this.opening(item);
          next = canBeEmpty ? next | bytes : bytes;
          return total;
        }, rest);
      case "choice": {
        const { factor, degree } = node.items.map((item) => this.#cost(item, next, rest)).reduce(worse);
        return { factor: factor * this.#rivals(node.items, next), degree };
      }
      case "group":
        return this.#cost(node.body, next, rest);
      case "atomic":
        return worse(this.#cost(node.body, 0n, CONSTANT), rest);
      case "look":
        return worse(this.#cost(node.body, node.behind ? EVERY_BYTE : 0n, CONSTANT), rest);
      case "repeat":
        return this.#repeatCost(node, next, rest);
      case "backReference":
        return worse({ factor: 1, degree: 1 }, rest);
      default:
        return rest;
    }
  }

  /** How many of the alternatives can get past the same first byte. */
  #rivals(items: readonly Node[], next: ByteMask): number {
    let seen = 0n;
    let rivals = 1;
    for (const item of items) {
      const opening = this.opening(item);
      const bytes = opening.canBeEmpty ? opening.bytes | next : opening.bytes;
      if ((seen & bytes) !== 0n) rivals++;
      seen |= bytes;
    }
    return rivals;
  }

  #repeatCost({ body, min, max }: Repeat, next: ByteMask, rest: Cost): Cost {
    const { bytes, canBeEmpty } = this.opening(body);
    const overlaps = min < max && (canBeEmpty || (bytes & next) !== 0n);
    if (max <= 1) {
      const { factor, degree } = this.#cost(body, next, rest);
      return { factor: overlaps ? factor * 2 : factor, degree };
    }
    // Against a rest that is already linear, any ambiguity in the body shows as a higher degree or factor.
    const round = this.#cost(body, next | bytes, { factor: 1, degree: 1 });
    if (round.degree > 1 || round.factor > 1 || canBeEmpty) {
      if (max > SMALL_COUNT) return UNBOUNDED;
      const degree = Math.max(rest.degree, 1) + (round.degree - 1) * max;
      return { factor: rest.factor * (2 * round.factor) ** max, degree };
    }
    const inner = this.#cost(body, 0n, CONSTANT).degree;
    if (max <= SMALL_COUNT) return { factor: rest.factor * (overlaps ? max : 1), degree: Math.max(rest.degree, inner) };
    const scans = contains(body, (part) => part.kind === "look") ? inner + 1 : 1;
    return { factor: rest.factor, degree: Math.max(scans, overlaps ? rest.degree + 1 : rest.degree) };
  }
}

/** The top-level items of a pattern, with groups and nested sequences opened up. */
function flatten(node: Node): Node[] {
  if (node.kind === "group" || node.kind === "atomic") return flatten(node.body);
  return node.kind === "sequence" ? node.items.flatMap(flatten) : [node];
}

/** Text that every match holds in its first line. */
export interface Landmark {
  readonly text: Bytes;
  /** The most characters that the pattern takes before it. */
  readonly lead: number;
}

/** The longest one; with `ignoreCase`, in ASCII of either case. */
export function landmarkOf(root: Node, ignoreCase: boolean): Landmark {
  let longest: Landmark = { text: "", lead: 0 };
  let [run, lead, taken] = ["", 0, 0];
  for (const item of flatten(root)) {
    if (crossesLines(item)) break;
    // A code from 0x80 to 0xff also matches that byte standing alone.
    const isExact = item.kind === "literal" && item.code !== LINE_FEED && (item.code < 0x80 || item.code > 0xff) &&
      !(ignoreCase && hasWideCase(item.code, item.code));
    if (run === "") lead = taken;
    taken += longestMatch(item);
    run = isExact ? run + encodeCodePoint(item.code) : "";
    if (run.length > longest.text.length) longest = { text: run, lead };
  }
  return longest;
}

export function plainTextOf({ root, ignoreMarks }: Tree, ignoreCase: boolean): Bytes | undefined {
  let text = "";
  for (const item of root.kind === "sequence" ? root.items : [root]) {
    if (item.kind !== "literal" || item.code >= 0x80 || item.code === LINE_FEED) return undefined;
    text += String.fromCharCode(item.code);
  }
  return text === "" || ignoreMarks || (ignoreCase && /[a-z]/i.test(text)) ? undefined : text;
}
