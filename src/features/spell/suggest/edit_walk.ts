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

/** The characters of several bytes that begin with a branch, each with the node after it. */
function wideLetters({ bytes, links }: WordTree, branch: number): [code: number, node: number][] {
  const rest = sequenceLength(bytes[branch]) - 1;
  let letters: [code: number, node: number][] = [[bytes[branch] & 0x3f >> rest, links[branch]]];
  for (let count = 0; count < rest; count++) {
    letters = letters.flatMap(([code, node]) => {
      const branches = Array.from({ length: bytes[node] }, (_, offset) => node + 1 + offset).filter((each) =>
        bytes[each]
      );
      return branches.map((each): [number, number] => [code << 6 | bytes[each] & 0x3f, links[each]]);
    });
  }
  return letters;
}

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

  /** From the root. It may be called again from `arrive`, for the word after `before`. */
  run(tree: WordTree, start: number, startScore: number, arrive: Arrival, before: Bytes = ""): void {
    const { codes, budget, substitute, isOutOfTime } = this.rules;
    const { bytes, links } = tree;

    const takeLetter = (code: number, node: number, word: Bytes, index: number, score: number, last: LastEdit) => {
      const own = codes[index];
      if (code === own) return visit(node, word + encodeCodePoint(code), index + 1, score);
      const [isWide, isMark] = [code >= 0x80, code > 0xff && isCombining(code)];
      if (own !== undefined) {
        const cost = isMark && isCombining(own) ? COST.similarLetter : substitute(own, code);
        visit(node, word + encodeCodePoint(code), index + 1, score + cost);
      }
      if (last === "delete" || score + COST.insert >= budget.limit) return;
      const letter = encodeCodePoint(code);
      const isDouble = (word || before).endsWith(letter);
      // In Vim a letter of several bytes costs more at the very end of the text.
      const surcharge = own === undefined && isWide ? COST.delete : 0;
      const cost = isMark ? COST.combiningMark : (isDouble ? COST.insertDouble : COST.insert) + surcharge;
      if (score + cost < budget.limit) visit(node, word + letter, index, score + cost, "insert");
    };

    const branchOut = (node: number, word: Bytes, index: number, score: number, last: LastEdit) => {
      for (let branch = node + 1; branch <= node + bytes[node]; branch++) {
        const byte = bytes[branch];
        if (byte >= 0x80) {
          for (const [code, next] of wideLetters(tree, branch)) takeLetter(code, next, word, index, score, last);
        } else if (byte !== 0) takeLetter(byte, links[branch], word, index, score, last);
      }
    };

    const visit = (node: number, word: Bytes, index: number, score: number, last?: LastEdit): void => {
      if ((++this.#steps & STEPS_PER_TIME_CHECK) === 0) this.#hasStopped ||= isOutOfTime();
      if (this.#hasStopped) return;
      if (tree.endsWord(node)) arrive(node, word, index, score);
      const own = codes[index];
      // An edit is tried only if it fits at its full price.
      if (score + COST.substitute < budget.limit) branchOut(node, word, index, score, last);
      else if (own !== undefined) {
        const next = tree.descend(node, encodeCodePoint(own));
        if (next !== NO_NODE) visit(next, word + encodeCodePoint(own), index + 1, score);
      }
      if (own === undefined) return;
      const isDouble = own === codes[index + 1];
      const cost = own > 0xff && isCombining(own) ? COST.combiningMark : isDouble ? COST.deleteDouble : COST.delete;
      if (last !== "insert" && score + COST.delete < budget.limit) visit(node, word, index + 1, score + cost, "delete");
      for (const [text, end, cost] of this.#rewrites[index]) {
        const next = score + cost < budget.limit ? tree.descend(node, text) : NO_NODE;
        if (next !== NO_NODE) visit(next, word + text, end, score + cost);
      }
    };

    visit(tree.root, "", start, startScore);
  }
}
