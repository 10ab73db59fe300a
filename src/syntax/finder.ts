/** Runs the patterns of items on one line, and applies their offsets. */
import type { Lines, Match } from "../regex/mod.ts";
import { type Repertoire, repertoireOf } from "../regex/native.ts";
import { signsIn } from "../regex/telltale.ts";
import { contains, EXTERNAL_GROUP } from "../regex/tree.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Rope } from "../text/rope.ts";
import { characterLength, codePointStart, previousCharacter } from "../text/utf8.ts";
import { columnOf, type Ending, lineOf, NOWHERE, type Point, pointAt } from "./frame.ts";
import type { Item, OffsetName, Rule } from "./items.ts";

export interface SyntaxLines extends Lines {
  externals: Lines["externals"];
  /** 'synmaxcol': nothing shows at or after this column. */
  readonly columnLimit: number;
  /** `:syntime on` */
  readonly isTimed: boolean;
}

export interface Hit {
  readonly start: Point;
  readonly end: Point;
  readonly match: Match;
}

/** The last search with one rule. It answers for any later column up to where its match began. */
interface Memo {
  readonly isReusable: boolean;
  visit: number;
  from: number;
  hit: Hit | undefined;
}

/** How far past 'synmaxcol' a pattern can see. Without a bound, each key typed in a huge line would search all of it. */
const OVERHANG = 1 << 15;

export const NO_ENDING: Ending = { end: NOWHERE, highlightEnd: NOWHERE, delimiterEnd: NOWHERE, rule: undefined };

export function externalsOf({ match }: Hit, { pattern }: Rule): (Bytes | undefined)[] | undefined {
  if (!pattern.source.includes("z(")) return undefined;
  return Array.from({ length: 10 }, (_, index) => index === 0 ? undefined : match.group(EXTERNAL_GROUP + index));
}

export class Finder {
  line = 0;
  text: Bytes = "";
  /** The line goes on past `text`. */
  isCut = false;
  /** Of the line, for ruling patterns out. */
  signs = 0;
  #rope!: Rope;
  #repertoire: Repertoire = "ascii";
  #visit = 0;
  readonly #memos: Memo[] = [];

  constructor(readonly lines: SyntaxLines) {}

  moveTo(line: number): void {
    this.#rope = this.lines.text();
    this.line = line;
    const text = this.#rope.line(line);
    const reach = this.lines.columnLimit + OVERHANG;
    this.isCut = text.length > reach;
    this.text = this.isCut ? text.slice(0, codePointStart(text, reach)) : text;
    this.#repertoire = repertoireOf(this.text);
    this.signs = this.isCut ? -1 : signsIn(text);
    this.#visit++;
  }

  find(rule: Rule, column: number): Hit | undefined {
    const from = Math.max(column - rule.leadingContext, 0);
    const memo = this.#memos[rule.number] ??= newMemo(rule);
    if (memo.visit === this.#visit && from >= memo.from) {
      const { hit } = memo;
      if (memo.isReusable ? !hit || columnOf(hit.start) >= from : !hit && !rule.usesExternals) return hit;
    }
    memo.visit = this.#visit;
    memo.from = from;
    return memo.hit = this.lines.isTimed ? this.#timed(rule, from) : this.#search(rule, this.line, from);
  }

  #timed(rule: Rule, from: number): Hit | undefined {
    const { timing } = rule;
    const before = performance.now();
    const hit = this.#search(rule, this.line, from);
    const seconds = (performance.now() - before) / 1000;
    timing.total += seconds;
    timing.slowest = Math.max(timing.slowest, seconds);
    timing.count++;
    if (hit) timing.matches++;
    return hit;
  }

  #search({ pattern }: Rule, line: number, from: number): Hit | undefined {
    const { lines } = this;
    if (pattern.isMultiline || line !== this.line) {
      const found = pattern.matchAt(lines, line, from);
      if (found === undefined || (found.start.line === this.line && found.start.column > this.text.length)) {
        return undefined;
      }
      const { start, end, match } = found;
      return { start: pointAt(start.line, start.column), end: pointAt(end.line, end.column), match };
    }
    const match = from > this.text.length
      ? undefined
      : pattern.execInLine(lines, line, this.text, from, this.#repertoire);
    if (match === undefined) return undefined;
    return { start: pointAt(line, match.start), end: pointAt(line, match.end), match };
  }

  /** `ms` and `hs`. The "e" of an offset is the last character of the match. */
  startOf(hit: Hit, rule: Rule, name: OffsetName): Point {
    const offset = rule.offsets[name];
    if (offset === undefined) return hit.start;
    return offset.from === "e" ? this.#moved(hit.end, offset.amount - 1) : this.#moved(hit.start, offset.amount);
  }

  /** `me`, `he` and `rs`. In the patterns that end a region, "s" takes in the first character: `inclusive` is 1. */
  endOf(hit: Hit, rule: Rule, name: OffsetName, inclusive: 0 | 1): Point {
    const offset = rule.offsets[name];
    if (offset === undefined) return hit.end;
    return offset.from === "s"
      ? this.#moved(hit.start, offset.amount + inclusive)
      : this.#moved(hit.end, offset.amount);
  }

  #moved(point: Point, characters: number): Point {
    const text = this.#rope.line(lineOf(point));
    let column = columnOf(point);
    for (; characters > 0 && column < text.length; characters--) column += characterLength(text, column);
    for (; characters < 0 && column > 0; characters++) column = previousCharacter(text, column);
    return pointAt(lineOf(point), column);
  }

  /** Where a region ends, if it does so in the line of `from`. */
  regionEnd(item: Item, from: Point, externals: Lines["externals"]): Ending {
    this.lines.externals = externals;
    const line = lineOf(from);
    const { length } = line === this.line ? this.text : this.#rope.line(line);
    const find = (rule: Rule, column: number) =>
      line === this.line
        ? this.find(rule, column)
        : this.#search(rule, line, Math.max(column - rule.leadingContext, 0));
    for (let column = columnOf(from);;) {
      let best: Hit | undefined;
      let bestRule: Rule | undefined;
      for (const rule of item.ends) {
        const hit = find(rule, column);
        if (hit && (!best || columnOf(hit.start) <= columnOf(best.start))) [best, bestRule] = [hit, rule];
      }
      if (best === undefined) return NO_ENDING;
      const skipped = item.skip && find(item.skip, column);
      if (!skipped || columnOf(skipped.start) > columnOf(best.start)) return this.#ending(item, best, bestRule!, from);
      const after = this.endOf(skipped, item.skip!, "me", 1);
      column = Math.max(columnOf(after), column + 1);
      if (lineOf(after) > line || column >= length) return NO_ENDING;
    }
  }

  #ending(item: Item, hit: Hit, rule: Rule, from: Point): Ending {
    const end = Math.max(this.endOf(hit, rule, "me", 1), from);
    const highlightEnd = Math.min(Math.max(this.endOf(hit, rule, "he", 1), from), end);
    if (rule.matchGroup === 0 || rule.matchGroup === item.group) {
      return { end, highlightEnd, delimiterEnd: NOWHERE, rule };
    }
    const { re } = rule.offsets;
    const bodyEnd = Math.min(Math.max((re?.from === "e" ? hit.end : hit.start) + (re?.amount ?? 0), from), end);
    return { end: bodyEnd, highlightEnd: bodyEnd, delimiterEnd: highlightEnd, rule };
  }
}

function newMemo({ pattern, usesExternals }: Rule): Memo {
  const isReusable = !usesExternals && !contains(pattern.tree.root, (node) => node.kind === "matchStart");
  return { isReusable, visit: 0, from: 0, hit: undefined };
}
