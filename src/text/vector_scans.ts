/**
 * Going through arrays of bytes with vector instructions: several times as fast as a loop in JavaScript, and without
 * its time to warm up. The bytes are first copied into the routines' own memory, with zeros before and after them.
 */
import { LINE_FEED } from "./ascii.ts";
import { assemble, type Code, i32, i8x16, increase, repeatWhile, type Routine, set, v128, when } from "./assembler.ts";
import { type Bytes, copyBytes } from "./bytes.ts";
import { ALPHABETIC_LEADS, type Repertoire } from "./repertoire.ts";

const { add, sub, and, shl, popcnt, ctz } = i32;
const { bitmask, splat, eq, geU } = i8x16;

const BLOCK = 16;
/** As many bytes as an integer has bits. Longer steps leave the processor fewer branches to guess. */
const STRIDE = 2 * BLOCK;
/** Most lines are copied in one go. */
const LINE_STRIDE = 8 * BLOCK;
export const LONGEST_SCAN = 1 << 17;
export const LONGEST_WANTED = BLOCK;
const FIRST_LEAD = 0xc2;

// Addresses.
const WANTED = 0;
/** For each of the sixteen bytes from `FIRST_LEAD` on, 0xff if it is one of `ALPHABETIC_LEADS`. */
const LEADS = WANTED + BLOCK;
const TEXT = LEADS + 2 * BLOCK;
const KEPT = TEXT + LONGEST_SCAN + 2 * BLOCK;
const ADDED = KEPT + LONGEST_SCAN + LINE_STRIDE;
const NUMBERS = ADDED + LONGEST_SCAN + BLOCK;
/** One for each line, and one more. */
export const MOST_NUMBERS = LONGEST_SCAN + 1;
const PAGES = 15;

function eachStep(index: Code, step: number, end: Code, ...body: Code[]): Code[] {
  return [set(index, TEXT), repeatWhile(i32.ltU(index, end), ...body, increase(index, step))];
}

/** Runs the body for each of the bits, from the lowest up. */
function eachBit(bits: Code, ...body: Code[]): Code {
  return repeatWhile(bits, ...body, set(bits, and(bits, sub(bits, 1))));
}

/** One bit for each byte of a stride that equals those of `bytes`. */
function bitsOf(address: Code, bytes: Code): Code {
  const half = (distance: number) => bitmask(eq(v128.load(add(address, distance)), bytes));
  return i32.or(half(0), shl(half(BLOCK), BLOCK));
}

function bitsBelow(bit: Code): Code {
  return sub(shl(1, bit), 1);
}

/** Runs `found` wherever the wanted bytes stand, which is at the lowest of `hits`, and `after` after each stride. */
function eachPlace(
  [end, length, index, hits]: readonly Code[],
  [first, last]: readonly Code[],
  found: Code[],
  after: Code[] = [],
): Code[] {
  const same = bitmask(eq(v128.load(add(index, ctz(hits))), v128.load(WANTED)));
  return [
    set(first, v128.load8Splat(WANTED)),
    set(last, v128.load8Splat(add(length, WANTED - 1))),
    ...eachStep(
      index,
      STRIDE,
      end,
      set(hits, and(bitsOf(index, first), bitsOf(add(index, sub(length, 1)), last))),
      eachBit(hits, when(i32.eq(and(same, bitsBelow(length)), bitsBelow(length)), ...found)),
      ...after,
    ),
  ];
}

/** It goes on to the end of its last step. `done` is a spare variable. */
function copy(source: Code, target: Code, length: Code, done: Code, step: number): Code {
  const block = [v128.store(add(target, done), v128.load(add(source, done))), increase(done, BLOCK)];
  return [...set(done, 0), ...repeatWhile(i32.ltU(done, length), ...new Array(step / BLOCK).fill(block).flat())];
}

function include(variable: Code, bits: Code): Code {
  return set(variable, v128.or(variable, bits));
}

