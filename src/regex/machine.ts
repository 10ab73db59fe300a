/**
 * Our own matcher, for all that a native `RegExp` cannot do exactly or safely.
 *
 * It backtracks, with its choices on a stack of its own, so only the nesting of look-arounds recurses. Once a search has
 * taken more steps than its text can explain, it starts to remember each fork and position at which it has been, and never
 * tries one twice. That makes `\(a*\)*b` linear. What cannot be remembered (back references) can still be interrupted.
 */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import type { CharacterClasses } from "../text/character_set.ts";
import { foldCase, WORD_CLASS } from "../text/unicode.ts";
import { characterLength, codePointAt, codePointLength, isCombining, previousCharacter } from "../text/utf8.ts";
import { type Instruction, Operation, type Program } from "./program.ts";
import type { Environment, Excerpt, Lines } from "./subject.ts";
import { type Anchor, type Composed, LINE_FEED, type Look, type Node } from "./tree.ts";

const FAILED = -1;
const POLL_INTERVAL = 1 << 15;
/** In numbers, three to a choice: 200 MB. */
const MAX_STACK = 3 << 24;
/** Marks a stack entry that restores a register. Other entries start with the instruction to go on at. */
const RESTORE = -1;
/** In an entry's last field: the choice is a plain fork, not one within a run. */
const FORK = -1;

function isMarkAt(text: Bytes, index: number): boolean {
  return index < text.length && text.charCodeAt(index) >= 0xcc && isCombining(codePointAt(text, index));
}

/** Whether the byte at `index` is ASCII and has no combining mark after it. False for the last byte, too. */
function isPlainAt(text: Bytes, index: number): boolean {
  return index + 1 < text.length && text.charCodeAt(index) < 0x80 && text.charCodeAt(index + 1) < 0xcc;
}

function skipMarks(text: Bytes, index: number): number {
  while (isMarkAt(text, index)) index += codePointLength(text, index);
  return index;
}

/** The positions at which each fork has been tried. */
class Memo {
  readonly #bits: Uint8Array[] = [];

  /** Whether this is a second visit. */
  revisits(address: number, index: number): boolean {
    let bits = this.#bits[address];
    if (bits === undefined || index >> 3 >= bits.length) {
      const grown = new Uint8Array((index >> 2) + 64);
      if (bits !== undefined) grown.set(bits);
      bits = this.#bits[address] = grown;
    }
    const seen = (bits[index >> 3] & (1 << (index & 7))) !== 0;
    bits[index >> 3] |= 1 << (index & 7);
    return seen;
  }
}

export class Machine {
  /** After a match: where each group starts and ends, or -1. */
  readonly registers: Int32Array;
  #stack = new Int32Array(192);
  #top = 0;
  #steps = 0;
  #nextPoll = POLL_INTERVAL;
  #memo: Memo | undefined;
  /** The step count from which on the current search, or look-around, keeps a memo. */
  #memoFrom = 0;
  #excerpt!: Excerpt;
  #environment!: Environment | Lines;

  constructor(readonly program: Program, readonly classes: CharacterClasses, readonly ignoreCase: boolean) {
    this.registers = new Int32Array(program.registerCount);
  }

  /** Finds the first match that begins from `first` to `last`, and leaves it in the registers as group 0. */
  search(excerpt: Excerpt, first: number, last: number, environment: Environment | Lines): boolean {
    const { firstBytes, isAnchored } = this.program;
    const { registers } = this;
    const { text } = excerpt;
    this.#excerpt = excerpt;
    this.#environment = environment;
    this.#top = 0;
    this.#resetMemo();
    registers.fill(-1);
    for (let start = first; start <= last; start += characterLength(text, start) || 1) {
      if (isAnchored && start > first) break;
      if (firstBytes !== undefined && (start >= text.length || firstBytes[text.charCodeAt(start)] === 0)) continue;
      const end = this.#run(0, start, FAILED);
      if (end === FAILED) continue;
      if (registers[0] < 0) registers[0] = start;
      registers[1] = Math.max(registers[1] < 0 ? end : registers[1], registers[0]);
      return true;
    }
    return false;
  }

