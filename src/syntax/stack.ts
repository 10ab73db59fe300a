/** The open items while a line is parsed: how they nest, and when they end. */
import type { Bytes } from "../text/bytes.ts";
import { type Definition, type Scope, TOP_LEVEL } from "./definition.ts";
import { type Finder, NO_ENDING } from "./finder.ts";
import { earlier, Frame, lineOf, type Look, NOWHERE, type Point, pointAt, type State } from "./frame.ts";
import type { Item, Rule, Traits } from "./items.ts";

export class Stack {
  frames: Frame[] = [];
  top: Frame | undefined = undefined;
  /** Of the item that has just ended, if it has a `nextgroup`. */
  leader: Traits | undefined = undefined;
  /** Goes up whenever something else may begin than could before. */
  epoch = 0;
  #serial = 0;
  readonly #topScope: Scope;

  constructor(readonly definition: Definition, readonly finder: Finder) {
    this.#topScope = definition.scopeInside(TOP_LEVEL, undefined);
  }

  get scope(): Scope {
    if (this.leader !== undefined) return this.definition.scopeOfNextGroup(this.leader.nextgroup!);
    return this.top === undefined ? this.#topScope : this.top.scope;
  }

  restore({ frames, leader }: State): void {
    this.frames = frames.map((frame) => frame.unplaced());
    this.top = this.frames.at(-1);
    this.leader = leader;
  }

  /** Undefined if a pattern that matched above reaches into `line`, so that parsing cannot start there. */
  save(line: number): State | undefined {
    const start = pointAt(line, 0);
    const reaches = (frame: Frame) =>
      Math.max(frame.highlightStart, frame.end, frame.highlightEnd, frame.delimiterEnd) >= start;
    return this.frames.some(reaches)
      ? undefined
      : { frames: this.frames.map((frame) => frame.unplaced()), leader: this.leader };
  }

