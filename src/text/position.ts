/** A place in a buffer. Immutable, so it can be stored without copying. */
export interface Position {
  /** From 1. */
  readonly line: number;
  /** In bytes, from 0. */
  readonly column: number;
  /** Screen cells past `column`, which only 'virtualedit' makes other than 0. */
  readonly offset: number;
}

/** Lines `first` to `last`, both included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** The column that stands for "the end of the line, however long": Vim's `v:maxcol`. */
export const MAX_COLUMN = 0x7fffffff;

export function at(line: number, column = 0, offset = 0): Position {
  return { line, column, offset };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column || a.offset - b.offset;
}

export function isBefore(a: Position, b: Position): boolean {
  return comparePositions(a, b) < 0;
}

export function samePosition(a: Position, b: Position): boolean {
  return comparePositions(a, b) === 0;
}
