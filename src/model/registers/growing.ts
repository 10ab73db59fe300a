import type { Bytes } from "../../text/bytes.ts";
import type { Shape } from "../editor.ts";
import type { Register } from "./mod.ts";

/**
 * A register that was made by appending. It shares an array with the one before it, and copies its lines only when they
 * are read, so that `:g/x/yank A` takes time in proportion to what it gathers.
 */
class GrownRegister implements Register {
  #lines: readonly Bytes[] | undefined;
  readonly count: number;

  /** `head` starts with all its lines but the `last`. */
  constructor(
    readonly shape: Shape,
    readonly width: number | undefined,
    readonly head: Bytes[],
    readonly last?: Bytes,
  ) {
    this.count = head.length;
  }

  get lines(): readonly Bytes[] {
    return this.#lines ??= this.head.slice(0, this.count).concat(this.last ?? []);
  }
}

/** With `continuesLine`, the first new line goes on the end of the last old one. */
export function grownRegister(old: Register, { shape, width, lines }: Register, continuesLine: boolean): Register {
  const isLatest = old instanceof GrownRegister && old.head.length === old.count;
  const head = isLatest ? old.head : old.lines.slice(0, -1);
  let last = isLatest ? old.last : old.lines.at(-1);
  lines.forEach((line, index) => {
    if (index === 0 && continuesLine) line = (last ?? "") + line;
    else if (last !== undefined) head.push(last);
    last = line;
  });
  return new GrownRegister(shape, width, head, last);
}
