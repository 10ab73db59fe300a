/**
 * Finds the syntax items in a line, by the rules of `:help syn-priority`.
 *
 * It walks the line from left to right. At a column, items begin for as long as the scope allows one there: a keyword if
 * there is one, else the pattern that was defined last. Patterns are not tried column by column: the nearest match of
 * any is kept as `upcoming`, until the walk reaches it or the scope changes.
 */
import { isBlank } from "../text/ascii.ts";
import type { CharacterClasses } from "../text/character_set.ts";
import { foldText } from "../text/unicode.ts";
import { characterLength, codePointAt, previousCharacter } from "../text/utf8.ts";
import type { Definition, Opener, Scope } from "./definition.ts";
import { externalsOf, Finder, type Hit, NO_ENDING, type SyntaxLines } from "./finder.ts";
import { columnOf, earlier, EMPTY_STATE, type Ending, type Look, NOWHERE, pointAt } from "./frame.ts";
import type { Item, Rule } from "./items.ts";
import { Stack } from "./stack.ts";

/** A stretch of a line over which nothing changes. It lasts until the next one starts. */
export interface Run {
  readonly start: number;
  /** The item that colours it. */
  readonly shown: Look | undefined;
  /** The innermost item that is open, which offsets can keep from showing. */
  readonly innermost: Look | undefined;
}

/** "state" only wants to know what is open afterwards, and so leaves out `display` items. */
export type Purpose = "display" | "state" | "sync";

interface Upcoming extends Opener {
  readonly column: number;
  readonly hit: Hit;
  /** Undefined for a region that can go on over lines. */
  readonly ending: Ending | undefined;
}

const MAX_KEYWORD = 80;
/** Items that contain each other without taking any text must not go on for ever. */
const MAX_DEPTH = 10_000;

function firstAllowed(scope: Scope, items: readonly Item[] | undefined): Item | undefined {
  return items?.find((item) => scope.allows(item));
}

export class Parser {
  readonly finder: Finder;
  readonly stack: Stack;
  #purpose: Purpose = "display";
  #classes!: CharacterClasses;
  #upcoming: Upcoming | undefined = undefined;
  /** The stack's epoch when `upcoming` was found. */
  #epoch = -1;
  /** A pattern was passed over that may yet match one column on. */
  #retries = false;
  /** The empty matches at this column that have already handed on to their `nextgroup`. */
  readonly #spent: Rule[] = [];

  constructor(readonly definition: Definition, readonly lines: SyntaxLines) {
    this.finder = new Finder(lines);
    this.stack = new Stack(definition, this.finder);
  }

  beginLine(line: number, purpose: Purpose): void {
    this.lines.poll();
    this.#purpose = purpose;
    this.#classes = this.lines.classes();
    this.finder.moveTo(line);
    this.stack.beginLine();
  }

