/**
 * Finds the syntax items in a line, by the rules of `:help syn-priority`.
 *
 * It walks the line from left to right. At a column, items begin for as long as the scope allows one there: a keyword
 * if there is one, else the pattern that was defined last. Patterns are not tried column by column: the nearest match
 * of any is kept as `upcoming`, until the walk reaches it or the scope changes.
 */
import { isBlank } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Definition } from "./definition.ts";
import { externalsOf, Finder, type Hit, type SyntaxLines } from "./finder.ts";
import { type Ending, NO_ENDING, plainEnding } from "./frame.ts";
import type { Item, Rule } from "./items.ts";
import { KeywordFinder } from "./keywords.ts";
import { columnOf, earlier, NEXT_LINE, NOWHERE } from "./point.ts";
import type { Opener, Purpose, Scope } from "./scope.ts";
import { Stack } from "./stack.ts";
import { EMPTY_STATE } from "./state.ts";

/** Is told of each column at which something may have changed. */
export interface Visitor {
  visit(stack: Stack, column: number): void;
}

interface Upcoming extends Opener {
  readonly column: number;
  readonly hit: Hit;
  /** Undefined for a region that can go on over lines. */
  readonly ending: Ending | undefined;
}

/** Items that contain each other without taking any text must not go on for ever. */
const MAX_DEPTH = 10_000;

export class Parser {
  readonly finder: Finder;
  readonly stack: Stack;
  #purpose: Purpose = "display";
  readonly #keywords: KeywordFinder;
  #upcoming: Upcoming | undefined = undefined;
  /** The stack's epoch when `upcoming` was found. */
  #epoch = -1;
  /** A pattern was passed over that may yet match one column on. */
  #retries = false;
  /** The empty matches at this column that have already handed on to their `nextgroup`. */
  readonly #spent: Rule[] = [];

  constructor(readonly definition: Definition, readonly lines: SyntaxLines) {
    this.finder = new Finder(lines, definition.ruleCount);
    this.stack = new Stack(definition, this.finder);
    this.#keywords = new KeywordFinder(definition, lines.classes());
  }

  beginLine(line: number, text: Bytes, purpose: Purpose): void {
    this.#purpose = purpose;
    this.finder.moveTo(line, text);
    this.stack.beginLine();
  }

  /** Parses the line that was begun. */
  walk(from: number, visitor: Visitor | undefined): void {
    const { stack, finder: { text } } = this;
    const length = Math.max(text.length, 1);
    // As in Vim, showing a line forgets what is open at 'synmaxcol', and merely passing over it does not.
    let limit = this.#purpose === "display" || this.finder.isCut ? this.lines.columnLimit : NEXT_LINE;
    for (let column = from; column < length;) {
      if (column >= limit) {
        stack.restore(EMPTY_STATE);
        if (this.finder.isCut) return;
        limit = NEXT_LINE;
        visitor = undefined;
        this.#epoch = -1;
      }
      this.#openItems(column);
      visitor?.visit(stack, column);
      this.#leave(column);
      const next = this.#nextEvent(column + 1, limit);
      if (next > column + 1) this.#leave(next - 1);
      column = next;
    }
  }

