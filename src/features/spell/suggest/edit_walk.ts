/** Walks a tree along a text while allowing for slips of the finger, each at a cost, as long as the sum stays low. */
import type { Bytes } from "../../../text/bytes.ts";
import { encodeCodePoint, isCombining, sequenceLength } from "../../../text/utf8.ts";
import type { Pair } from "../language/entry.ts";
import { codesOf, isWordCode } from "../language/letters.ts";
import { NO_NODE, type WordTree } from "../language/word_tree.ts";
import { COST, type Substitution } from "./costs.ts";

export interface WalkRules {
  /** The folded text. */
  readonly codes: readonly number[];
  readonly replacements: readonly Pair[];
  readonly substitute: Substitution;
  /** Read at every step. */
  readonly budget: { readonly limit: number };
  /** Asked now and then. */
  readonly isOutOfTime: () => boolean;
}

/** A word of the tree ends at `node`, for the text up to `index`. */
export type Arrival = (node: number, word: Bytes, index: number, score: number) => void;

/** An insertion next to a deletion is a dear substitution, so neither follows the other. */
type LastEdit = "insert" | "delete" | undefined;

const STEPS_PER_TIME_CHECK = 0x3fff;
const SPACE = 32;

export class EditWalk {
  /** By index in the text: what may stand for the text from there, and the index after that. */
  readonly #rewrites: (readonly [text: Bytes, end: number, cost: number])[][];
  #steps = 0;
  #hasStopped = false;

  constructor(readonly rules: WalkRules, isLetter: (code: number) => boolean = isWordCode) {
    const { codes } = rules;
    const replacements = rules.replacements.map(([from, to]) => [codesOf(from), to] as const);
    this.#rewrites = codes.map((_, index) => {
      const orders = [[1, 0], [2, 1, 0], [1, 2, 0], [2, 0, 1]].filter((order) =>
        [0, order.length - 1].every((offset) => index + offset < codes.length && isLetter(codes[index + offset]))
      );
      return [
        ...orders.map((order) => {
          const text = order.map((offset) => encodeCodePoint(codes[index + offset])).join("");
          return [text, index + order.length, order.length === 2 ? COST.swap : COST.swapThree] as const;
        }),
        ...replacements.filter(([from]) => from.every((code, offset) => codes[index + offset] === code))
          .map(([from, to]) => [to, index + from.length, COST.replacement] as const),
      ];
    });
  }

  /** From the root. It may be called again from `arrive`, for the next word. */
  run(tree: WordTree, start: number, startScore: number, arrive: Arrival): void {
    const { codes, budget, substitute, isOutOfTime } = this.rules;
    const { bytes, links } = tree;

    const takeLetter = (code: number, node: number, word: Bytes, index: number, score: number, last: LastEdit) => {
      const [letter, own] = [encodeCodePoint(code), codes[index]];
      const isMark = code > 0xff && isCombining(code);
      if (code === own) return visit(node, word + letter, index + 1, score);
      if (own !== undefined) {
        const cost = isMark && isCombining(own) ? COST.similarLetter : substitute(own, code);
        const fits = score + (letter.length > 1 ? COST.substitute : cost) < budget.limit;
        if (fits) visit(node, word + letter, index + 1, score + cost);
      }
      // In Vim a letter of several bytes costs more at the very end of the text.
      const surcharge = own === undefined && letter.length > 1 ? COST.delete : 0;
      const cost = isMark ? COST.combiningMark : (word.endsWith(letter) ? COST.insertDouble : COST.insert) + surcharge;
      if (last !== "delete" && score + cost < budget.limit) visit(node, word + letter, index, score + cost, "insert");
    };

    /** `code` holds the bits of a character of which `missing` bytes are still to come. */
    const branchOut = (node: number, code: number, missing: number, ...state: [Bytes, number, number, LastEdit]) => {
      for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
        const byte = bytes[branch];
        const rest = missing > 0 ? missing - 1 : byte < 0x80 ? 0 : sequenceLength(byte) - 1;
        const bits = missing > 0 ? code << 6 | byte & 0x3f : rest > 0 ? byte & 0x3f >> rest : byte;
        if (rest > 0) branchOut(links[branch], bits, rest, ...state);
        else if (byte !== 0 && !(state[0] === "" && bits === SPACE)) takeLetter(bits, links[branch], ...state);
      }
    };

    const visit = (node: number, word: Bytes, index: number, score: number, last?: LastEdit): void => {
      if ((++this.#steps & STEPS_PER_TIME_CHECK) === 0) this.#hasStopped ||= isOutOfTime();
      if (this.#hasStopped) return;
      if (tree.endsWord(node)) arrive(node, word, index, score);
      const own = codes[index];
      if (score + COST.combiningMark < budget.limit) branchOut(node, 0, 0, word, index, score, last);
      else if (own !== undefined) {
        const next = tree.descend(node, encodeCodePoint(own));
        if (next !== NO_NODE) visit(next, word + encodeCodePoint(own), index + 1, score);
      }
      if (own === undefined) return;
      const isDouble = own === codes[index + 1];
      const cost = own > 0xff && isCombining(own) ? COST.combiningMark : isDouble ? COST.deleteDouble : COST.delete;
      if (last !== "insert" && score + cost < budget.limit) visit(node, word, index + 1, score + cost, "delete");
      for (const [text, end, cost] of this.#rewrites[index]) {
        const next = score + cost < budget.limit ? tree.descend(node, text) : NO_NODE;
        if (next !== NO_NODE) visit(next, word + text, end, score + cost);
      }
    };

    visit(tree.root, "", start, startScore);
  }
}
