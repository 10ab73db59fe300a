/** Which match the cursor is on, out of how many: the `[2/7]` after a search, and `searchcount()`. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Pattern } from "../../regex/mod.ts";
import { at, isBefore, type Position } from "../../text/position.ts";
import { search } from "./search.ts";

export interface MatchCount {
  current: number;
  total: number;
  isOnMatch: boolean;
  outcome: "complete" | "timedOut" | "overLimit";
  readonly limit: number;
}

export const COUNT_LIMIT = 99;
export const COUNT_TIMEOUT = 40;

export const lastCountOf = slot((_: Editor): { count?: MatchCount } => ({}));

/** A limit or timeout of 0 is none. */
export function countMatches(
  editor: Editor,
  pattern: Pattern,
  position: Position,
  limit: number = COUNT_LIMIT,
  timeout: number = COUNT_TIMEOUT,
): MatchCount {
  const count: MatchCount = { current: 0, total: 0, isOnMatch: false, outcome: "complete", limit };
  const next = (from: Position) => search(editor, pattern, from, { wrap: false });
  let found = next(at(0));
  const deadline = timeout > 0 ? performance.now() + timeout : Infinity;
  for (; found && count.outcome === "complete"; found = next(found.position)) {
    count.total++;
    if (!isBefore(position, found.start)) {
      count.current = count.total;
      count.isOnMatch ||= isBefore(position, found.end);
    }
    if (limit > 0 && count.total > limit) count.outcome = "overLimit";
    else if (performance.now() > deadline) count.outcome = "timedOut";
  }
  return lastCountOf(editor).count = count;
}

export function formatCount({ current, total, outcome, limit }: MatchCount, rightToLeft: boolean): string {
  if (outcome === "timedOut") return "[?/??]";
  const parts = [current, total].map((value) => value > limit ? `>${limit}` : String(value));
  return `[${(rightToLeft ? parts.reverse() : parts).join("/")}]`;
}