/** Gives the number of line feeds. The first numbers tell of faults, of bytes past ASCII, and of other leads. */
const survey: Routine = ([end, , index, count], vectors) => {
  const [block, lineFeed, ofTwo, ofThree, ofFour, illegal, firstLead, faults, all, others] = vectors;
  const follows = (distance: number, lead: Code) => geU(v128.load(sub(index, distance)), lead);
  const mustContinue = v128.or(follows(1, ofTwo), v128.or(follows(2, ofThree), follows(3, ofFour)));
  const isAlphabetic = i8x16.swizzle(v128.load(LEADS), i8x16.sub(block, firstLead));
  return [
    ...[LINE_FEED, 0xc0, 0xe0, 0xf0, 0xf8, FIRST_LEAD].map((byte, index) => set(vectors[1 + index], splat(byte))),
    ...eachStep(
      index,
      BLOCK,
      // The zero after the text shows up a character that is cut short.
      add(end, 1),
      set(block, v128.load(index)),
      increase(count, popcnt(bitmask(eq(block, lineFeed)))),
      include(faults, v128.or(v128.xor(mustContinue, i8x16.ltS(block, ofTwo)), geU(block, illegal))),
      include(all, block),
      include(others, v128.xor(geU(block, ofTwo), isAlphabetic)),
    ),
    ...[faults, all, others].map((bits, index) => i32.store(NUMBERS + 4 * index, bitmask(bits))),
    count,
  ];
};

/**
 * Lists the lines that hold the wanted bytes, and gives the end of that list. The first number is that of the first
 * line.
 */
const findLines: Routine = (integers, vectors) => {
  const [[, , index, hits, line, listed, found, latest], [, , lineFeed]] = [integers, vectors];
  const breaks = bitsOf(index, lineFeed);
  return [
    set(lineFeed, splat(LINE_FEED)),
    set(listed, NUMBERS),
    set(line, i32.load(NUMBERS)),
    ...eachPlace(integers, vectors, [
      set(found, add(line, popcnt(and(breaks, bitsBelow(ctz(hits)))))),
      i32.store(listed, found),
      increase(listed, shl(i32.ne(found, latest), 2)),
      set(latest, found),
    ], [increase(line, popcnt(breaks))]),
    listed,
  ];
};

/** Lists the indexes at which the wanted bytes stand, and gives the end of that list. */
const findPlaces: Routine = (integers, vectors) => {
  const [, , index, hits, listed] = integers;
  const found = [i32.store(listed, add(sub(index, TEXT), ctz(hits))), increase(listed, 4)];
  return [set(listed, NUMBERS), ...eachPlace(integers, vectors, found), listed];
};

/** Copies the lines that are not listed, and gives the end of the copy. A listed line is written over by the next. */
const dropLines: Routine = ([end, line, index, kept, listed, breaks, start, length, done, isDoomed], [lineFeed]) => [
  set(lineFeed, splat(LINE_FEED)),
  set(start, TEXT),
  set(kept, KEPT),
  set(listed, NUMBERS),
  ...eachStep(
    index,
    STRIDE,
    end,
    set(breaks, bitsOf(index, lineFeed)),
    eachBit(
      breaks,
      set(length, sub(add(index, add(ctz(breaks), 1)), start)),
      copy(start, kept, length, done, LINE_STRIDE),
      set(isDoomed, i32.eq(i32.load(listed), line)),
      increase(kept, i32.select(0, length, isDoomed)),
      increase(listed, shl(isDoomed, 2)),
      increase(start, length),
      increase(line, 1),
    ),
  ),
  kept,
];

/**
 * Makes the listed changes to the text, and gives the end of the result. A change is a start, an end and a new length.
 */
const splice: Routine = ([end, listEnd, index, kept, listed, added, length, done]) => {
  const copyFrom = (source: Code, count: Code) => [
    set(length, count),
    copy(source, kept, length, done, BLOCK),
    increase(kept, length),
  ];
  const place = (number: number) => add(TEXT, i32.load(add(listed, 4 * number)));
  return [
    set(index, TEXT),
    set(kept, KEPT),
    set(added, ADDED),
    set(listed, NUMBERS),
    repeatWhile(
      i32.ltU(listed, listEnd),
      ...copyFrom(index, sub(place(0), index)),
      ...copyFrom(added, i32.load(add(listed, 8))),
      increase(added, length),
      set(index, place(1)),
      increase(listed, 12),
    ),
    ...copyFrom(index, sub(end, index)),
    kept,
  ];
};