  #resetMemo(): void {
    this.#memo = undefined;
    this.#memoFrom = this.program.isMemoizable ? this.#steps + 1000 + 4 * this.#excerpt.text.length : Infinity;
  }

  #push(address: number, index: number, extra: number): void {
    if (this.#top === this.#stack.length) {
      if (this.#top >= MAX_STACK) throw vimError("E363");
      const grown = new Int32Array(this.#top * 2);
      grown.set(this.#stack);
      this.#stack = grown;
    }
    this.#stack[this.#top++] = address;
    this.#stack[this.#top++] = index;
    this.#stack[this.#top++] = extra;
  }

  /** The whole match does not end between a character and its combining marks. */
  #splitsCharacter({ marks }: Instruction, index: number): boolean {
    return marks === "refuse" && index > 0 && isMarkAt(this.#excerpt.text, index);
  }

  #store(register: number, value: number): void {
    this.#push(RESTORE, register, this.registers[register]);
    this.registers[register] = value;
  }

  /** Runs up to an `Accept`, at `requiredEnd` unless that is FAILED. Gives the index there, or FAILED. */
  #run(address: number, index: number, requiredEnd: number): number {
    const { instructions } = this.program;
    const base = this.#top;
    for (;;) {
      const instruction = instructions[address++];
      switch (instruction.operation) {
        case Operation.Text:
          index = this.#takeText(instruction.text, index);
          break;
        case Operation.One:
          index = this.#takeOne(instruction, index);
          break;
        case Operation.Run:
          index = this.#takeRun(instruction, address, index);
          break;
        case Operation.PreferNext:
          if (this.#memo?.revisits(address, index)) index = FAILED;
          else this.#push(instruction.target, index, FORK);
          break;
        case Operation.PreferTarget:
          if (this.#memo?.revisits(address, index)) index = FAILED;
          else this.#push(address, index, FORK);
          address = instruction.target;
          break;
        case Operation.Jump:
          address = instruction.target;
          break;
        case Operation.Save:
          this.#store(instruction.register, index);
          break;
        case Operation.RequireProgress:
          if (this.registers[instruction.register] === index) index = FAILED;
          break;
        case Operation.ResetCount:
          this.#store(instruction.register, 0);
          break;
        case Operation.Count:
          address = this.#count(instruction, address, index);
          break;
        case Operation.Increment:
          this.#store(instruction.register, this.registers[instruction.register] + 1);
          break;
        case Operation.Look:
        case Operation.Atomic:
          index = this.#nested(instruction, address, index);
          address = instruction.target;
          break;
        case Operation.Test:
          index = this.#test(instruction.node, index);
          break;
        case Operation.Accept:
          if (requiredEnd === FAILED ? !this.#splitsCharacter(instruction, index) : index === requiredEnd) {
            this.#top = base;
            return index;
          }
          index = FAILED;
      }
      while (index === FAILED) {
        if (++this.#steps >= this.#nextPoll) this.#poll();
        if (this.#steps > this.#memoFrom) this.#memo ??= new Memo();
        if (this.#top === base) return FAILED;
        const top = this.#top -= 3;
        const stack = this.#stack;
        address = stack[top];
        if (address === RESTORE) this.registers[stack[top + 1]] = stack[top + 2];
        else if (stack[top + 2] === FORK) index = stack[top + 1];
        else index = this.#retryRun(instructions[address - 1], address, stack[top + 1], stack[top + 2]);
      }
    }
  }

  #poll(): void {
    this.#nextPoll = this.#steps + POLL_INTERVAL;
    this.#environment.poll();
  }

  #takeText(wanted: Bytes, index: number): number {
    const { text } = this.#excerpt;
    return text.startsWith(wanted, index) && !isMarkAt(text, index + wanted.length) ? index + wanted.length : FAILED;
  }

  #takeOne(instruction: Instruction, index: number): number {
    const { text, rope } = this.#excerpt;
    if (index >= text.length) return FAILED;
    const byte = text.charCodeAt(index);
    let end = index + 1;
    if (byte < 0x80) {
      if (instruction.members!.ascii[byte] === 0) return FAILED;
      if (byte === LINE_FEED && rope !== undefined) {
        if (end === text.length) this.#excerpt.grow();
        return end;
      }
    } else {
      if (!instruction.members!.test(codePointAt(text, index))) return FAILED;
      end = index + codePointLength(text, index);
    }
    if (instruction.marks === "require") return takeMarks(text, index, instruction.node as Composed);
    if (!isMarkAt(text, end) || instruction.marks === "leave") return end;
    return instruction.marks === "take" ? skipMarks(text, end) : FAILED;
  }

  /** A greedy run leaves its shortest end on the stack, a lazy one how many characters it has taken. */
  #takeRun(instruction: Instruction, address: number, index: number): number {
    const { min, max } = instruction;
    let count = 0;
    for (; count < min && index !== FAILED; count++) index = this.#takeOne(instruction, index);
    const memo = max === Infinity ? this.#memo : undefined;
    if (index === FAILED || this.#memo?.revisits(address, index)) return FAILED;
    if (!instruction.greedy) {
      if (count < max) this.#push(address, index, count);
      return index;
    }
    const shortest = index;
    const { text } = this.#excerpt;
    const ascii = instruction.marks === "require" ? undefined : instruction.members!.ascii;
    for (; count < max; count++) {
      const isQuick = ascii !== undefined && isPlainAt(text, index) && ascii[text.charCodeAt(index)] !== 0;
      const next = isQuick ? index + 1 : this.#takeOne(instruction, index);
      if (next === FAILED || memo?.revisits(address, next)) break;
      index = next;
    }
    this.#steps += count >> 2;
    if (index > shortest) this.#push(address, index, shortest);
    return index;
  }

  #retryRun(instruction: Instruction, address: number, index: number, extra: number): number {
    if (instruction.greedy) {
      let shorter = Math.max(this.#stepBack(index), extra);
      const { text } = this.#excerpt;
      const { following } = instruction;
      while (following && shorter > extra && following[text.charCodeAt(shorter)] === 0) {
        shorter = Math.max(this.#stepBack(shorter), extra);
      }
      if (shorter > extra) this.#push(address, shorter, extra);
      return shorter;
    }
    const longer = this.#takeOne(instruction, index);
    if (longer === FAILED || (instruction.max === Infinity && this.#memo?.revisits(address, longer))) return FAILED;
    if (extra + 1 < instruction.max) this.#push(address, longer, extra + 1);
    return longer;
  }

  /** A mark at the start of a line does not belong to the line feed before it. */
  #stepBack(index: number): number {
    const { text, rope } = this.#excerpt;
    const previous = previousCharacter(text, index);
    return previous < index - 1 && rope !== undefined && text[previous] === "\n" ? previous + 1 : previous;
  }

  #count({ register, min, max, greedy, target }: Instruction, body: number, index: number): number {
    const rounds = this.registers[register];
    if (rounds < min) return body;
    if (rounds >= max) return target;
    this.#push(greedy ? target : body, index, FORK);
    return greedy ? body : target;
  }

  #nested(instruction: Instruction, body: number, index: number): number {
    for (const register of instruction.touched) this.#store(register, this.registers[register]);
    const [memo, memoFrom] = [this.#memo, this.#memoFrom];
    this.#resetMemo();
    const { node } = instruction;
    const isBehind = node.kind === "look" && node.behind;
    const end = isBehind ? this.#lookBehind(instruction, body, index) : this.#run(body, index, FAILED);
    this.#memo = memo;
    this.#memoFrom = memoFrom;
    if (node.kind !== "look") return end;
    return (end === FAILED) === node.negated ? index : FAILED;
  }

  /** Tries the nearest start first, and no further up than the line before. */
  #lookBehind({ node, min: linesUp, max: longest }: Instruction, body: number, index: number): number {
    const excerpt = this.#excerpt;
    const { line, column } = excerpt.positionAt(index);
    const { limit } = node as Look;
    // In the line before, the limit counts anew from that line's end.
    const reach = limit > column && linesUp > 0 ? limit + column + 1 : limit;
    const floor = Math.max(excerpt.startOf(line - linesUp), limit > 0 ? index - reach : 0);
    for (let start = index, count = 0;; start = this.#stepBack(start), count++) {
      if (this.#run(body, start, index) !== FAILED) return index;
      if (start <= floor || count >= longest) return FAILED;
    }
  }

  #test(node: Node, index: number): number {
    const { text, rope } = this.#excerpt;
    switch (node.kind) {
      case "anchor":
        return this.#isAtAnchor(node.anchor, index) ? index : FAILED;
      case "place": {
        const position = this.#excerpt.positionAt(index);
        return this.#environment.isAt(node, position, rope?.line(position.line) ?? text) ? index : FAILED;
      }
      case "backReference": {
        const [start, end] = [this.registers[2 * node.index], this.registers[2 * node.index + 1]];
        return start < 0 || end < start ? index : this.#takeCopy(text.slice(start, end), index);
      }
      case "externalReference":
        return this.#takeCopy((this.#environment as Lines).externals?.[node.index] ?? "", index);
      default:
        return skipMarks(text, index);
    }
  }

  #takeCopy(wanted: Bytes, index: number): number {
    const excerpt = this.#excerpt;
    for (
      let length = -1;
      excerpt.text.length > length && excerpt.text.length <= index + wanted.length;
      excerpt.grow()
    ) {
      length = excerpt.text.length;
    }
    const { text } = excerpt;
    this.#steps += wanted.length >> 4;
    if (!this.ignoreCase) return text.startsWith(wanted, index) ? index + wanted.length : FAILED;
    for (let next = 0; next < wanted.length; next += codePointLength(wanted, next)) {
      if (index >= text.length) return FAILED;
      if (foldCase(codePointAt(wanted, next)) !== foldCase(codePointAt(text, index))) return FAILED;
      index += codePointLength(text, index);
    }
    return index;
  }

  #isAtAnchor(anchor: Anchor, index: number): boolean {
    const { text, rope } = this.#excerpt;
    const isStart = index === 0 || (rope !== undefined && text[index - 1] === "\n");
    const isEnd = index >= text.length || (rope !== undefined && text[index] === "\n");
    switch (anchor) {
      case "lineStart":
        return isStart;
      case "lineEnd":
        return isEnd;
      case "textStart":
        return isStart && this.#excerpt.positionAt(index).line <= 1;
      case "textEnd":
        return isEnd && this.#excerpt.positionAt(index).line === (rope?.lineCount ?? 0);
    }
    const before = isStart ? 0 : this.classes.wordClass(codePointAt(text, this.#stepBack(index)));
    const after = isEnd ? 0 : this.classes.wordClass(codePointAt(text, index));
    return before !== after && (anchor === "wordStart" ? after : before) >= WORD_CLASS;
  }
}

/** The end of the character at `index` if it has all the marks wanted, in any order. */
function takeMarks(text: Bytes, index: number, { marks }: Composed): number {
  const end = index + characterLength(text, index);
  const present: number[] = [];
  for (let next = index; next < end; next += codePointLength(text, next)) present.push(codePointAt(text, next));
  return marks.every((mark) => present.includes(mark)) ? end : FAILED;
}
