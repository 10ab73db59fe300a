/** Finds rows that moved between two frames, so that the terminal can move them itself. */
import type { Grid } from "./grid.ts";

/** The rows from `top` up to `bottom` move up by `count`, or down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly count: number;
}

/** Fewer rows are cheaper to write again. */
const FEWEST_ROWS = 3;

function hashRows({ rows, columns, glyphs, styles }: Grid): Int32Array {
  const hashes = new Int32Array(rows);
  for (let row = 0, cell = 0; row < rows; row++) {
    let hash = 0;
    for (const end = cell + columns; cell < end; cell++) {
      hash = Math.imul(hash ^ glyphs[cell] ^ (styles[cell] << 16), 0x01000193);
    }
    hashes[row] = hash;
  }
  return hashes;
}

/** A wrong guess costs only bytes, because the frames are compared cell by cell afterwards. */
export function findScroll(shown: Grid, wanted: Grid): Scroll | undefined {
  const before = hashRows(shown);
  const after = hashRows(wanted);
  let best: Scroll | undefined;
  let bestGain = FEWEST_ROWS - 1;
  for (let count = 1 - shown.rows; count < shown.rows; count++) {
    let start = Math.max(0, -count);
    let gain = 0;
    for (let row = start; row < shown.rows && row + count < shown.rows; row++) {
      if (after[row] !== before[row + count]) {
        start = row + 1;
        gain = 0;
      } else if (after[row] !== before[row] && ++gain > bestGain) {
        bestGain = gain;
        best = { top: start + Math.min(count, 0), bottom: row + 1 + Math.max(count, 0), count };
      }
    }
  }
  return best;
}
