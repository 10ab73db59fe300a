/** The items that are open at some place in the text. */
import type { Bytes } from "../text/bytes.ts";
import type { Scope } from "./definition.ts";
import type { GroupList, Item, Rule, Traits } from "./items.ts";

/** A line and a column in one number, so that they compare with `<`. */
export type Point = number;
export const NOWHERE: Point = 0;
const LINE = 2 ** 26;

export function pointAt(line: number, column: number): Point {
  return line * LINE + Math.min(column, LINE - 1);
}

export function lineOf(point: Point): number {
  return Math.floor(point / LINE);
}

export function columnOf(point: Point): number {
  return point % LINE;
}

/** The earlier of the two, where {@link NOWHERE} is later than all. */
export function earlier(a: Point, b: Point): Point {
  return a === NOWHERE || (b !== NOWHERE && b < a) ? b : a;
}

/** How an open item shows, and what it lies in. Immutable, and the same object for as long as the item is open. */
export interface Look {
  readonly group: number;
  /** The group that shows through a transparent item. */
  readonly visibleGroup: number;
  readonly concealed: boolean;
  readonly cchar: Bytes | undefined;
  readonly contains: GroupList | undefined;
  /** Tells apart the items of one line. */
  readonly serial: number;
  readonly outer: Look | undefined;
}

/** Where an item stops. */
export interface Ending {
  readonly end: Point;
  readonly highlightEnd: Point;
  /** An end pattern with a `matchgroup` shows in that group from `end` up to here. */
  readonly delimiterEnd: Point;
  readonly rule: Rule | undefined;
}

export class Frame {
  start: Point = NOWHERE;
  highlightStart: Point = NOWHERE;
  /** False while the end of a region is not in sight. */
  hasEnd = false;
  end: Point = NOWHERE;
  highlightEnd: Point = NOWHERE;
  delimiterEnd: Point = NOWHERE;
  /** The `matchgroup` that takes over at `end`, or 0. */
  delimiterGroup = 0;
  takesLineEnd = false;
  /** A match that something inside it has carried past its own end. */
  isOverdue = false;

  constructor(
    readonly item: Item,
    /** Undefined for a keyword. */
    readonly rule: Rule | undefined,
    /** An "opening" or "closing" frame is a delimiter of its region that shows in a `matchgroup`. */
    public role: "body" | "opening" | "closing",
    public look: Look,
    public scope: Scope,
    /** What `containedin` is checked against. */
    readonly container: Item | undefined,
    readonly externals: readonly (Bytes | undefined)[] | undefined,
  ) {}

  /** An opening delimiter has none of its region's flags. */
  has(flag: "keepend" | "extend" | "fold"): boolean {
    return this.role !== "opening" && this.item.traits[flag];
  }

  endAt({ end, highlightEnd, delimiterEnd, rule }: Ending): void {
    this.hasEnd = end !== NOWHERE;
    this.end = end;
    this.highlightEnd = highlightEnd;
    this.delimiterEnd = delimiterEnd;
    this.delimiterGroup = delimiterEnd === NOWHERE ? 0 : rule!.matchGroup;
    this.takesLineEnd ||= rule?.takesLineEnd ?? false;
  }

  /** A copy that knows no positions, and so stays true when lines above it come and go. */
  unplaced(): Frame {
    const copy = new Frame(this.item, this.rule, this.role, this.look, this.scope, this.container, this.externals);
    copy.takesLineEnd = this.takesLineEnd;
    return copy;
  }

  resembles(other: Frame): boolean {
    const { externals } = this;
    return this.rule === other.rule && this.role === other.role &&
      (externals === other.externals ||
        (externals?.every((text, index) => text === other.externals?.[index]) ?? false));
  }
}

/** All that parsing a line needs to know of the lines above. */
export interface State {
  readonly frames: readonly Frame[];
  /** Of the item whose `nextgroup` is still waiting. */
  readonly leader: Traits | undefined;
}

export const EMPTY_STATE: State = { frames: [], leader: undefined };

export function isSameState(a: State, b: State): boolean {
  return a === b || (a.leader === b.leader && a.frames.length === b.frames.length &&
    a.frames.every((frame, index) => frame.resembles(b.frames[index])));
}
