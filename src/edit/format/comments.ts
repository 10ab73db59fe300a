/** The 'comments' option, and finding a line's comment leader by it. */
import type { Buffer } from "../../model/buffer.ts";
import { slot } from "../../model/slot.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

/** One item of 'comments'. The parts of a three-piece comment follow each other in the list. */
export interface CommentPart {
  readonly index: number;
  /** What stands before the colon, such as `s1` or `nb`. */
  readonly flags: string;
  readonly text: Bytes;
  /** The number among the flags. */
  readonly offset: number;
}

export interface Leader {
  /** In bytes, from the start of the line. */
  readonly length: number;
  /** The item that its first piece matched. */
  readonly part: CommentPart;
}

const cacheOf = slot((_: Buffer) => ({ source: "", parts: [] as readonly CommentPart[] }));

export function commentParts(buffer: Buffer): readonly CommentPart[] {
  const cache = cacheOf(buffer);
  const source = buffer.options.comments;
  if (cache.source === source) return cache.parts;
  const items = (source.match(/(?:\\,|[^,])+/g) ?? []).filter((item) => item.includes(":"));
  cache.source = source;
  return cache.parts = items.map((item, index) => {
    const colon = item.indexOf(":");
    const flags = item.slice(0, colon).replace(/^ +/, "");
    const text = item.slice(colon + 1).replaceAll("\\,", ",");
    return { index, flags, text, offset: Number(/-?\d+/.exec(flags)?.[0] ?? 0) };
  });
}

/** How many bytes of the line the part covers at `index`; 0 if it is not there. */
function matchLength({ flags, text }: CommentPart, line: Bytes, index: number): number {
  const blanks = skipBlanks(text);
  if (blanks > 0 && !isBlank(line[index - 1])) return 0;
  if (!line.startsWith(blanks > 0 ? text.slice(blanks) : text, index)) return 0;
  const end = index + text.length - blanks;
  return flags.includes("b") && end < line.length && !isBlank(line[end]) ? 0 : end - index;
}

/** The first part that matches, except that a longer end wins over the middle that comes before it. */
function partAt(parts: readonly CommentPart[], line: Bytes, index: number): CommentPart | undefined {
  let middle: CommentPart | undefined;
  for (const part of parts) {
    if (middle !== undefined && !/[me]/.test(part.flags)) break;
    const length = matchLength(part, line, index);
    if (length === 0) continue;
    if (part.flags.includes("m")) middle ??= part;
    else return middle === undefined || length > matchLength(middle, line, index) ? part : middle;
  }
  return middle;
}

export interface LeaderOptions {
  /** For `O`: items with the `O` flag do not count. */
  readonly above?: boolean;
  /** Leave out the blanks after the leader. */
  readonly bare?: boolean;
}

/** The comment leader that a line starts with, nested ones and indent included. */
export function findLeader(buffer: Buffer, line: Bytes, options: LeaderOptions = {}): Leader | undefined {
  let parts = commentParts(buffer);
  if (options.above) parts = parts.filter(({ flags }) => !flags.includes("O"));
  let leader: Leader | undefined;
  for (let index = skipBlanks(line); index < line.length;) {
    const part = partAt(parts, line, index);
    if (part === undefined) break;
    const end = index + matchLength(part, line, index);
    index = skipBlanks(line, end);
    leader = { length: options.bare ? end : index, part: leader?.part ?? part };
    if (!part.flags.includes("n")) break;
    parts = parts.filter(({ flags }) => flags.includes("n"));
  }
  return leader;
}

/** The last comment leader anywhere in a line, as after a statement. */
export function findLastLeader(buffer: Buffer, line: Bytes): { start: number; part: CommentPart } | undefined {
  const parts = commentParts(buffer);
  const indent = skipBlanks(line);
  let found: { start: number; part: CommentPart } | undefined;
  for (let start = line.length - 1, limit = 0; start >= Math.max(limit, 0); start--) {
    const part = parts.find((part) =>
      matchLength(part, line, start) > 0 && (start <= indent || !part.flags.includes("m"))
    );
    if (part === undefined) continue;
    found = { start, part };
    if (part.flags.includes("n")) continue;
    // What was found may be the tail of a longer leader, as `*` is of `/*`.
    limit = start - Math.max(0, ...parts.map((other) => other === part ? 0 : overlapStart(other, part)));
  }
  return found;
}

/** How far into `outer` its end can begin to spell `inner`. */
function overlapStart(outer: CommentPart, inner: CommentPart): number {
  const head = outer.text.slice(skipBlanks(outer.text));
  const tail = inner.text.slice(skipBlanks(inner.text));
  for (let offset = head.length - 1; offset > 0; offset--) if (tail.startsWith(head.slice(offset))) return offset;
  return 0;
}
