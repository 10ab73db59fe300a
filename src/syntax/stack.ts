/** The open items while a line is parsed: how they nest, and when they end. */
import type { Definition } from "./definition.ts";
import type { Finder } from "./finder.ts";
import { Frame, NO_ENDING, plainEnding } from "./frame.ts";
import { type Item, type Rule, TOP_LEVEL, type Traits } from "./items.ts";
import { type Externals, type Look, Looks } from "./look.ts";
import { earlier, NOWHERE, type Point } from "./point.ts";
import { type Scope, Scopes } from "./scope.ts";
import { framesOf, type State, States } from "./state.ts";

export class Stack {
  frames: Frame[] = [];
  top: Frame | undefined = undefined;
  /** Of the item that has just ended, if it has a `nextgroup`. */
  leader: Traits | undefined = undefined;
  /** Goes up whenever something else may begin than could before. */
  epoch = 0;
  #serial = 0;
  readonly #scopes: Scopes;
  readonly #topScope: Scope;
  readonly #looks: Looks;
  readonly #states: States;

  constructor(definition: Definition, readonly finder: Finder) {
    this.#scopes = new Scopes(definition);
    this.#topScope = this.#scopes.inside(TOP_LEVEL, undefined);
    this.#looks = new Looks(this.#scopes);
    this.#states = new States(finder.lines.keepsSerials);
  }

  get scope(): Scope {
    if (this.leader !== undefined) return this.#scopes.ofNextGroup(this.leader.nextgroup!);
    return this.top === undefined ? this.#topScope : this.top.look.scope;
  }

  get foldLevel(): number {
    return this.top === undefined ? 0 : this.top.look.foldLevel;
  }

  restore(state: State): void {
    this.frames = framesOf(state);
    this.#findTop();
    this.leader = state.leader;
  }

  /** For the next line. Undefined if parsing cannot start there. */
  save(): State | undefined {
    return this.#states.after(this.frames, this.leader);
  }

  push(item: Item, rule: Rule | undefined, externals: Externals | undefined): Frame {
    return this.#add(this.#looks.inside(this.top?.look, item, rule, externals));
  }

  /** The start of the region on top shows in its `matchgroup`. */
  pushOpening(): Frame {
    const { look } = this.top!;
    return this.#add(this.#looks.delimiter(look, "opening", look.rule!.matchGroup));
  }

  #add(look: Look): Frame {
    this.frames.push(this.top = new Frame(look, ++this.#serial));
    this.epoch++;
    return this.top;
  }

  #findTop(): Frame | undefined {
    const { frames } = this;
    return this.top = frames.length > 0 ? frames[frames.length - 1] : undefined;
  }

  /** Cuts items short at the end of a `keepend` item around them. */
  applyKeepEnd(): void {
    if (this.top !== undefined && this.top.look.keptFrom >= 0) this.#cutFrom(this.top.look.keptFrom);
  }

  #cutFrom(depth: number): void {
    let end = NOWHERE;
    let highlightEnd = NOWHERE;
    for (; depth < this.frames.length; depth++) {
      const frame = this.frames[depth];
      if (end !== NOWHERE) {
        frame.end = earlier(frame.end, end);
        frame.highlightEnd = earlier(frame.highlightEnd, highlightEnd);
        frame.delimiterEnd = earlier(frame.delimiterEnd, end);
        frame.hasEnd = true;
      }
      if (!frame.hasEnd || !frame.look.keepsEnd) continue;
      end = earlier(end, frame.end);
      highlightEnd = earlier(highlightEnd, frame.highlightEnd);
    }
  }

  /** Looks for the end of a region in the current line, from a column on. */
  seekEnd(frame: Frame, column: number): void {
    const { isRegionBody, item, externals } = frame.look;
    if (!isRegionBody) return;
    const ending = this.finder.regionEnd(item, column, externals);
    frame.endAt(ending === NO_ENDING && item.traits.oneline ? plainEnding(this.finder.text.length) : ending);
  }

  /** The finder is at the new line. Only the top item, and those with `keepend`, need to know their ends. */
  beginLine(): void {
    const { frames, top } = this;
    this.epoch++;
    if (top !== undefined) {
      const firstToSeek = top.look.keptFrom < 0 ? top.look.depth : top.look.keptFrom;
      for (let depth = 0; depth < frames.length; depth++) {
        const frame = frames[depth];
        frame.moveUp();
        if (frame.look.item.kind === "match" && frame.end < 0) {
          frame.end = frame.highlightEnd = NOWHERE;
          frame.hasEnd = true;
        }
        if (depth < firstToSeek || (frame !== top && !frame.look.keepsEnd)) continue;
        frame.highlightStart = 0;
        if (frame.end < 0) this.seekEnd(frame, 0);
      }
      this.applyKeepEnd();
      this.closeEnded(0);
    }
    this.#serial = 0;
  }

  /** An `extend` item may have run past the ends that were found for the items around it. */
  #seekEndsAgain(depth: number, column: number): void {
    for (let isKept = false; depth >= 0 && depth < this.frames.length; depth++) {
      const frame = this.frames[depth];
      isKept ||= frame.look.keepsEnd;
      if (!isKept) continue;
      frame.highlightStart = 0;
      this.seekEnd(frame, column);
    }
    this.applyKeepEnd();
  }

  /** Drops the items that end at or before a column. */
  closeEnded(column: number): void {
    for (let frame = this.top; frame !== undefined && frame.hasEnd && frame.end <= column; frame = this.top) {
      if (frame.delimiterGroup !== 0 && frame.delimiterEnd > column) return this.#showClosing(frame);
      const isAtLineEnd = column >= this.finder.text.length;
      const { look } = frame;
      const { traits } = look.item;
      const leads = traits.nextgroup && look.role !== "opening" && (!isAtLineEnd || traits.skipnl || traits.skipempty);
      this.leader = leads ? traits : undefined;
      this.frames.pop();
      this.epoch++;
      const outer = this.#findTop();
      if (outer === undefined) return;
      if (look.extends) this.#seekEndsAgain(outer.look.keptFrom, column);
      if (!outer.look.isRegionBody || outer.look.keepsEnd) continue;
      this.seekEnd(outer, column);
      this.applyKeepEnd();
      if (frame.takesLineEnd && isAtLineEnd && outer.look.keptFrom < 0) return;
    }
  }

  #showClosing(frame: Frame): void {
    frame.look = this.#looks.delimiter(frame.look, "closing", frame.delimiterGroup);
    frame.serial = ++this.#serial;
    frame.end = frame.highlightEnd = frame.delimiterEnd;
    frame.delimiterGroup = 0;
    this.leader = undefined;
    this.epoch++;
  }

  /** The innermost item whose highlighting covers a point. */
  shownAt(point: Point): Frame | undefined {
    for (let depth = this.frames.length - 1; depth >= 0; depth--) {
      const frame = this.frames[depth];
      if (point >= frame.highlightStart && (frame.highlightEnd === NOWHERE || point < frame.highlightEnd)) return frame;
    }
    return undefined;
  }
}
