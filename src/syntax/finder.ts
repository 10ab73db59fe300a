/** Runs the patterns of items on one line, and applies their offsets. */
import type { Matcher } from "../regex/matcher.ts";
import type { Lines, Match, Pattern } from "../regex/mod.ts";
import { findSigns, fitsTelltale, type Telltale } from "../regex/telltale.ts";
import { EXTERNAL_GROUP } from "../regex/tree.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Rope } from "../text/rope.ts";
import { characterLength, codePointStart, previousCharacter } from "../text/utf8.ts";
import { type Repertoire, repertoireOf } from "../text/repertoire.ts";
import { type Ending, NO_ENDING } from "./frame.ts";
import type { Item, Offset, Rule } from "./items.ts";
import type { Externals } from "./look.ts";
import { columnOf, linesDownTo, NEXT_LINE, NOWHERE, type Point, pointAt } from "./point.ts";

export interface SyntaxLines extends Lines {
  externals: Lines["externals"];
  /** 'synmaxcol': nothing shows at or after this column. */
  readonly columnLimit: number;
  /** `:syntime on` */
  readonly isTimed: boolean;
  /** Items that began in a line above must still know their serial numbers. */
  readonly keepsSerials: boolean;
}

/** Good until its rule is searched for again. */
export interface Hit {
  readonly start: Point;
  readonly end: Point;
  /** Only sure to be there if the pattern has groups. */
  readonly match: Match | undefined;
}

/** The last search with one rule. It answers for any later column up to where its match began. */
class Search implements Hit {
  visit = 0;
  from = 0;
  isFound = false;
  start: Point = NOWHERE;
  end: Point = NOWHERE;
  match: Match | undefined = undefined;
  #matcher: Matcher | undefined = undefined;
  #expression: RegExp | undefined = undefined;
  readonly telltale: Telltale;
  readonly plainText: Bytes | undefined;
  readonly isReusable: boolean;
  /** Its outcome follows from the text of one line alone. */
  readonly isLocal: boolean;

  constructor({ pattern, usesExternals }: Rule) {
    this.telltale = pattern.telltale;
    this.plainText = pattern.plainText;
    this.isReusable = !usesExternals && !pattern.tree.atoms.has("matchStart");
    this.isLocal = !pattern.isMultiline && !pattern.dependsOnPlace;
  }

  /** For an ASCII line of that length, an expression whose match is the pattern's just as it stands. */
  expressionFor(pattern: Pattern, lines: Lines, length: number): RegExp | undefined {
    if (this.#matcher === undefined) {
      const { safeLength, captures, tree: { atoms } } = this.#matcher = pattern.matcherFor(lines);
      const isWhole = safeLength >= 0 && !captures && !atoms.has("matchStart") && !atoms.has("matchEnd");
      this.#expression = isWhole ? this.#matcher.translation("ascii", false)?.expression : undefined;
    }
    return length <= this.#matcher.safeLength ? this.#expression : undefined;
  }
}

/**
 * How far past 'synmaxcol' a pattern can see. Without a bound, each key typed in a huge line would search all of it.
 */
const OVERHANG = 1 << 15;

export function externalsOf({ match }: Hit, { definesExternals }: Rule): Externals | undefined {
  if (!definesExternals) return undefined;
  return Array.from({ length: 10 }, (_, index) => index === 0 ? undefined : match?.group(EXTERNAL_GROUP + index));
}

export class Finder {
  line = 0;
  text: Bytes = "";
  /** The line goes on past `text`. */
  isCut = false;
  /** Something was searched for that depends on more than the text of the line. */
  hasLookedAround = false;
  /** For each column the signs from there on, which rule patterns out. */
  signsFrom: Int32Array = new Int32Array(256);
  #rope!: Rope;
  #repertoire: Repertoire = "ascii";
  #visit = 0;
  readonly #searches: (Search | undefined)[];

  constructor(readonly lines: SyntaxLines, ruleCount: number) {
    this.#searches = new Array(ruleCount).fill(undefined);
  }

  moveTo(line: number, text: Bytes): void {
    this.#rope = this.lines.text();
    this.line = line;
    const reach = Math.min(this.lines.columnLimit + OVERHANG, NEXT_LINE - 1);
    this.isCut = this.hasLookedAround = text.length > reach;
    this.text = text = this.isCut ? text.slice(0, codePointStart(text, reach)) : text;
    this.#repertoire = repertoireOf(text);
    if (this.signsFrom.length <= text.length) this.signsFrom = new Int32Array(2 * text.length);
    findSigns(text, this.signsFrom, this.isCut ? -1 : 0);
    this.#visit++;
  }

  find(rule: Rule, column: number): Hit | undefined {
    const from = column > rule.leadingContext ? column - rule.leadingContext : 0;
    const search = this.#searches[rule.number] ??= new Search(rule);
    if (search.visit === this.#visit && from >= search.from) {
      if (!search.isFound && !rule.usesExternals) return undefined;
      if (search.isFound && search.isReusable && columnOf(search.start) >= from) return search;
    }
    search.visit = this.#visit;
    search.from = from;
    search.isFound = from <= this.text.length && fitsTelltale(search.telltale, this.signsFrom[from]) &&
      (this.lines.isTimed ? this.#timed(rule, search) : this.#run(rule, search));
    return search.isFound ? search : undefined;
  }

  #timed(rule: Rule, search: Search): boolean {
    const { timing } = rule;
    const before = performance.now();
    const isFound = this.#run(rule, search);
    const seconds = (performance.now() - before) / 1000;
    timing.total += seconds;
    timing.slowest = Math.max(timing.slowest, seconds);
    timing.count++;
    if (isFound) timing.matches++;
    return isFound;
  }

