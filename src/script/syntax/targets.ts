/** What stands on the left of an assignment, and after `:unlet` and `:lockvar`. */
import { vimError } from "../../errors/error.ts";
import { isDigit, isWordByte } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseEnvironment, parseName, parseOption, parseRegister, startsName } from "./names.ts";
import { parseBrackets, parseMember } from "./operand.ts";
import type { Scanner } from "./scanner.ts";
import type { Expression } from "./tree.ts";

export interface Target {
  /** A name with any indexes, slices and members; an option, a register or an environment variable; or an error. */
  readonly node: Expression;
  /** What messages call it. */
  readonly text: Bytes;
}

export type Assignee =
  | { readonly kind: "single"; readonly target: Target }
  | { readonly kind: "unpack"; readonly targets: readonly Target[]; readonly rest: Target | undefined };

/** A name and its subscripts. Undefined, with nothing taken, if no name starts here. */
export function parsePath(scanner: Scanner): Expression | undefined {
  if (!startsName(scanner) && !isDigit(scanner.peek())) return undefined;
  for (let node = parseName(scanner);;) {
    if (scanner.peek() === "[") node = parseBrackets(scanner, node);
    else if (scanner.peek() === "." && isWordByte(scanner.peek(1))) node = parseMember(scanner, node, false);
    else return node;
  }
}

/** An assignment's messages quote a subscripted target with the rest of the line, as Vim's do. */
export function parseTarget(scanner: Scanner): Target | undefined {
  const text = scanner.rest;
  switch (scanner.peek()) {
    case "&":
      return { node: parseOption(scanner), text };
    case "@":
      return { node: parseRegister(scanner), text };
    case "$":
      return {
        node: isWordByte(scanner.peek(1)) ? parseEnvironment(scanner) : scanner.fail(vimError("E475", text)),
        text,
      };
  }
  const node = isDigit(scanner.peek()) ? undefined : parsePath(scanner);
  return node && { node, text };
}

function parseUnpacking(scanner: Scanner): Assignee | undefined {
  const targets: Target[] = [];
  for (let isRest = false;;) {
    scanner.index++;
    scanner.skipBlanks();
    const target = parseTarget(scanner);
    scanner.skipBlanks();
    if (!target) return void scanner.fail(vimError("E475", scanner.rest));
    if (!isRest) targets.push(target);
    if (scanner.take("]")) return { kind: "unpack", targets, rest: isRest ? target : undefined };
    if (isRest && scanner.peek() === ";") return void scanner.fail(vimError("E452"));
    if (isRest && scanner.peek() === ",") return void scanner.fail(vimError("E18b"));
    isRest = scanner.peek() === ";";
    if (!isRest && scanner.peek() !== ",") return void scanner.fail(vimError("E475", scanner.rest));
  }
}

export function parseAssignee(scanner: Scanner): Assignee | undefined {
  if (scanner.peek() === "[") return parseUnpacking(scanner);
  const target = parseTarget(scanner);
  return target && { kind: "single", target };
}
