/** Finds the other end of a nested construct, such as the `endif` of an `if`. */
import type { Editor } from "../../model/editor.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type Position, samePosition } from "../../text/position.ts";
import { search, type SearchOptions } from "./search.ts";
import { stepCharacter } from "./steps.ts";

export interface Pair {
  readonly start: Bytes;
  /** May be empty. */
  readonly middle: Bytes;
  readonly end: Bytes;
}

export interface PairOptions extends SearchOptions {
  /** Go on to the outermost pair. */
  readonly repeat?: boolean;
  /** Whether a match is to be passed over. */
  readonly skip?: (position: Position) => boolean;
}

/** Gives the unnested middle or end from `from` on, or the start when going backward; with `repeat`, each further one. */
export function searchPair(editor: Editor, pair: Pair, from: Position, options: PairOptions): Position[] {
  const { backward = false } = options;
  const compile = (...parts: Bytes[]) => {
    const source = parts.filter((part, index) => index < 2 || part !== "").map((part) => `\\m\\(${part}\\m\\)`);
    return patternFor(editor, source.join("\\|"), { ignoreCase: editor.options.ignorecase });
  };
  const nested = compile(pair.start, pair.end);
  const unnested = compile(pair.start, pair.end, pair.middle);
  const results: Position[] = [];
  let first: Position | undefined;
  let depth = 0;
  const deadline = options.timeout ? performance.now() + options.timeout : Infinity;
  const next = (position: Position) =>
    performance.now() > deadline ? undefined : search(editor, depth > 0 ? nested : unnested, position, {
      ...options,
      acceptAtStart: !first && options.acceptAtStart,
    });
  for (let found = next(from); found && !(first && samePosition(found.position, first));) {
    const { position, match } = found;
    first ??= position;
    if (!options.skip?.(position)) {
      if (match.firstGroup === (backward ? 2 : 1)) depth++;
      else if (depth > 0) depth--;
      else if (results.push(position) && !options.repeat) break;
    }
    found = next(position);
    // A pattern with `\zs` can find the same place again.
    if (found && samePosition(found.position, position)) {
      found = next(stepCharacter(editor.buffer, position, backward) ?? position);
      if (found && samePosition(found.position, position)) break;
    }
  }
  return results;
}
