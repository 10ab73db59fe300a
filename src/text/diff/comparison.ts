import type { Bytes } from "../bytes.ts";

export interface Side {
  readonly lines: readonly Bytes[];
  /** Equal lines have equal ids, on both sides. */
  readonly ids: Int32Array;
  /** 1 for a line that the other side lacks. The algorithms fill it in. */
  readonly changed: Uint8Array;
}

/** A stretch of each side; the ends are not included. */
export interface Area {
  readonly leftStart: number;
  readonly leftEnd: number;
  readonly rightStart: number;
  readonly rightEnd: number;
}

export class Comparison {
  readonly left: Side;
  readonly right: Side;

  constructor(before: readonly Bytes[], after: readonly Bytes[], normalize?: (line: Bytes) => Bytes) {
    const known = new Map<Bytes, number>();
    const idOf = (line: Bytes) => {
      const key = normalize ? normalize(line) : line;
      return known.get(key) ?? known.set(key, known.size).size - 1;
    };
    const side = (lines: readonly Bytes[]) => ({
      lines,
      ids: new Int32Array(lines.length),
      changed: new Uint8Array(lines.length),
    });
    const { ids: left } = this.left = side(before);
    const { ids: right } = this.right = side(after);
    const firstLineOf: number[] = [];
    for (let index = 0; index < before.length; index++) firstLineOf[left[index] = idOf(before[index])] ??= index;
    // Most lines follow the same one as on the other side, and comparing them is quicker than looking them up.
    for (let index = 0, next = 0; index < after.length; index++) {
      if (after[index] === before[next]) right[index] = left[next++];
      else next = (firstLineOf[right[index] = idOf(after[index])] ?? next - 1) + 1;
    }
  }
}

/** The area without the lines that both sides start and end with. */
export function trimArea(left: ArrayLike<number>, right: ArrayLike<number>, area: Area): Area {
  let { leftStart, leftEnd, rightStart, rightEnd } = area;
  while (leftStart < leftEnd && rightStart < rightEnd && left[leftStart] === right[rightStart]) {
    leftStart++, rightStart++;
  }
  while (leftStart < leftEnd && rightStart < rightEnd && left[leftEnd - 1] === right[rightEnd - 1]) {
    leftEnd--, rightEnd--;
  }
  return { leftStart, leftEnd, rightStart, rightEnd };
}
