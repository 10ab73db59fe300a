/** Patience and histogram diff: pin the sides together at rare lines, and compare what lies between the pins. */
import { bisect } from "../bisect.ts";
import { type Area, type Comparison, trimArea } from "./comparison.ts";
import { markShortestEdit } from "./myers.ts";

/** Lines that are equal on both sides. */
interface Anchor {
  readonly left: number;
  readonly right: number;
  readonly length: number;
}

/** A line that occurs more often than this says nothing about what belongs together. */
const MOST_OCCURRENCES = 64;
/** Each round looks at its whole area, so lopsided splits must end somewhere. */
const DEEPEST = 200;

function occurrences(ids: Int32Array, start: number, end: number): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (let index = start; index < end; index++) {
    (found.get(ids[index]) ?? found.set(ids[index], []).get(ids[index])!).push(index);
  }
  return found;
}

/** The longest series, in the same order on both sides, of lines that occur once on each. */
function uniqueAnchors({ left, right }: Comparison, area: Area): Anchor[] {
  type Card = Anchor & { readonly below: Card | undefined };
  const onRight = occurrences(right.ids, area.rightStart, area.rightEnd);
  const piles: Card[] = [];
  for (const [id, places] of occurrences(left.ids, area.leftStart, area.leftEnd)) {
    const partners = onRight.get(id);
    if (places.length !== 1 || partners?.length !== 1) continue;
    const pile = bisect(0, piles.length, (index) => piles[index].right < partners[0]);
    piles[pile] = { left: places[0], right: partners[0], length: 1, below: piles[pile - 1] };
  }
  const anchors: Anchor[] = [];
  for (let card = piles.at(-1); card; card = card.below) anchors.push(card);
  return anchors.reverse();
}

/** The longest common run among those that hold the rarest lines. */
function rarestRun({ left, right }: Comparison, area: Area): Anchor[] {
  const onLeft = occurrences(left.ids, area.leftStart, area.leftEnd);
  let best: Anchor | undefined;
  let rarity = MOST_OCCURRENCES;
  for (let y = area.rightStart, next = y + 1; y < area.rightEnd; y = next++) {
    const places = onLeft.get(right.ids[y]) ?? [];
    for (const x of places.length > rarity ? [] : places) {
      let [before, after] = [0, 1];
      while (
        x - before > area.leftStart && y - before > area.rightStart &&
        left.ids[x - before - 1] === right.ids[y - before - 1]
      ) before++;
      while (x + after < area.leftEnd && y + after < area.rightEnd && left.ids[x + after] === right.ids[y + after]) {
        after++;
      }
      const least = left.ids.subarray(x - before, x + after).reduce(
        (count, id) => Math.min(count, onLeft.get(id)!.length),
        places.length,
      );
      next = Math.max(next, y + after);
      if (best && least >= rarity && before + after <= best.length) continue;
      [best, rarity] = [{ left: x - before, right: y - before, length: before + after }, least];
    }
  }
  return best ? [best] : [];
}

export function markByAnchors(
  comparison: Comparison,
  area: Area,
  algorithm: "patience" | "histogram",
  depth = 0,
): void {
  const anchors = depth > DEEPEST ? [] : (algorithm === "patience" ? uniqueAnchors : rarestRun)(comparison, area);
  if (anchors.length === 0) return markShortestEdit(comparison, area, false);
  let { leftStart, rightStart } = area;
  for (const { left, right, length } of [...anchors, { left: area.leftEnd, right: area.rightEnd, length: 0 }]) {
    const gap = { leftStart, leftEnd: left, rightStart, rightEnd: right };
    const trimmed = algorithm === "patience" ? trimArea(comparison.left.ids, comparison.right.ids, gap) : gap;
    if (left > leftStart || right > rightStart) markByAnchors(comparison, trimmed, algorithm, depth + 1);
    [leftStart, rightStart] = [left + length, right + length];
  }
}
