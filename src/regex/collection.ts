/** Reads `[...]`. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { characterLength, codePointAt, codePointLength } from "../text/utf8.ts";
import { equivalents, posixClass } from "./classes.ts";
import { type Collection, LINE_FEED, type NamedClass } from "./tree.ts";

/** A value, and the index after the text that spelled it. */
type Read<T> = readonly [value: T, end: number];

export const CONTROL_ESCAPES: Readonly<Record<string, number>> = { r: 13, t: 9, e: 27, b: 8 };

const NUMBER_FORMS: Readonly<Record<string, readonly [digits: RegExp, radix: number]>> = {
  d: [/^\d+/, 10],
  o: [/^([0-3][0-7]{2}|[0-7]{1,2})/, 8],
  x: [/^[\da-f]{1,2}/i, 16],
  u: [/^[\da-f]{1,4}/i, 16],
  U: [/^[\da-f]{1,8}/i, 16],
};

export function isNumberLetter(letter: string): boolean {
  return Object.hasOwn(NUMBER_FORMS, letter);
}

/** Reads `d123`, `o40`, `x20`, `u20ac` or `U1234abcd`. */
export function readCharacterCode(source: Bytes, index: number): Read<number> | undefined {
  const [form, radix] = NUMBER_FORMS[source[index]];
  const digits = form.exec(source.slice(index + 1, index + 24))?.[0];
  if (digits === undefined || parseInt(digits, radix) > 0x7fffffff) return undefined;
  return [parseInt(digits, radix), index + 1 + digits.length];
}

/** Whether a backslash before `letter` is an escape. The flags `l` and `\` of 'cpoptions' leave fewer. */
function isEscape(letter: string | undefined, cpoptions: Bytes): boolean {
  if (letter === undefined) return false;
  return ("]^-n\\".includes(letter) && !cpoptions.includes("\\")) ||
    ("nrtebdoxuU".includes(letter) && !cpoptions.includes("l"));
}

function readPosixClass(source: Bytes, index: number): Read<NamedClass> | undefined {
  if (source[index + 1] !== ":") return undefined;
  const name = /^([a-z]+):\]/.exec(source.slice(index + 2, index + 13))?.[1];
  const found = name === undefined ? undefined : posixClass(name);
  return found && [found, index + name!.length + 4];
}

/** Reads `[=x=]` or `[.x.]`. */
function readWrapped(source: Bytes, index: number, wrapper: "=" | "."): Read<number> | undefined {
  if (source[index + 1] !== wrapper) return undefined;
  const end = index + 2 + characterLength(source, index + 2);
  return source.startsWith(wrapper + "]", end) ? [codePointAt(source, index + 2), end + 2] : undefined;
}

/** The index of the `]` that ends the collection whose contents start at `index`, or the length of the source. */
export function collectionEnd(source: Bytes, index: number, cpoptions: Bytes): number {
  if (source[index] === "^") index++;
  if (source[index] === "]" || source[index] === "-") index++;
  while (index < source.length && source[index] !== "]") {
    if (source[index] === "-") index += source[index + 1] === "]" ? 1 : 2;
    else if (source[index] === "\\" && isEscape(source[index + 1], cpoptions)) index += 2;
    else if (source[index] !== "[") index++;
    else {
      const named = readPosixClass(source, index) ?? readWrapped(source, index, "=") ?? readWrapped(source, index, ".");
      index = named?.[1] ?? index + 1;
    }
  }
  return Math.min(index, source.length);
}

function readMember(source: Bytes, index: number, cpoptions: Bytes): Read<number> {
  const collating = source[index] === "[" ? readWrapped(source, index, ".") : undefined;
  if (collating) return collating;
  const letter = source[index + 1];
  if (source[index] !== "\\" || !isEscape(letter, cpoptions)) {
    const marked = source.charCodeAt(index) >= 0x80 ? characterLength(source, index) : codePointLength(source, index);
    return [codePointAt(source, index), index + marked];
  }
  if (isNumberLetter(letter)) return readCharacterCode(source, index + 1) ?? [92, index + 1];
  return [letter === "n" ? LINE_FEED : CONTROL_ESCAPES[letter] ?? letter.charCodeAt(0), index + 2];
}

export interface CollectionOptions {
  readonly cpoptions: Bytes;
  /** It was written `\_[`. */
  readonly withBreak: boolean;
  /** Vim's backtracking engine refuses ranges of more than 256 characters, and its classes end at code 255. */
  readonly backtracking: boolean;
}

function withinLatin1(named: NamedClass): NamedClass {
  return named.wide === "none" ? named : { ...named, test: (code, classes) => code < 256 && named.test(code, classes) };
}

/** Parses the text from `index` up to the `]` at `end`. */
export function parseCollection(source: Bytes, index: number, end: number, options: CollectionOptions): Collection {
  const negated = source[index] === "^";
  const ranges: [number, number][] = [];
  const classes: NamedClass[] = [];
  let namesBreak = false;
  for (index += negated ? 1 : 0; index < end;) {
    const named = source[index] === "[" ? readPosixClass(source, index) : undefined;
    const family = source[index] === "[" ? readWrapped(source, index, "=") : undefined;
    if (named) classes.push(options.backtracking ? withinLatin1(named[0]) : named[0]);
    for (const code of family ? equivalents(family[0]) : []) ranges.push([code, code]);
    const [first, next] = readMember(source, index, options.cpoptions);
    if (named || family) {
      index = (named ?? family)![1];
    } else if (source[next] === "-" && next + 1 < end) {
      const [last, after] = readMember(source, next + 1, options.cpoptions);
      if (first > last) throw vimError("E944");
      if (options.backtracking && last > 255 && last - first > 256) throw vimError("E945");
      ranges.push([first, last]);
      if (first === 0) ranges.push([LINE_FEED, LINE_FEED]);
      index = after;
    } else {
      if (first === LINE_FEED && source.startsWith("\\n", index)) namesBreak = true;
      else ranges.push([first || LINE_FEED, first || LINE_FEED]);
      index = next;
    }
  }
  const acceptsBreak = options.withBreak || (namesBreak && !negated);
  return { kind: "collection", ranges, classes, negated, acceptsBreak, refusesBreak: namesBreak && negated };
}
