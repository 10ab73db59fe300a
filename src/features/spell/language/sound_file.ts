/** Vim's `.sug` format: a tree of the sounds of all words, and for each sound the numbers of its words. */
import { VimError, vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { numberBytes, Reader, treeBytes } from "./binary.ts";
import type { Contents } from "./contents.ts";
import type { SoundFolder } from "./sounds.ts";
import { buildTree, WordNumbering, type WordTree } from "./word_tree.ts";

const MAGIC = "VIMsug";
const VERSION = 1;
/** No byte of a number may be 0, so its digits are in base 255, plus one. */
const BASE = 255;
/** By the number of digits after it: what is added to a number's first digit, and the largest that digit can be. */
const LEADS = [[0, 0x7f], [0x80, 0x3f], [0xc0, 0x1f], [0xe0, 0x1f]];

function offsetBytes(offset: number): Bytes {
  const digits = [offset % BASE + 1];
  for (let rest = Math.floor(offset / BASE); rest > 0 || digits[0] > LEADS[digits.length - 1][1];) {
    digits.unshift(rest % BASE + 1);
    rest = Math.floor(rest / BASE);
  }
  digits[0] += LEADS[digits.length - 1][0];
  return String.fromCharCode(...digits);
}

/** Each number is stored as its distance from the one before. */
function wordNumbers(line: Bytes): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < line.length;) {
    const first = line.charCodeAt(index++);
    const following = LEADS.findLastIndex(([lead]) => first >= lead);
    let offset = first - LEADS[following][0] - 1;
    for (let count = 0; count < following; count++) offset = offset * BASE + line.charCodeAt(index++) - 1;
    numbers.push((numbers.at(-1) ?? 0) + offset);
  }
  return numbers;
}

export class SoundIndex {
  readonly #sounds: WordNumbering;
  readonly #words: WordNumbering;

  constructor(readonly tree: WordTree, readonly lines: readonly Bytes[], words: WordTree) {
    this.#sounds = new WordNumbering(tree);
    this.#words = new WordNumbering(words);
  }

  /** Folded. The sound must be in the tree. */
  wordsWith(sound: Bytes): Bytes[] {
    return wordNumbers(this.lines[this.#sounds.numberOf(sound)] ?? "").flatMap((each) =>
      this.#words.wordAt(each) ?? []
    );
  }
}

export function parseSoundFile(path: Bytes, data: Bytes, { soundStamp, words }: Contents): SoundIndex {
  if (!data.startsWith(MAGIC)) throw vimError("E778", path);
  const version = data.charCodeAt(MAGIC.length) || 0;
  if (version !== VERSION) throw vimError(version < VERSION ? "E779" : "E780", path);
  if (!data.startsWith(soundStamp, MAGIC.length + 1)) throw vimError("E781", path);
  try {
    const reader = new Reader(data.slice(MAGIC.length + 1 + soundStamp.length));
    const [tree, count, lines] = [reader.tree("words"), reader.number(4), reader.text().split("\0")];
    if (lines.length > count) return new SoundIndex(tree, lines, words);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
  throw vimError("E782", path);
}

/** The numbers of the words that have each sound. */
export function wordsBySound(words: WordTree, foldSound: SoundFolder): Map<Bytes, number[]> {
  const numbers = new Map<Bytes, number[]>();
  let next = 0;
  words.forEach((word) => {
    const sound = foldSound(word);
    (numbers.get(sound) ?? numbers.set(sound, []).get(sound)!).push(next++);
  });
  return numbers;
}

export function soundFileBytes(soundStamp: Bytes, numbers: ReadonlyMap<Bytes, readonly number[]>): Bytes {
  const sounds = [...numbers.keys()].sort();
  const lines = sounds.map((sound) =>
    numbers.get(sound)!.map((each, at, all) => offsetBytes(each - (all[at - 1] ?? 0)))
  );
  return MAGIC + numberBytes(VERSION) + soundStamp +
    treeBytes(buildTree(new Map(sounds.map((sound) => [sound, [0]]))), "words") + numberBytes(sounds.length, 4) +
    lines.map((offsets) => `${offsets.join("")}\0`).join("");
}
