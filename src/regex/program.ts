/** Compiles a tree to the instructions that `machine.ts` runs. */
import { vimError } from "../errors/error.ts";
import { type Bytes, byteTable } from "../text/bytes.ts";
import type { Members } from "./alphabet.ts";
import type { Analysis } from "./analysis.ts";
import {
  childrenOf,
  contains,
  crossesLines,
  EXTERNAL_GROUP,
  isSingle,
  LINE_FEED,
  longestMatch,
  type Look,
  type Node,
  type Repeat,
  type Single,
} from "./tree.ts";

export const enum Operation {
  Text,
  One,
  /** As many, or as few, single characters as possible. */
  Run,
  /** Go on, and on failure try `target`. */
  PreferNext,
  PreferTarget,
  Jump,
  /** Store the position in `register`. */
  Save,
  /** Fail if the position is still the one in `register`: a round of a loop must take something. */
  RequireProgress,
  ResetCount,
  /** The head of a counted loop, which ends at `target`. */
  Count,
  Increment,
  /** The body follows, up to an `Accept`; `target` is after it. */
  Look,
  Atomic,
  Test,
  Accept,
}

/** Group `n` starts at register `2n` and ends at `2n + 1`; group 0 holds `\zs` and `\ze`. Loops use those above. */
export const GROUP_REGISTERS = 2 * (EXTERNAL_GROUP + 10);

/** Counted repeats up to this many nodes are written out, which keeps them open to the machine's memo. */
const UNROLL_LIMIT = 2000;
const MAX_INSTRUCTIONS = 500_000;

/** One shape for all operations keeps the machine's loop monomorphic. */
export class Instruction {
  target = 0;
  register = 0;
  min = 0;
  max = 0;
  greedy = true;
  text: Bytes = "";
  members: Members | undefined = undefined;
  /** What becomes of combining marks after the character. */
  marks: "take" | "refuse" | "leave" | "require" = "take";
  /** For a run, if it is known: 0 for each ASCII byte at which what follows is sure to fail. */
  following: Uint8Array | undefined = undefined;
  /** The registers that the body of a look or an atomic group may set. */
  touched: readonly number[] = [];

  constructor(readonly operation: Operation, readonly node: Node) {}
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly registerCount: number;
  /** Whether failing once at an instruction and position means failing there always. */
  readonly isMemoizable: boolean;
  /** 1 for each byte that a match can begin with; undefined if it can be empty. */
  readonly firstBytes: Uint8Array | undefined;
  readonly isAnchored: boolean;
}

function sizeOf(node: Node): number {
  const size = childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);
  return node.kind === "repeat" && !isSingle(node.body) ? size * copiesOf(node) : size;
}

function copiesOf({ min, max }: Repeat): number {
  return Math.max(max === Infinity ? min + 1 : max, 1);
}

function startsAtLineStart(node: Node): boolean {
  if (node.kind === "sequence") return node.items.length > 0 && startsAtLineStart(node.items[0]);
  if (node.kind === "choice") return node.items.every(startsAtLineStart);
  return node.kind === "group" ? startsAtLineStart(node.body) : node.kind === "anchor" && node.anchor === "lineStart";
}

/** The ASCII bytes that the instructions from `address` on can begin with, if the first to take one tells. */
function asciiOpening(instructions: readonly Instruction[], address: number): Uint8Array | undefined {
  while (instructions[address].operation === Operation.Save) address++;
  const { operation, text, members, min } = instructions[address];
  if (operation === Operation.Text) return new Uint8Array(0x80).fill(1, text.charCodeAt(0), text.charCodeAt(0) + 1);
  return operation === Operation.One || (operation === Operation.Run && min > 0) ? members!.ascii : undefined;
}

