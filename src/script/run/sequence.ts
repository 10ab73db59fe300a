/** What a `:for` loop takes its items from. */
import { vimError } from "../../errors/error.ts";
import { characters } from "../../text/utf8.ts";
import type { Evaluator } from "../evaluate.ts";
import type { Expression } from "../syntax/tree.ts";
import { Blob, List, type ListCursor, type Value } from "../value.ts";

export interface Sequence {
  take(): Value | undefined;
  close(): void;
}

/** Like Vim it looks one item ahead: the current one may be removed, and what is added during the last is not reached. */
class ListSequence implements Sequence, ListCursor {
  next = 0;
  #isDone = false;

  constructor(readonly list: List) {
    (list.cursors ??= []).push(this);
  }

  take(): Value | undefined {
    if (this.#isDone) return undefined;
    const { items } = this.list;
    this.#isDone = this.next + 1 >= items.length;
    return items[this.next++];
  }

  close(): void {
    const others = this.list.cursors?.filter((cursor) => cursor !== this);
    this.list.cursors = others?.length ? others : undefined;
  }
}

class RangeSequence implements Sequence {
  constructor(public next: number, public count: number, readonly stride: number) {}

  take(): Value | undefined {
    if (this.count-- <= 0) return undefined;
    const value = this.next;
    this.next += this.stride;
    return value;
  }

  close(): void {}
}

export function sequenceOf(value: Value): Sequence {
  if (value instanceof List) return new ListSequence(value);
  if (value instanceof Blob) return new ListSequence(new List([...value.bytes]));
  if (typeof value === "string") return new ListSequence(new List(characters(value)));
  throw vimError("E1098");
}

function rangeOf(args: readonly Value[]): Sequence | undefined {
  if (args.length < 1 || args.length > 3 || !args.every((value) => typeof value === "number")) return undefined;
  const [first, last, stride = 1] = args.length === 1 ? [0, args[0] - 1] : args;
  const count = Math.floor((last - first) / stride) + 1;
  return count > 0 && count < Infinity ? new RangeSequence(first, count, stride) : undefined;
}

/** A loop over `range()` does not build the list. */
export function evaluateSequence(evaluator: Evaluator, node: Expression): Sequence {
  if (node.kind !== "call" || node.base || node.callee.kind !== "name" || node.callee.name !== "range") {
    return sequenceOf(evaluator.evaluate(node));
  }
  const target = evaluator.target(node);
  const args = evaluator.arguments(node, target);
  return (target.callee === "range" ? rangeOf(args) : undefined) ?? sequenceOf(evaluator.invoke(target, args));
}
