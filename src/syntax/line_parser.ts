/**
 * Takes the parser from line to line, and remembers what came of each. The same text in the same state gives the same
 * outcome, so it is not parsed again: not where lines repeat, and not when an edit has moved them.
 */
import type { Bytes } from "../text/bytes.ts";
import type { Definition } from "./definition.ts";
import type { SyntaxLines } from "./finder.ts";
import { Parser, type Visitor } from "./parser.ts";
import { type Run, RunRecorder } from "./runs.ts";
import type { Stack } from "./stack.ts";
import type { State } from "./state.ts";
import { synchronize } from "./sync.ts";

export interface ParsedLine {
  readonly after: State | undefined;
  /** Only for the purpose "display". */
  readonly runs: readonly Run[];
  /** Only for the purpose "state". */
  readonly foldLevel: number;
}

interface Memory {
  readonly hash: number;
  readonly text: Bytes;
  readonly purpose: "display" | "state";
  readonly before: State;
  readonly parsed: ParsedLine;
}

const SLOTS = 1 << 12;
const MAX_REMEMBERED_LENGTH = 500;
/** The clock is read once in this many bytes. */
const POLL_INTERVAL = 512;
const NO_RUNS: readonly Run[] = [];

function hashOf(text: Bytes, seed: number): number {
  for (let index = 0; index < text.length; index++) seed = (seed << 5) + seed + text.charCodeAt(index) & 0x1ffffff;
  return seed;
}

/** Finds the lowest fold level in a line from which it rises again. */
class Trough implements Visitor {
  #lowest: number;

  constructor(public level: number) {
    this.#lowest = level;
  }

  visit({ foldLevel }: Stack): void {
    if (foldLevel > this.#lowest) this.level = this.#lowest;
    this.#lowest = Math.min(this.#lowest, foldLevel);
  }
}

export class LineParser {
  /** At the start of the next line. Undefined if a pattern reaches into that line: then only the stack knows. */
  state: State | undefined = undefined;
  readonly #parser: Parser;
  readonly #recorder = new RunRecorder();
  /** A line is only kept once its hash has come up twice, so that the lines that never return die young. */
  readonly #hashes = new Int32Array(SLOTS);
  readonly #remembered: (Memory | undefined)[] = new Array(SLOTS).fill(undefined);
  #bytesUntilPoll = 0;

  constructor(readonly definition: Definition, readonly lines: SyntaxLines) {
    this.#parser = new Parser(definition, lines);
  }

  /** See {@link synchronize}. */
  synchronize(line: number, known: number): number | undefined {
    const start = synchronize(this.#parser, line, known);
    this.state = this.#parser.stack.save();
    return start;
  }

  parse(line: number, purpose: "display" | "state"): ParsedLine {
    const text = this.lines.text().line(line);
    if ((this.#bytesUntilPoll -= text.length + 1) < 0) {
      this.#bytesUntilPoll = POLL_INTERVAL;
      this.lines.poll();
    }
    const before = this.state;
    const parsed = before === undefined || text.length > MAX_REMEMBERED_LENGTH
      ? this.#parseAnew(line, text, purpose)
      : this.#recall(line, text, purpose, before);
    this.state = parsed.after;
    return parsed;
  }

  #recall(line: number, text: Bytes, purpose: "display" | "state", before: State): ParsedLine {
    const hash = hashOf(text, 2 * before.number + (purpose === "display" ? 1 : 0));
    const slot = (hash ^ hash >> 12) & (SLOTS - 1);
    const known = this.#remembered[slot];
    if (known?.hash === hash && known.before === before && known.purpose === purpose && known.text === text) {
      return known.parsed;
    }
    const parsed = this.#parseAnew(line, text, purpose);
    if (this.#hashes[slot] === hash && parsed.after !== undefined && !this.#parser.finder.hasLookedAround) {
      this.#remembered[slot] = { hash, text, purpose, before, parsed };
    }
    this.#hashes[slot] = hash;
    return parsed;
  }

  #parseAnew(line: number, text: Bytes, purpose: "display" | "state"): ParsedLine {
    const parser = this.#parser;
    if (this.state !== undefined) parser.stack.restore(this.state);
    parser.beginLine(line, text, purpose);
    const runs = purpose === "display" ? this.#recorder.record(parser) : NO_RUNS;
    const foldLevel = purpose === "state" ? this.#walkForFoldLevel() : 0;
    return { after: parser.stack.save(), runs, foldLevel };
  }

  /** By `:syntax foldlevel`. */
  #walkForFoldLevel(): number {
    const { foldLevel } = this.#parser.stack;
    const trough = this.definition.foldLevel === "start" ? undefined : new Trough(foldLevel);
    this.#parser.walk(0, trough);
    return trough === undefined ? foldLevel : trough.level;
  }
}
