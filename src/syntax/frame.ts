/** Where an open item begins and ends. */
import type { Rule } from "./items.ts";
import type { Look } from "./look.ts";
import { movedUp, NOWHERE, type Point } from "./point.ts";

/** Where an item stops. */
export interface Ending {
  readonly end: Point;
  readonly highlightEnd: Point;
  /** An end pattern with a `matchgroup` shows in that group from `end` up to here. */
  readonly delimiterEnd: Point;
  readonly rule: Rule | undefined;
}

export function plainEnding(end: Point): Ending {
  return { end, highlightEnd: end, delimiterEnd: NOWHERE, rule: undefined };
}

export const NO_ENDING: Ending = plainEnding(NOWHERE);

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

  /** `serial` tells apart the items that begin in one line. */
  constructor(public look: Look, public serial: number) {}

  endAt({ end, highlightEnd, delimiterEnd, rule }: Ending): void {
    this.hasEnd = end !== NOWHERE;
    this.end = end;
    this.highlightEnd = highlightEnd;
    this.delimiterEnd = delimiterEnd;
    this.delimiterGroup = delimiterEnd === NOWHERE ? 0 : rule!.matchGroup;
    if (rule !== undefined && rule.takesLineEnd) this.takesLineEnd = true;
  }

  /** Counts its points from the next line. */
  moveUp(): void {
    this.start = NOWHERE;
    this.highlightStart = movedUp(this.highlightStart);
    if (!this.hasEnd) return;
    this.end = movedUp(this.end);
    this.highlightEnd = movedUp(this.highlightEnd);
    this.delimiterEnd = movedUp(this.delimiterEnd);
  }
}
