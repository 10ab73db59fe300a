/** Decides which characters the single-character nodes of a tree take, given the case mode and the options. */
import type { CharacterClasses } from "../text/character_set.ts";
import { foldCase, toLower, toUpper } from "../text/unicode.ts";
import { KEYWORD } from "./classes.ts";
import { type Collection, type Coverage, LINE_FEED, type Single } from "./tree.ts";

/** In a string a line feed is a character like any other. In a buffer it ends a line, and a NUL stands in for it. */
export type SubjectKind = "string" | "buffer";

export interface Members {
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

export class Alphabet {
  readonly #members = new Map<Single, Members>();

  constructor(readonly subject: SubjectKind, readonly ignoreCase: boolean, readonly classes: CharacterClasses) {}

  get keywords(): Members {
    return this.membersOf(KEYWORDS);
  }

  /** For a composed character, the bases that it may have. */
  membersOf(node: Single): Members {
    let members = this.#members.get(node);
    if (members === undefined) this.#members.set(node, members = this.#resolve(node));
    return members;
  }

  /** The bytes of the subject that an ASCII literal takes. */
  spellings(code: number): number[] {
    if (code === LINE_FEED) return [this.subject === "buffer" ? 0 : code];
    return this.ignoreCase && toUpper(code) !== toLower(code) ? [toLower(code), toUpper(code)] : [code];
  }

  #resolve(node: Single): Members {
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

  #resolveCollection(node: Collection): Members {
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