export interface Survey {
  lineFeeds: number;
  /** Like Vim, it looks only at the shape of characters, and takes overlong forms and surrogates. */
  isUtf8: boolean;
  repertoire: Repertoire;
}

/** But for {@link survey}, a method takes at most {@link LONGEST_SCAN} bytes of whole lines. */
export class VectorScans {
  readonly #module = assemble([survey, findLines, dropLines, splice, findPlaces], PAGES);
  readonly #bytes = new Uint8Array(this.#module.memory);
  readonly #numbers = new Int32Array(this.#module.memory, NUMBERS);

  constructor() {
    for (const lead of ALPHABETIC_LEADS) this.#bytes[LEADS + lead.charCodeAt(0) - FIRST_LEAD] = 0xff;
  }

  /** Gives the address of their end. */
  #load(bytes: Uint8Array): number {
    const end = TEXT + bytes.length;
    this.#bytes.set(bytes, TEXT);
    this.#bytes.fill(0, end, end + 2 * BLOCK);
    return end;
  }

  survey(bytes: Uint8Array): Survey {
    const numbers = this.#numbers;
    const result: Survey = { lineFeeds: 0, isUtf8: true, repertoire: "ascii" };
    for (let start = 0, end; start < bytes.length; start = end) {
      end = Math.min(start + LONGEST_SCAN, bytes.length);
      for (const least = end - 3; end < bytes.length && end > least && (bytes[end] & 0xc0) === 0x80;) end--;
      result.lineFeeds += this.#module.functions[0](this.#load(bytes.subarray(start, end)), 0);
      result.isUtf8 &&= numbers[0] === 0;
      if (!result.isUtf8 || numbers[2] !== 0) result.repertoire = "general";
      else if (numbers[1] !== 0 && result.repertoire === "ascii") result.repertoire = "alphabetic";
    }
    return result;
  }

  /** `wanted` is at most {@link LONGEST_WANTED} bytes, without a NUL or a line feed. */
  linesHolding(wanted: Bytes, bytes: Uint8Array, firstLine: number): Int32Array {
    copyBytes(wanted, this.#bytes, WANTED);
    this.#numbers[0] = firstLine;
    return this.#numbers.slice(0, this.#module.functions[1](this.#load(bytes), wanted.length) - NUMBERS >> 2);
  }

  /** Where `wanted`, as for {@link linesHolding}, stands. The result lasts until the next call. */
  placesOf(wanted: Bytes, bytes: Uint8Array): Int32Array {
    copyBytes(wanted, this.#bytes, WANTED);
    return this.#numbers.subarray(0, this.#module.functions[4](this.#load(bytes), wanted.length) - NUMBERS >> 2);
  }

  /** `doomed` are numbers of lines in `bytes`, in ascending order. The result lasts until the next call. */
  withoutLines(doomed: Int32Array, bytes: Uint8Array, firstLine: number): Uint8Array {
    this.#numbers.set(doomed);
    this.#numbers[doomed.length] = 0;
    return this.#bytes.subarray(KEPT, this.#module.functions[2](this.#load(bytes), firstLine));
  }

  /**
   * Each change is three numbers: the start and end of old bytes, and how many of `added` take their place. The result,
   * which must be no longer than a scan, lasts until the next call.
   */
  spliced(bytes: Uint8Array, changes: Int32Array, added: Uint8Array): Uint8Array {
    this.#numbers.set(changes);
    this.#bytes.set(added, ADDED);
    return this.#bytes.subarray(KEPT, this.#module.functions[3](this.#load(bytes), NUMBERS + 4 * changes.length));
  }
}

let made: VectorScans | null | undefined;

/** Undefined where the engine has no WebAssembly, or cannot reserve the addresses that it wants for it. */
export function vectorScans(): VectorScans | undefined {
  try {
    if (made === undefined) made = new VectorScans();
  } catch {
    made = null;
  }
  return made ?? undefined;
}