export function compileProgram(root: Node, analysis: Analysis, ignoreMarks: boolean): Program {
  const compiler = new Compiler(analysis, ignoreMarks);
  compiler.compile(root);
  compiler.emit(Operation.Accept, root, { marks: "refuse" });
  compiler.instructions.forEach((instruction, address, all) => {
    if (instruction.operation === Operation.Run) instruction.following = asciiOpening(all, address + 1);
  });
  const { bytes, canBeEmpty } = analysis.opening(root);
  const mayBegin = (byte: number) => Number((bytes >> BigInt(Math.min(byte, 128))) & 1n);
  return {
    instructions: compiler.instructions,
    registerCount: compiler.registerCount,
    isMemoizable: !compiler.hasCounters && !contains(root, (node) => node.kind === "backReference"),
    firstBytes: canBeEmpty || ignoreMarks ? undefined : byteTable(mayBegin),
    isAnchored: startsAtLineStart(root),
  };
}

/** What such a group takes is kept even from a round of `*` that takes nothing itself. */
function capturesAhead(node: Node): boolean {
  return node.kind === "look" && !node.negated && contains(node.body, ({ kind }) => kind === "group");
}

class Compiler {
  readonly instructions: Instruction[] = [];
  registerCount = GROUP_REGISTERS;
  hasCounters = false;
  #lookDepth = 0;

  constructor(readonly analysis: Analysis, readonly ignoreMarks: boolean) {}

