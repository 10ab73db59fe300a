/** The text that an operator works on. */
import type { Shape } from "../model/editor.ts";
import { at, type LineRange, type Position } from "../text/position.ts";

export type MotionKind = "exclusive" | "inclusive" | "linewise";

/** What a text object picks out. */
export interface TextSpan {
  readonly start: Position;
  readonly end: Position;
  readonly kind: MotionKind;
  /** An exclusive end in column 0 stays there. */
  readonly exactEnd?: boolean;
}

export interface Region {
  readonly shape: Shape;
  readonly start: Position;
  /** Not before `start`. When inclusive, it is on the first byte of the last character. */
  readonly end: Position;
  readonly inclusive: boolean;
  /** A block's first and last screen column, from 0. */
  readonly left: number;
  readonly right: number;
  /** A block made with `$`, which reaches the end of every line. */
  readonly toLineEnd: boolean;
  /** It was selected in Visual mode. */
  readonly visual: boolean;
  /** 'virtualedit' applied when it was made, so offsets count. */
  readonly virtual: boolean;
  /** It holds no text at all. */
  readonly empty: boolean;
  /** `v`, `V` or CTRL-V came between the operator and its motion. */
  readonly forced: boolean;
  /** Its exclusive end was moved back from column 0 to the line before. */
  readonly endAdjusted: boolean;
  /** A delete goes to register 1 even within a line. */
  readonly numberedRegister: boolean;
  /** Where the cursor was before the operator was typed. */
  readonly origin: Position;
}

export function regionOf(shape: Shape, start: Position, end: Position, inclusive: boolean): Region {
  return {
    shape,
    start,
    end,
    inclusive,
    left: 0,
    right: 0,
    toLineEnd: false,
    visual: false,
    virtual: false,
    empty: false,
    forced: false,
    endAdjusted: false,
    numberedRegister: false,
    origin: start,
  };
}

export function lineRegion({ first, last }: LineRange): Region {
  return regionOf("line", at(first), at(last), false);
}

export function lineCountOf({ start, end }: Region): number {
  return end.line - start.line + 1;
}
