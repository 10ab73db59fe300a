/** The suggestions that have been found so far for one bad word. */
import { asciiLower } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { codePointStart } from "../../../text/utf8.ts";
import { COST } from "./costs.ts";

export interface Suggestion {
  /** It takes the place of the first `replaced` bytes of the text. What both end in is left out of both. */
  readonly word: Bytes;
  readonly replaced: number;
  /** Lower is better. */
  readonly score: number;
  /** How unlike the bad word it sounds, once that is part of `score`. */
  readonly soundScore?: number;
  /** It was ranked by its sound in the first place, and `soundScore` is about its spelling. */
  readonly isBySound?: boolean;
}

/** How many more than `wanted` may pile up before the worst are dropped. */
const SLACK = 50;

function compare(a: Suggestion, b: Suggestion): number {
  const [first, second] = [asciiLower(a.word), asciiLower(b.word)];
  return a.score - b.score || (a.soundScore ?? 0) - (b.soundScore ?? 0) ||
    Number(first > second) - Number(first < second);
}

export class Candidates {
  /** Searches give up at this score. It falls as good suggestions are found. */
  limit: number = COST.limit;
  #all = new Map<string, Suggestion>();

  /** `text` begins with the bad word, and goes on to the end of its line. */
  constructor(readonly text: Bytes, readonly wanted: number) {}

  add(suggestion: Suggestion): void {
    let { word, replaced } = suggestion;
    while (word !== "" && replaced > 0) {
      const last = word.slice(codePointStart(word, word.length - 1));
      if (!this.text.endsWith(last, replaced)) break;
      [word, replaced] = [word.slice(0, -last.length), replaced - last.length];
    }
    const key = `${replaced} ${word}`;
    if ((word === "" && replaced === 0) || (this.#all.get(key)?.score ?? Infinity) <= suggestion.score) return;
    this.#all.set(key, { ...suggestion, word, replaced });
    if (this.#all.size <= this.wanted + SLACK) return;
    this.#all = new Map([...this.#all].sort(([, a], [, b]) => compare(a, b)).slice(0, this.wanted));
    this.limit = [...this.#all.values()].at(-1)!.score;
  }

  get size(): number {
    return this.#all.size;
  }

  /** Undefined drops one. */
  update(change: (suggestion: Suggestion) => Suggestion | undefined): void {
    for (const [key, suggestion] of this.#all) {
      const changed = change(suggestion);
      if (changed) this.#all.set(key, changed);
      else this.#all.delete(key);
    }
  }

  ranked(): Suggestion[] {
    return [...this.#all.values()].sort(compare);
  }
}