  get #here(): number {
    return this.instructions.length;
  }

  emit(operation: Operation, node: Node, fields?: Partial<Instruction>): Instruction {
    const instruction = Object.assign(new Instruction(operation, node), fields);
    if (this.instructions.push(instruction) > MAX_INSTRUCTIONS) throw vimError("E339");
    return instruction;
  }

  compile(node: Node): void {
    if (isSingle(node)) return void this.#single(Operation.One, node);
    switch (node.kind) {
      case "sequence":
        return this.#sequence(node.items);
      case "choice":
        return this.#choice(node, node.items);
      case "group":
        this.emit(Operation.Save, node, { register: 2 * node.index });
        this.compile(node.body);
        return void this.emit(Operation.Save, node, { register: 2 * node.index + 1 });
      case "repeat":
        return this.#repeat(node);
      case "look":
        return this.#look(node);
      case "atomic":
        return this.#nested(this.emit(Operation.Atomic, node), node.body);
      case "matchStart":
        if (this.#lookDepth === 0) this.emit(Operation.Save, node, { register: 0 });
        return;
      case "matchEnd":
        return void this.emit(Operation.Save, node, { register: 1 });
      default:
        this.emit(Operation.Test, node);
    }
  }

  #single(operation: Operation, node: Single): Instruction {
    // Even `\Z` does not do away with a mark that stands alone in the pattern.
    const isLoneMark = node.kind === "composed" && node.base === undefined;
    const keepsMarks = (this.ignoreMarks && !isLoneMark) || node.kind === "collection";
    const marks = keepsMarks ? "take" : node.kind === "composed" ? "require" : "refuse";
    return this.emit(operation, node, { members: this.analysis.alphabet.membersOf(node), marks });
  }

  #sequence(items: readonly Node[]): void {
    const isPlain = !this.ignoreMarks && !this.analysis.alphabet.ignoreCase;
    let run: Instruction | undefined;
    for (const [index, item] of items.entries()) {
      if (item.kind === "literal" && items[index + 1]?.kind === "anyMarks") {
        this.#single(Operation.One, item).marks = "leave";
        run = undefined;
      } else if (isPlain && item.kind === "literal" && item.code < 0x80 && item.code !== LINE_FEED) {
        (run ??= this.emit(Operation.Text, item)).text += String.fromCharCode(item.code);
      } else {
        this.compile(item);
        run = undefined;
      }
    }
  }

  #choice(node: Node, items: readonly Node[]): void {
    const exits: Instruction[] = [];
    for (const item of items.slice(0, -1)) {
      const fork = this.emit(Operation.PreferNext, node);
      this.compile(item);
      exits.push(this.emit(Operation.Jump, node));
      fork.target = this.#here;
    }
    this.compile(items.at(-1)!);
    for (const exit of exits) exit.target = this.#here;
  }

  #repeat(node: Repeat): void {
    const { min, max, greedy } = node;
    let { body } = node;
    while (body.kind === "sequence" && body.items.length === 1) body = body.items[0];
    if (isSingle(body)) {
      const run = Object.assign(this.#single(Operation.Run, body), { min, max, greedy });
      // Unlike a lone letter, a repeated one matches the base of a composed character, and leaves the marks to what follows.
      if (run.marks === "refuse" && max > 1) run.marks = "leave";
      return;
    }
    const isCounted = min > 1 || (max > 1 && max < Infinity);
    if (isCounted && sizeOf(node) > UNROLL_LIMIT) return this.#countedLoop(node);
    if (min === 1 && max === Infinity && !this.analysis.opening(body).canBeEmpty) {
      const target = this.#here;
      this.compile(body);
      return void this.emit(greedy ? Operation.PreferTarget : Operation.PreferNext, node, { target });
    }
    if (min === 1 && max === Infinity && greedy) return this.#loopUntilEmpty(node, body);
    if (min === 0 && max === Infinity && greedy && contains(body, capturesAhead)) {
      const skip = this.emit(Operation.PreferNext, node);
      this.#loopUntilEmpty(node, body);
      skip.target = this.#here;
      return;
    }
    for (let round = 0; round < min; round++) this.compile(body);
    const exits: Instruction[] = [];
    const head = this.#here;
    for (let round = min; round < (max === Infinity ? min + 1 : max); round++) {
      exits.push(this.emit(greedy ? Operation.PreferNext : Operation.PreferTarget, node));
      if (max === Infinity) this.#loopRound(body, head);
      else this.compile(body);
    }
    for (const exit of exits) exit.target = this.#here;
  }

  /** With `\+`, unlike `*`, a round that takes nothing counts, and is the last. */
  #loopUntilEmpty(node: Repeat, body: Node): void {
    const [head, register] = [this.#here, this.registerCount++];
    this.emit(Operation.Save, body, { register });
    this.compile(body);
    const exit = this.emit(Operation.PreferNext, node);
    this.emit(Operation.RequireProgress, body, { register });
    this.emit(Operation.Jump, body, { target: head });
    exit.target = this.#here;
  }

  #loopRound(body: Node, head: number): void {
    const register = this.analysis.opening(body).canBeEmpty ? this.registerCount++ : undefined;
    if (register !== undefined) this.emit(Operation.Save, body, { register });
    this.compile(body);
    if (register !== undefined) this.emit(Operation.RequireProgress, body, { register });
    this.emit(Operation.Jump, body, { target: head });
  }

  #countedLoop(node: Repeat): void {
    const { body, max, greedy } = node;
    // Rounds that take nothing can make up any minimum.
    const min = this.analysis.opening(body).canBeEmpty ? 0 : node.min;
    const register = this.registerCount++;
    this.hasCounters = true;
    this.emit(Operation.ResetCount, node, { register });
    const head = this.#here;
    const count = this.emit(Operation.Count, node, { register, min, max, greedy });
    this.emit(Operation.Increment, node, { register });
    this.#loopRound(body, head);
    count.target = this.#here;
  }

  /** `max` is how many characters a look behind can need, and `min` how many lines up. */
  #look(node: Look): void {
    const look = this.emit(Operation.Look, node, {
      max: longestMatch(node.body),
      min: crossesLines(node.body) ? 1 : 0,
    });
    this.#lookDepth++;
    this.#nested(look, node.body);
    this.#lookDepth--;
  }

  #nested(head: Instruction, body: Node): void {
    const start = this.#here;
    this.compile(body);
    const saves = this.instructions.slice(start).filter(({ operation }) => operation === Operation.Save);
    head.touched = [...new Set(saves.map(({ register }) => register))];
    this.emit(Operation.Accept, body);
    head.target = this.#here;
  }
}
