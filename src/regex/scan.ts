/** Runs a pattern over whole chunks of a rope, so that lines without a match cost no more than a native scan. */
import type { Bytes } from "../text/bytes.ts";
import type { Chunk } from "../text/chunk.ts";
import type { Matcher } from "./matcher.ts";
import type { Translation } from "./native.ts";
import type { Pattern } from "./pattern.ts";
import type { Lines } from "./subject.ts";

/** Stepping through this many lines first keeps a search that ends nearby from paying for a chunk. */
const NEARBY_LINES = 4;

function hasLineLongerThan(text: Bytes, limit: number): boolean {
  for (let start = 0; text.length - start > limit;) {
    const end = text.lastIndexOf("\n", start + limit);
    if (end < start) return true;
    start = end + 1;
  }
  return false;
}

/** An expression that finds exactly the pattern's matches in the text of a chunk, if there is one. */
export function chunkTranslation(matcher: Matcher, { text, repertoire }: Chunk): Translation | undefined {
  if (matcher.safeLength < 0 || hasLineLongerThan(text, Math.floor(matcher.safeLength))) return undefined;
  return matcher.translation(repertoire, true);
}

/** Gives the first index from `from` on at which a match may begin. `from` must not go down from call to call. */
export type Skipper = (from: number) => number;

/**
 * Lets a translation pass over the text between a pattern's landmarks, which vector instructions find several times as
 * fast. Undefined if nothing in the chunk can match.
 */
export function skipperFor(matcher: Matcher, chunk: Chunk): Skipper | undefined {
  const { landmark } = matcher;
  const places = landmark && (landmark.lead < Infinity ? chunk.placesOf(landmark.text) : undefined);
  if (!landmark || !places) return matcher.mayMatch(chunk.text, 0) ? (from) => from : undefined;
  if (places.length === 0) return undefined;
  // A translation runs only on characters of up to four bytes.
  const lead = (chunk.repertoire === "symbolic" ? 4 : 2) * landmark.lead;
  const { length } = chunk.text;
  let next = 0;
  return (from) => {
    while (next < places.length && places[next] < from) next++;
    return next < places.length ? Math.max(from, places[next] - lead) : length + 1;
  };
}

/** The lines of a chunk in which a match may begin, and whether it is sure to. */
interface Candidates {
  readonly found: number[] | Int32Array;
  readonly isSure: boolean;
}

/** Only a combining mark after it can keep plain text from matching. */
function linesHolding(wanted: Bytes, chunk: Chunk): Candidates {
  const scanned = chunk.linesHolding(wanted);
  if (scanned && (scanned.length === 0 || chunk.repertoire !== "general")) return { found: scanned, isSure: true };
  const { text, firstLine } = chunk;
  const found: number[] = [];
  let isSure = true;
  for (let line = firstLine, end = -1, index; (index = text.indexOf(wanted, end + 1)) >= 0;) {
    for (; end < index; line++) end = text.indexOf("\n", end + 1);
    found.push(line - 1);
    isSure &&= text.charCodeAt(index + wanted.length) < 0x80;
  }
  return { found, isSure };
}

function candidates(matcher: Matcher, chunk: Chunk): Candidates {
  if (matcher.plainText !== undefined) return linesHolding(matcher.plainText, chunk);
  const skip = skipperFor(matcher, chunk);
  if (skip === undefined) return { found: [], isSure: true };
  const { text, firstLine, lineCount } = chunk;
  const exact = chunkTranslation(matcher, chunk)?.expression;
  const expression = exact ?? matcher.required;
  if (!expression) return { found: new Int32Array(lineCount).map((_, index) => firstLine + index), isSure: false };
  const found: number[] = [];
  expression.lastIndex = exact ? skip(0) : 0;
  for (let line = firstLine, end = -1; expression.test(text) && expression.lastIndex < text.length;) {
    for (const index = expression.lastIndex; end < index; line++) end = text.indexOf("\n", end + 1);
    found.push(line - 1);
    expression.lastIndex = exact ? skip(end + 1) : end + 1;
  }
  return { found, isSure: exact !== undefined };
}

/** By the identity of a chunk. A search that is repeated finds its next lines where it found the last. */
const fruitfulScans = new WeakMap<object, Candidates & { readonly matcher: Matcher; readonly firstLine: number }>();

function recentCandidates(matcher: Matcher, chunk: Chunk): Candidates {
  const { identity, firstLine } = chunk;
  const known = fruitfulScans.get(identity);
  if (known?.matcher === matcher && known.firstLine === firstLine) return known;
  const { found, isSure } = candidates(matcher, chunk);
  if (found.length > 0) fruitfulScans.set(identity, { found, isSure, matcher, firstLine });
  return { found, isSure };
}

/**
 * The lines in which a match begins, going from `from` to `to`, both included; none if `to` lies against `step`.
 * The text must not change meanwhile.
 */
export function* matchingLines(
  pattern: Pattern,
  lines: Lines,
  from: number,
  to: number,
  step: 1 | -1 = 1,
): Generator<number> {
  const rope = lines.text();
  const [low, high] = step > 0 ? [from, Math.min(to, rope.lineCount)] : [Math.max(to, 1), from];
  let line = from;
  for (let count = 0; count < NEARBY_LINES && line >= low && line <= high; count++, line += step) {
    if (pattern.matchAt(lines, line)) yield line;
  }
  while (line >= low && line <= high) {
    lines.poll();
    const chunk = rope.chunkAt(line);
    const { found, isSure } = recentCandidates(pattern.matcherFor(lines), chunk);
    for (let index = step > 0 ? 0 : found.length - 1; index >= 0 && index < found.length; index += step) {
      const candidate = found[index];
      const isInRange = (candidate - line) * step >= 0 && candidate >= low && candidate <= high;
      if (isInRange && (isSure || pattern.matchAt(lines, candidate))) yield candidate;
    }
    line = step > 0 ? chunk.firstLine + chunk.lineCount : chunk.firstLine - 1;
  }
}

/** All of {@link matchingLines} from `first` to `last` at once, without a step of a generator for each. */
export function everyMatchingLine(pattern: Pattern, lines: Lines, first: number, last: number): Int32Array {
  if (last - first < NEARBY_LINES) return Int32Array.from(matchingLines(pattern, lines, first, last));
  const matching = new Int32Array(last - first + 1);
  let count = 0;
  for (const chunk of lines.text().chunks(first, last)) {
    lines.poll();
    const { found, isSure } = candidates(pattern.matcherFor(lines), chunk);
    const sure = isSure ? found : found.filter((line) => pattern.matchAt(lines, line));
    matching.set(sure, count);
    count += sure.length;
  }
  return matching.subarray(0, count);
}
