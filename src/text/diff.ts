/** The differences between two lists of lines. */
import type { Bytes } from "./bytes.ts";
import { markByAnchors } from "./diff/anchors.ts";
import { Comparison, type Side } from "./diff/comparison.ts";
import { markShortestEdit } from "./diff/myers.ts";
import { slideChanges } from "./diff/slide.ts";

export type DiffAlgorithm = "myers" | "minimal" | "patience" | "histogram";

/** `oldCount` lines from index `oldStart` became `newCount` lines from index `newStart`. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldCount: number;
  readonly newStart: number;
  readonly newCount: number;
}

export interface DiffOptions {
  readonly algorithm?: DiffAlgorithm;
  /** Where a hunk could stand in several places, let indents choose. By default it goes as far down as it can. */
  readonly indentHeuristic?: boolean;
  /** Lines are equal when this gives the same for both. */
  readonly normalize?: (line: Bytes) => Bytes;
}

export function diffLines(before: readonly Bytes[], after: readonly Bytes[], options: DiffOptions = {}): Hunk[] {
  const { algorithm = "myers", indentHeuristic = false, normalize } = options;
  const comparison = new Comparison(before, after, normalize);
  const { left, right } = comparison;
  const whole = { leftStart: 0, leftEnd: before.length, rightStart: 0, rightEnd: after.length };
  if (algorithm === "myers" || algorithm === "minimal") markShortestEdit(comparison, whole, algorithm === "minimal");
  else markByAnchors(comparison, whole, algorithm);
  slideChanges(left, right, indentHeuristic);
  slideChanges(right, left, indentHeuristic);
  return collectHunks(left, right);
}

function collectHunks(left: Side, right: Side): Hunk[] {
  const hunks: Hunk[] = [];
  for (let oldAt = 0, newAt = 0; oldAt < left.ids.length || newAt < right.ids.length; oldAt++, newAt++) {
    const [oldStart, newStart] = [oldAt, newAt];
    while (left.changed[oldAt]) oldAt++;
    while (right.changed[newAt]) newAt++;
    if (oldAt > oldStart || newAt > newStart) {
      hunks.push({ oldStart, oldCount: oldAt - oldStart, newStart, newCount: newAt - newStart });
    }
  }
  return hunks;
}