  push(item: Item, rule: Rule | undefined, externals?: readonly (Bytes | undefined)[]): Frame {
    const { traits, group } = item;
    const outer = this.top;
    const inherits = traits.transparent && traits.contains === undefined && item.kind !== "keyword";
    const contains = inherits ? (outer ? outer.look.contains : TOP_LEVEL) : traits.contains;
    const container = item.kind === "keyword" ? undefined : inherits && outer ? outer.container : item;
    const look: Look = {
      group,
      visibleGroup: traits.transparent ? outer?.look.visibleGroup ?? 0 : group,
      concealed: traits.conceal || (outer?.look.concealed ?? false),
      cchar: traits.cchar,
      contains,
      serial: ++this.#serial,
      outer: outer?.look,
    };
    return this.#add(
      new Frame(item, rule, "body", look, this.definition.scopeInside(contains, container), container, externals),
    );
  }

  /** The start of the region on top shows in its `matchgroup`. */
  pushOpening(): Frame {
    const { item, rule, look } = this.top!;
    const delimiter = {
      ...this.#delimiterLook(item, rule!.matchGroup, look),
      cchar: item.traits.concealends ? look.cchar : undefined,
    };
    return this.#add(
      new Frame(
        item,
        rule,
        "opening",
        delimiter,
        this.definition.scopeInside(undefined, undefined),
        undefined,
        undefined,
      ),
    );
  }

  #delimiterLook({ traits }: Item, group: number, outer: Look | undefined): Look {
    const { concealends: concealed, cchar } = traits;
    return { group, visibleGroup: group, concealed, cchar, contains: undefined, serial: ++this.#serial, outer };
  }

  #add(frame: Frame): Frame {
    this.frames.push(frame);
    this.epoch++;
    return this.top = frame;
  }

  /** The lowest frame whose end binds the top one: `extend` frees an item from the `keepend` around it. -1 if none has it. */
  #keptFrom(): number {
    const { frames } = this;
    let lowest = 0;
    while (lowest < frames.length && !frames[lowest].has("keepend")) lowest++;
    if (lowest === frames.length) return -1;
    let index = frames.length - 1;
    while (index > lowest && !frames[index].has("extend")) index--;
    return index;
  }

  /** Cuts items short at the end of a `keepend` item around them. */
  applyKeepEnd(): void {
    let end = NOWHERE;
    let highlightEnd = NOWHERE;
    for (let index = this.#keptFrom(); index >= 0 && index < this.frames.length; index++) {
      const frame = this.frames[index];
      if (end !== NOWHERE) {
        frame.end = earlier(frame.end, end);
        frame.highlightEnd = earlier(frame.highlightEnd, highlightEnd);
        frame.delimiterEnd = earlier(frame.delimiterEnd, end);
        frame.hasEnd = true;
      }
      if (!frame.hasEnd || !frame.has("keepend")) continue;
      end = earlier(end, frame.end);
      highlightEnd = earlier(highlightEnd, frame.highlightEnd);
    }
  }

  /** Looks for the end of a region in the current line, from a column on. */
  seekEnd(frame: Frame, column: number): void {
    const { finder } = this;
    if (frame.item.kind !== "region" || frame.role !== "body") return;
    const ending = finder.regionEnd(frame.item, pointAt(finder.line, column), frame.externals);
    const lineEnd = pointAt(finder.line, finder.text.length);
    const isCut = ending === NO_ENDING && frame.item.traits.oneline;
    frame.endAt(isCut ? { ...NO_ENDING, end: lineEnd, highlightEnd: lineEnd } : ending);
  }

  /** The finder is at the new line. Only the top item, and those with `keepend`, need to know their ends. */
  beginLine(): void {
    const { frames, finder: { line } } = this;
    this.epoch++;
    for (const frame of frames) {
      if (frame.item.kind !== "match" || lineOf(frame.end) >= line) continue;
      frame.end = frame.highlightEnd = NOWHERE;
      frame.hasEnd = frame.isOverdue = true;
    }
    const keptFrom = this.#keptFrom();
    for (let index = keptFrom < 0 ? frames.length - 1 : keptFrom; index >= 0 && index < frames.length; index++) {
      const frame = frames[index];
      if (frame !== this.top && !frame.has("keepend")) continue;
      frame.highlightStart = pointAt(line, 0);
      if (lineOf(frame.end) < line) this.seekEnd(frame, 0);
    }
    this.applyKeepEnd();
    this.closeEnded(0);
    this.#serial = 0;
  }

  /** An `extend` item may have run past the ends that were found for the items around it. */
  #seekEndsAgain(column: number): void {
    for (let index = this.#keptFrom(), isKept = false; index >= 0 && index < this.frames.length; index++) {
      const frame = this.frames[index];
      isKept ||= frame.has("keepend");
      if (!isKept) continue;
      frame.highlightStart = pointAt(this.finder.line, 0);
      this.seekEnd(frame, column);
    }
    this.applyKeepEnd();
  }

  /** Drops the items that end at or before a column. */
  closeEnded(column: number): void {
    const here: Point = pointAt(this.finder.line, column);
    for (let frame = this.top; frame !== undefined && frame.hasEnd && frame.end <= here; frame = this.top) {
      if (frame.delimiterGroup !== 0 && frame.delimiterEnd > here) return this.#showClosing(frame);
      const isAtLineEnd = column >= this.finder.text.length;
      const { traits } = frame.item;
      const leads = traits.nextgroup && frame.role !== "opening" && (!isAtLineEnd || traits.skipnl || traits.skipempty);
      this.leader = leads ? traits : undefined;
      const outer = this.pop();
      if (outer === undefined) return;
      if (frame.has("extend")) this.#seekEndsAgain(column);
      if (outer.item.kind !== "region" || outer.role !== "body" || outer.has("keepend")) continue;
      this.seekEnd(outer, column);
      this.applyKeepEnd();
      if (frame.takesLineEnd && isAtLineEnd && this.#keptFrom() < 0) return;
    }
  }

  /** Gives the new top. */
  pop(): Frame | undefined {
    this.frames.pop();
    this.epoch++;
    return this.top = this.frames.at(-1);
  }

  #showClosing(frame: Frame): void {
    const look = this.#delimiterLook(frame.item, frame.delimiterGroup, frame.look.outer);
    frame.look = frame.look.concealed ? { ...look, concealed: true } : look;
    frame.role = "closing";
    frame.scope = this.definition.scopeInside(undefined, undefined);
    frame.end = frame.highlightEnd = frame.delimiterEnd;
    frame.delimiterGroup = 0;
    this.leader = undefined;
    this.epoch++;
  }

  /** The innermost item whose highlighting covers a point. */
  lookAt(point: Point): Look | undefined {
    for (let index = this.frames.length - 1; index >= 0; index--) {
      const { highlightStart, highlightEnd, look } = this.frames[index];
      if (point >= highlightStart && (highlightEnd === NOWHERE || point < highlightEnd)) return look;
    }
    return undefined;
  }

  get foldLevel(): number {
    return this.frames.reduce((level, frame) => frame.has("fold") ? level + 1 : level, 0);
  }
}