  #run(rule: Rule, search: Search): boolean {
    const { text, lines } = this;
    const { from, plainText } = search;
    if (plainText !== undefined && this.#repertoire !== "general") {
      search.start = text.indexOf(plainText, from);
      search.end = search.start + plainText.length;
      return search.start >= 0;
    }
    const { pattern } = rule;
    if (!search.isLocal) this.hasLookedAround = true;
    if (pattern.isMultiline) return this.#runAcrossLines(rule, search, 0);
    const expression = this.#repertoire === "ascii" ? search.expressionFor(pattern, lines, text.length) : undefined;
    if (expression !== undefined) {
      expression.lastIndex = from;
      const found = expression.exec(text);
      if (found === null) return false;
      search.start = found.index;
      search.end = expression.lastIndex;
      return true;
    }
    const match = pattern.execInLine(lines, this.line, text, from, this.#repertoire);
    if (match === undefined) return false;
    search.start = match.start;
    search.end = match.end;
    search.match = match;
    return true;
  }

  #runAcrossLines({ pattern }: Rule, search: Search, linesDown: number): boolean {
    const lastColumn = linesDown === 0 ? this.text.length : Infinity;
    const found = pattern.matchAt(this.lines, this.line + linesDown, search.from, lastColumn);
    if (found === undefined || (found.start.line === this.line && found.start.column > this.text.length)) return false;
    search.start = pointAt(found.start.line - this.line, found.start.column);
    search.end = pointAt(found.end.line - this.line, found.end.column);
    search.match = found.match;
    return true;
  }

  #findBelow(rule: Rule, linesDown: number, column: number): Hit | undefined {
    const search = new Search(rule);
    search.from = Math.max(column - rule.leadingContext, 0);
    return this.#runAcrossLines(rule, search, linesDown) ? search : undefined;
  }

  /** By `ms` or `hs`. The "e" of an offset is the last character of the match. */
  startOf(hit: Hit, offset: Offset | undefined): Point {
    if (offset === undefined) return hit.start;
    return offset.from === "e" ? this.#moved(hit.end, offset.amount - 1) : this.#moved(hit.start, offset.amount);
  }

  /** By `me`, `he` or `rs`. In the patterns that end a region, "s" takes in the first character: `inclusive` is 1. */
  endOf(hit: Hit, offset: Offset | undefined, inclusive: 0 | 1): Point {
    if (offset === undefined) return hit.end;
    return offset.from === "s"
      ? this.#moved(hit.start, offset.amount + inclusive)
      : this.#moved(hit.end, offset.amount);
  }

  #moved(point: Point, characters: number): Point {
    const linesDown = linesDownTo(point);
    const text = linesDown === 0 && !this.isCut ? this.text : this.#rope.line(this.line + linesDown);
    let column = columnOf(point);
    for (; characters > 0 && column < text.length; characters--) column += characterLength(text, column);
    for (; characters < 0 && column > 0; characters++) column = previousCharacter(text, column);
    return pointAt(linesDown, column);
  }

  /** Where a region ends, if it does so in the line of `from`. */
  regionEnd(item: Item, from: Point, externals: Externals | undefined): Ending {
    this.lines.externals = externals;
    const { ends, skip } = item;
    const linesDown = linesDownTo(from);
    for (let column = columnOf(from);;) {
      let best: Hit | undefined;
      let bestRule = ends[0];
      for (let index = 0; index < ends.length; index++) {
        const hit = linesDown === 0 ? this.find(ends[index], column) : this.#findBelow(ends[index], linesDown, column);
        if (hit === undefined || (best !== undefined && columnOf(hit.start) > columnOf(best.start))) continue;
        best = hit;
        bestRule = ends[index];
      }
      if (best === undefined) return NO_ENDING;
      const skipped = skip && (linesDown === 0 ? this.find(skip, column) : this.#findBelow(skip, linesDown, column));
      if (!skipped || columnOf(skipped.start) > columnOf(best.start)) return this.#ending(item, best, bestRule, from);
      const after = this.endOf(skipped, skip.offsets.me, 1);
      const { length } = linesDown === 0 ? this.text : this.#rope.line(this.line + linesDown);
      column = Math.max(columnOf(after), column + 1);
      if (linesDownTo(after) > linesDown || column >= length) return NO_ENDING;
    }
  }

  #ending(item: Item, hit: Hit, rule: Rule, from: Point): Ending {
    const { me, he, re } = rule.offsets;
    const end = Math.max(this.endOf(hit, me, 1), from);
    const highlightEnd = Math.min(Math.max(this.endOf(hit, he, 1), from), end);
    if (rule.matchGroup === 0 || rule.matchGroup === item.group) {
      return { end, highlightEnd, delimiterEnd: NOWHERE, rule };
    }
    const bodyEnd = Math.min(Math.max((re?.from === "e" ? hit.end : hit.start) + (re?.amount ?? 0), from), end);
    return { end: bodyEnd, highlightEnd: bodyEnd, delimiterEnd: highlightEnd, rule };
  }
}