  /** Drops what ends with the character at a column. */
  #leave(column: number): void {
    const { stack, finder: { text: { length } } } = this;
    if (stack.top !== undefined && stack.top.hasEnd && stack.top.end <= column + 1) {
      if (stack.top.end <= column) stack.closeEnded(column);
      if (column < length) stack.closeEnded(column + 1);
    }
    if (stack.leader && column + 1 === length && !stack.leader.skipnl && !stack.leader.skipempty) {
      stack.leader = undefined;
    }
  }

  /** The first column from `column` on at which an item may begin, have ended, or start or stop showing. */
  #nextEvent(column: number, limit: number): number {
    const { stack, finder: { text } } = this;
    if (this.#retries || this.#epoch !== stack.epoch || stack.leader !== undefined) return column;
    const { frames, top } = stack;
    let next = limit < text.length ? limit : text.length;
    if (this.#upcoming !== undefined && this.#upcoming.column < next) next = this.#upcoming.column;
    if (top !== undefined && top.hasEnd && top.end < next) next = top.end;
    for (let depth = 0; depth < frames.length; depth++) {
      const { highlightStart, highlightEnd } = frames[depth];
      if (highlightStart >= column && highlightStart < next) next = highlightStart;
      if (highlightEnd >= column && highlightEnd < next) next = highlightEnd;
    }
    if (next <= column) return column;
    return stack.scope.isEmpty ? next : this.#keywords.nextCandidate(text, column, next);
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

  #openKeyword(scope: Scope, column: number): boolean {
    if (scope.isEmpty || this.#purpose === "sync") return false;
    const item = this.#keywords.itemAt(this.finder.text, column, scope);
    if (item === undefined) return false;
    const { stack } = this;
    stack.push(item, undefined, undefined).endAt(plainEnding(this.#keywords.end));
    stack.applyKeepEnd();
    this.#upcoming = undefined;
    this.#epoch = stack.epoch;
    return true;
  }

  #openPattern(scope: Scope, column: number): "pattern" | "handedOn" | "none" {
    const { stack } = this;
    if (this.#epoch !== stack.epoch || (this.#upcoming !== undefined && this.#upcoming.column < column)) {
      this.#upcoming = scope.isEmpty ? undefined : this.#findUpcoming(scope, column);
      this.#epoch = stack.epoch;
    }
    const upcoming = this.#upcoming;
    if (upcoming === undefined || upcoming.column !== column) return "none";
    const { item, rule, ending, hit } = upcoming;
    if (item.traits.nextgroup === undefined || (ending ?? hit).end !== column) {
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
    let bound = NEXT_LINE;
    const openers = scope.openers(purpose, finder.signsFrom[column]);
    for (let index = 0; index < openers.length; index++) {
      const { item, rule } = openers[index];
      const hit = finder.find(rule, column);
      if (hit === undefined) continue;
      const start = finder.startOf(hit, rule.offsets.ms);
      if (start >= bound) continue;
      if (this.#hasBegunAt(rule, column)) {
        this.#retries = true;
        continue;
      }
      const ending = this.#endingOf(item, rule, hit);
      if (ending === NO_ENDING) continue;
      if (ending !== undefined && item.kind === "match" && ending.end + (purpose === "sync" ? 1 : 0) < start) {
        this.#retries ||= hit.start === hit.end;
        continue;
      }
      best = { item, rule, hit, ending, column: start };
      bound = start;
    }
    return best;
  }

  /** An item does not begin inside itself at its own start. */
  #hasBegunAt(rule: Rule, column: number): boolean {
    const { frames } = this.stack;
    for (let depth = frames.length - 1; depth >= 0 && frames[depth].start === column; depth--) {
      if (frames[depth].look.rule === rule) return true;
    }
    return this.#spent.length > 0 && this.#spent.includes(rule);
  }

  #endingOf(item: Item, rule: Rule, hit: Hit): Ending | undefined {
    const { finder } = this;
    if (item.kind === "region") {
      return item.traits.oneline ? finder.regionEnd(item, hit.end, externalsOf(hit, rule)) : undefined;
    }
    const end = finder.endOf(hit, rule.offsets.me, 0);
    return { end, highlightEnd: earlier(finder.endOf(hit, rule.offsets.he, 0), end), delimiterEnd: NOWHERE, rule };
  }

  #open({ item, rule, hit, ending, column: start }: Upcoming): void {
    const { stack, finder } = this;
    const highlightStart = Math.max(finder.startOf(hit, rule.offsets.hs), start);
    const frame = stack.push(item, rule, externalsOf(hit, rule));
    frame.start = start;
    frame.highlightStart = highlightStart;
    if (ending !== undefined) frame.endAt(ending);
    else stack.seekEnd(frame, columnOf(hit.end));
    stack.applyKeepEnd();
    if (rule.matchGroup === 0) return;
    const opening = stack.pushOpening();
    opening.start = start;
    opening.highlightStart = highlightStart;
    opening.endAt(plainEnding(finder.endOf(hit, rule.offsets.rs, 0)));
    stack.applyKeepEnd();
  }
}
