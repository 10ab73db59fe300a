/**
 * A place in one number, counted from the line that is being parsed, so that places compare with `<`. In that line it
 * is the column.
 */
export type Point = number;
export const NOWHERE: Point = -2;
/** Any place in a line that has been left behind. */
export const ABOVE: Point = -1;
export const NEXT_LINE: Point = 2 ** 26;

export function pointAt(linesDown: number, column: number): Point {
  return linesDown * NEXT_LINE + Math.min(column, NEXT_LINE - 1);
}

export function linesDownTo(point: Point): number {
  return point < NEXT_LINE ? 0 : Math.floor(point / NEXT_LINE);
}

export function columnOf(point: Point): number {
  return point & (NEXT_LINE - 1);
}

/** The earlier of the two, where {@link NOWHERE} is later than all. */
export function earlier(a: Point, b: Point): Point {
  return a === NOWHERE || (b !== NOWHERE && b < a) ? b : a;
}

/** The same place, counted from the next line. */
export function movedUp(point: Point): Point {
  return point >= NEXT_LINE ? point - NEXT_LINE : point === NOWHERE ? NOWHERE : ABOVE;
}
