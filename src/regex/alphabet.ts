/** Decides which characters the single-character nodes of a tree take, given the case mode and the options. */
import type { CharacterClasses } from "../text/character_set.ts";
import { foldCase, toLower, toUpper } from "../text/unicode.ts";
import { KEYWORD } from "./classes.ts";
import { type Collection, type Coverage, LINE_FEED, type Single } from "./tree.ts";

/** In a string a line feed is a character like any other. In a buffer it ends a line, and a NUL stands in for it. */
export type SubjectKind = "string" | "buffer";

/** One bit for each ASCII byte, and {@link WIDE} for all the others. */
export type ByteMask = bigint;

export const WIDE: ByteMask = 1n << 128n;

export interface Members {
  readonly mask: ByteMask;
  /** 1 for each ASCII byte of the subject that is taken. */
  readonly ascii: Uint8Array;
  readonly wide: Coverage;
  /** For code points beyond ASCII. */
  readonly test: (code: number) => boolean;
}

const KEYWORDS: Collection = {
  kind: "collection",
  ranges: [],
  classes: [KEYWORD],
  negated: false,
  acceptsBreak: false,
};

function maskOf(ascii: Uint8Array, wide: Coverage): ByteMask {
  let mask = wide === "none" ? 0n : 1n;
  for (let base = 96; base >= 0; base -= 32) {
    let word = 0;
    for (let bit = 0; bit < 32; bit++) word |= ascii[base + bit] << bit;
    mask = (mask << 32n) | BigInt(word >>> 0);
  }
  return mask;
}

const alphabets = new WeakMap<CharacterClasses, Alphabet[]>();

export function alphabetFor(subject: SubjectKind, ignoreCase: boolean, classes: CharacterClasses): Alphabet {
  let known = alphabets.get(classes);
  if (known === undefined) alphabets.set(classes, known = []);
  return known[(subject === "string" ? 0 : 2) + Number(ignoreCase)] ??= new Alphabet(subject, ignoreCase, classes);
}

export class Alphabet {
  readonly #members = new WeakMap<Single, Members>();

  constructor(readonly subject: SubjectKind, readonly ignoreCase: boolean, readonly classes: CharacterClasses) {}

  get keywords(): Members {
    return this.membersOf(KEYWORDS);
  }

  /** For a composed character, the bases that it may have. */
  membersOf(node: Single): Members {
    const known = this.#members.get(node);
    if (known !== undefined) return known;
    const { ascii, wide, test } = this.#resolve(node);
    const members = { mask: maskOf(ascii, wide), ascii, wide, test };
    this.#members.set(node, members);
    return members;
  }

  /** The bytes of the subject that an ASCII literal takes. */
  spellings(code: number): number[] {
    if (code === LINE_FEED) return [this.subject === "buffer" ? 0 : code];
    return this.ignoreCase && toUpper(code) !== toLower(code) ? [toLower(code), toUpper(code)] : [code];
  }

  #resolve(node: Single): Omit<Members, "mask"> {
    if (node.kind === "collection") return this.#resolveCollection(node);
    const code = node.kind === "literal" ? node.code : node.base;
    const ascii = new Uint8Array(128);
    if (code === undefined) {
      return {
        ascii: ascii.fill(1).fill(0, LINE_FEED, LINE_FEED + 1),
        wide: "all",
        test: () => true,
      };
    }
    const folded = this.ignoreCase ? foldCase(code) : code;
    if (folded < 0x80) { for (const byte of this.spellings(folded)) ascii[byte] = 1; }
    if (!this.ignoreCase) return { ascii, wide: code < 0x80 ? "none" : "some", test: (other) => other === code };
    return { ascii, wide: hasWideCase(folded, folded) ? "some" : "none", test: (other) => foldCase(other) === folded };
  }

  #resolveCollection(node: Collection): Omit<Members, "mask"> {
    const { ranges, negated } = node;
    const inRanges = (code: number) => ranges.some((range) => code >= range[0] && code <= range[1]);
    const inClasses = (code: number) => node.classes.some((named) => named.test(code, this.classes));
    const inOtherCase = (code: number) =>
      this.ignoreCase && (inRanges(foldCase(code)) || inRanges(toUpper(foldCase(code))));
    const test = (code: number) => (inRanges(code) || inClasses(code) || inOtherCase(code)) !== negated;
    return { ascii: this.#asciiMembers(node), wide: this.#coverage(node), test };
  }

  #asciiMembers({ ranges, classes, negated, acceptsBreak, refusesBreak }: Collection): Uint8Array {
    const ascii = new Uint8Array(128);
    for (const [first, last] of ranges) ascii.fill(1, first, last + 1);
    if (this.ignoreCase) {
      for (let code = 65; code <= 90; code++) ascii[code] = ascii[code + 32] |= ascii[code];
    }
    for (const { test } of classes) {
      for (let code = 1; code < 128; code++) if (test(code, this.classes)) ascii[code] = 1;
    }
    if (negated) { for (let code = 0; code < 128; code++) ascii[code] ^= 1; }
    ascii[0] = ascii[LINE_FEED];
    if (acceptsBreak) ascii[LINE_FEED] = 1;
    else if (this.subject === "buffer" || refusesBreak) ascii[LINE_FEED] = 0;
    return ascii;
  }

  #coverage({ ranges, classes, negated }: Collection): Coverage {
    const hasWide = ranges.some(([first, last]) => this.ignoreCase ? hasWideCase(first, last) : last >= 0x80);
    if (classes.some(({ wide }) => wide === "all")) return negated ? "none" : "all";
    if (hasWide || classes.some(({ wide }) => wide === "some")) return "some";
    return negated ? "all" : "none";
  }
}

/** Within ASCII only k and s have a third form: the Kelvin sign and the long s. */
export function hasWideCase(first: number, last: number): boolean {
  return last >= 0x80 || [75, 83, 107, 115].some((code) => code >= first && code <= last);
}