  /** Parses the line that was begun. `visit` is called wherever something may have changed; it can end the walk. */
  walk(from = 0, visit?: (column: number) => boolean | void): void {
    const { stack, finder: { text } } = this;
    const length = Math.max(text.length, 1);
    // As in Vim, showing a line forgets what is open at 'synmaxcol', and merely passing over it does not.
    let limit = this.#purpose === "display" || this.finder.isCut ? this.lines.columnLimit : Infinity;
    for (let column = from; column < length; column = this.#nextEvent(column + 1, limit)) {
      if (column >= limit) {
        stack.restore(EMPTY_STATE);
        if (this.finder.isCut) return;
        [limit, visit, this.#epoch] = [Infinity, undefined, -1];
      }
      this.#openItems(column);
      if (visit?.(column)) return;
      if (stack.top !== undefined) {
        stack.closeEnded(column);
        if (column < text.length) stack.closeEnded(column + 1);
      }
      if (column + 1 === text.length && stack.leader && !stack.leader.skipnl && !stack.leader.skipempty) {
        stack.leader = undefined;
      }
    }
  }

  /** The first column from `column` on at which an item may begin, end, or start or stop showing. */
  #nextEvent(column: number, limit: number): number {
    const { stack, finder: { text, line } } = this;
    if (this.#retries || this.#epoch !== stack.epoch || stack.leader !== undefined) return column;
    let next = Math.min(this.#upcoming?.column ?? text.length, text.length - 1, limit);
    const start = pointAt(line, 0);
    if (stack.top?.hasEnd) next = Math.min(next, stack.top.end - start - 1);
    for (const { highlightStart, highlightEnd } of stack.frames) {
      if (highlightStart - start >= column) next = Math.min(next, highlightStart - start);
      if (highlightEnd - start >= column) next = Math.min(next, highlightEnd - start);
    }
    const { keyword } = this.#classes;
    for (let previous = text.charCodeAt(column - 1); column < next; column++) {
      const byte = text.charCodeAt(column);
      if (byte >= 0xc0 || (byte < 0x80 && keyword[byte] === 1 && (previous >= 0x80 || keyword[previous] !== 1))) break;
      previous = byte;
    }
    return column;
  }

  /** Parses the line that was begun, and tells how it shows. */
  runs(): Run[] {
    const { stack } = this;
    const lineStart = pointAt(this.finder.line, 0);
    const runs: Run[] = [];
    let last: Run | undefined;
    this.walk(0, (column) => {
      const shown = stack.lookAt(lineStart + column);
      const innermost = stack.top?.look;
      if (!last || last.shown !== shown || last.innermost !== innermost) {
        runs.push(last = { start: column, shown, innermost });
      }
    });
    const { columnLimit } = this.lines;
    if (this.finder.text.length > columnLimit) {
      runs.push({ start: columnLimit, shown: undefined, innermost: undefined });
    }
    return runs;
  }

  #openItems(column: number): void {
    const { stack } = this;
    if (this.#retries) this.#epoch = -1;
    this.#retries = false;
    if (this.#spent.length > 0) this.#spent.length = 0;
    while (stack.frames.length < MAX_DEPTH) {
      const { leader, scope } = stack;
      const opened = this.#openKeyword(scope, column) ? "keyword" : this.#openPattern(scope, column);
      if (opened === "handedOn") continue;
      if (leader === undefined) {
        if (opened !== "pattern") return;
        continue;
      }
      const { text } = this.finder;
      if (opened === "none" && ((leader.skipwhite && isBlank(text[column])) || (leader.skipempty && text === ""))) {
        return;
      }
      stack.leader = undefined;
      stack.epoch++;
      if (opened !== "pattern" && this.#spent.length > 0) return;
    }
  }

  #isKeywordAt(column: number): boolean {
    const byte = this.finder.text.charCodeAt(column);
    if (byte < 0x80) return this.#classes.keyword[byte] === 1;
    return byte >= 0xc0 && this.#classes.isKeyword(codePointAt(this.finder.text, column));
  }

  #openKeyword(scope: Scope, column: number): boolean {
    const { text, line } = this.finder;
    if (column >= text.length || !this.#isKeywordAt(column) || this.#purpose === "sync") return false;
    if (column > 0 && this.#isKeywordAt(previousCharacter(text, column))) return false;
    let end = column;
    while (end < text.length && this.#isKeywordAt(end)) end += characterLength(text, end);
    if (end - column > MAX_KEYWORD) return false;
    const word = text.slice(column, end);
    const { keywords, foldedKeywords } = this.definition;
    const item = firstAllowed(scope, keywords.get(word)) ??
      (foldedKeywords.size > 0 ? firstAllowed(scope, foldedKeywords.get(foldText(word))) : undefined);
    if (item === undefined) return false;
    const frame = this.stack.push(item, undefined);
    frame.endAt({ ...NO_ENDING, end: pointAt(line, end), highlightEnd: pointAt(line, end) });
    this.stack.applyKeepEnd();
    return true;
  }

  #openPattern(scope: Scope, column: number): "pattern" | "handedOn" | "none" {
    const { stack } = this;
    if (this.#epoch !== stack.epoch || (this.#upcoming !== undefined && this.#upcoming.column < column)) {
      this.#upcoming = this.#findUpcoming(scope, column);
      this.#epoch = stack.epoch;
    }
    const upcoming = this.#upcoming;
    if (upcoming === undefined || upcoming.column !== column) return "none";
    const { item, rule, ending, hit } = upcoming;
    if (item.traits.nextgroup === undefined || (ending ?? hit).end !== pointAt(this.finder.line, column)) {
      this.#open(upcoming);
      return "pattern";
    }
    stack.leader = item.traits;
    stack.epoch++;
    this.#spent.push(rule);
    return "handedOn";
  }

  #findUpcoming(scope: Scope, column: number): Upcoming | undefined {
    const { finder } = this;
    const purpose = this.#purpose;
    let best: Upcoming | undefined;
    let bound = pointAt(finder.line + 1, 0);
    for (const { item, rule } of scope.openers) {
      if ((rule.pattern.telltale & finder.signs) === 0) continue;
      if (item.forSync !== (purpose === "sync") || (item.traits.display && purpose !== "display")) continue;
      const hit = finder.find(rule, column);
      if (hit === undefined) continue;
      const start = finder.startOf(hit, rule, "ms");
      if (start >= bound) continue;
      if (this.#hasBegunAt(rule, column)) {
        this.#retries = true;
        continue;
      }
      const ending = this.#endingOf(item, rule, hit);
      if (ending === NO_ENDING) continue;
      if (ending !== undefined && item.kind === "match" && ending.end + Number(purpose === "sync") < start) {
        this.#retries ||= hit.start === hit.end;
        continue;
      }
      best = { item, rule, hit, ending, column: columnOf(start) };
      bound = start;
    }
    return best;
  }

  /** An item does not begin inside itself at its own start. */
  #hasBegunAt(rule: Rule, column: number): boolean {
    const here = pointAt(this.finder.line, column);
    return this.#spent.includes(rule) || this.stack.frames.some((frame) => frame.start === here && frame.rule === rule);
  }

  #endingOf(item: Item, rule: Rule, hit: Hit): Ending | undefined {
    const { finder } = this;
    if (item.kind === "region") {
      return item.traits.oneline ? finder.regionEnd(item, hit.end, externalsOf(hit, rule)) : undefined;
    }
    const end = finder.endOf(hit, rule, "me", 0);
    return { end, highlightEnd: earlier(finder.endOf(hit, rule, "he", 0), end), delimiterEnd: NOWHERE, rule };
  }

  #open({ item, rule, hit, ending, column }: Upcoming): void {
    const { stack, finder } = this;
    const start = pointAt(finder.line, column);
    const highlightStart = Math.max(finder.startOf(hit, rule, "hs"), start);
    const frame = stack.push(item, rule, externalsOf(hit, rule));
    frame.start = start;
    frame.highlightStart = highlightStart;
    if (ending !== undefined) frame.endAt(ending);
    else stack.seekEnd(frame, columnOf(hit.end));
    stack.applyKeepEnd();
    if (rule.matchGroup === 0) return;
    const opening = stack.pushOpening();
    const end = finder.endOf(hit, rule, "rs", 0);
    opening.start = start;
    opening.highlightStart = highlightStart;
    opening.endAt({ ...NO_ENDING, end, highlightEnd: end });
    stack.applyKeepEnd();
  }
}
