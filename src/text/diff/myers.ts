/**
 * Myers' shortest edit script in linear space: paths grow from both corners of the edit graph until they meet, and the two
 * halves are then solved alike. Lines that the other side lacks altogether are left out first. Unless the result must be
 * minimal, a search that gets expensive settles for the path that has come farthest, which bounds the time on any input.
 */
import { type Area, type Comparison, type Side, trimArea } from "./comparison.ts";

const LEAST_COST_LIMIT = 256;

/** The indexes of the lines that have an equal in the other stretch. The rest are marked as changed. */
function matchable(side: Side, start: number, end: number, others: Int32Array): number[] {
  const present = new Set(others);
  const indexes: number[] = [];
  for (let index = start; index < end; index++) {
    if (present.has(side.ids[index])) indexes.push(index);
    else side.changed[index] = 1;
  }
  return indexes;
}

export function markShortestEdit({ left, right }: Comparison, whole: Area, minimal: boolean): void {
  const { leftStart, leftEnd, rightStart, rightEnd } = trimArea(left.ids, right.ids, whole);
  const leftIndexes = matchable(left, leftStart, leftEnd, right.ids.subarray(whole.rightStart, whole.rightEnd));
  const rightIndexes = matchable(right, rightStart, rightEnd, left.ids.subarray(whole.leftStart, whole.leftEnd));
  const graph = new EditGraph(
    Int32Array.from(leftIndexes, (index) => left.ids[index]),
    Int32Array.from(rightIndexes, (index) => right.ids[index]),
    minimal,
  );
  const pending: Area[] = [{ leftStart: 0, leftEnd: leftIndexes.length, rightStart: 0, rightEnd: rightIndexes.length }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const area = trimArea(graph.left, graph.right, next);
    if (area.leftStart < area.leftEnd && area.rightStart < area.rightEnd) {
      const [x, y] = graph.middle(area);
      pending.push({ ...area, leftEnd: x, rightEnd: y }, { ...area, leftStart: x, rightStart: y });
      continue;
    }
    for (let x = area.leftStart; x < area.leftEnd; x++) left.changed[leftIndexes[x]] = 1;
    for (let y = area.rightStart; y < area.rightEnd; y++) right.changed[rightIndexes[y]] = 1;
  }
}

/** A point (x, y) lies on diagonal x - y. */
class EditGraph {
  /** For each diagonal, the x that the paths from either corner have reached. */
  readonly #forward: Int32Array;
  readonly #backward: Int32Array;
  readonly #origin: number;
  readonly #costLimit: number;

  constructor(readonly left: Int32Array, readonly right: Int32Array, minimal: boolean) {
    const diagonals = left.length + right.length + 3;
    this.#forward = new Int32Array(diagonals);
    this.#backward = new Int32Array(diagonals);
    this.#origin = right.length + 1;
    this.#costLimit = minimal ? Infinity : Math.max(LEAST_COST_LIMIT, Math.sqrt(diagonals));
  }

  /** A point on a good path through an area whose first and last lines differ. */
  middle(area: Area): [x: number, y: number] {
    const { left, right } = this;
    const { leftStart, leftEnd, rightStart, rightEnd } = area;
    const [forward, backward, origin] = [this.#forward, this.#backward, this.#origin];
    const [from, to] = [leftStart - rightStart, leftEnd - rightEnd];
    const isOdd = ((from - to) & 1) === 1;
    // The diagonals that paths of a given cost can be on: every second one, within the area.
    const lowest = (centre: number, cost: number) =>
      Math.max(centre - cost, leftStart - rightEnd + ((centre - cost - leftStart + rightEnd) & 1));
    const highest = (centre: number, cost: number) =>
      Math.min(centre + cost, leftEnd - rightStart - ((centre + cost - leftEnd + rightStart) & 1));
    forward[origin + from] = leftStart;
    backward[origin + to] = leftEnd;
    for (let cost = 1;; cost++) {
      const [low, high, backLow, backHigh] = [
        lowest(from, cost - 1),
        highest(from, cost - 1),
        lowest(to, cost - 1),
        highest(to, cost - 1),
      ];
      const [newLow, newHigh] = [lowest(from, cost), highest(from, cost)];
      for (let k = newHigh; k >= newLow; k -= 2) {
        let x = Math.max(k > low ? forward[origin + k - 1] + 1 : -1, k < high ? forward[origin + k + 1] : -1);
        while (x < leftEnd && x - k < rightEnd && left[x] === right[x - k]) x++;
        forward[origin + k] = x;
        if (isOdd && k >= backLow && k <= backHigh && backward[origin + k] <= x) return [x, x - k];
      }
      for (let k = highest(to, cost), end = lowest(to, cost); k >= end; k -= 2) {
        let x = Math.min(
          k > backLow ? backward[origin + k - 1] : Infinity,
          k < backHigh ? backward[origin + k + 1] - 1 : Infinity,
        );
        while (x > leftStart && x - k > rightStart && left[x - 1] === right[x - k - 1]) x--;
        backward[origin + k] = x;
        if (!isOdd && k >= newLow && k <= newHigh && x <= forward[origin + k]) return [x, x - k];
      }
      if (cost >= this.#costLimit) return this.#farthest(area, newLow, newHigh);
    }
  }

  #farthest({ leftStart, leftEnd, rightStart, rightEnd }: Area, low: number, high: number): [x: number, y: number] {
    let best: [number, number] = [leftStart + 1, rightStart];
    for (let k = high; k >= low; k -= 2) {
      const x = Math.min(this.#forward[this.#origin + k], leftEnd, rightEnd + k);
      if (2 * x - k > best[0] + best[1] && (x < leftEnd || x - k < rightEnd)) best = [x, x - k];
    }
    return best;
  }
}
