/** Answers for any line what its syntax is, parsing as little as it can. */
import type { Definition } from "./definition.ts";
import type { SyntaxLines } from "./finder.ts";
import { Parser, type Purpose, type Run } from "./parser.ts";
import { Stretch } from "./stretch.ts";
import { lineToSyncAt, synchronize } from "./sync.ts";

/** Enough for a few windows on distant parts of one buffer. */
const MAX_STRETCHES = 6;
/** A tall screen. With more, the runs of a long scan would outlive the young generation. */
const MAX_KEPT_LINES = 300;

/** Good for one version of a definition. */
export class Highlighter {
  readonly #parser: Parser;
  /** The one used last comes first. */
  #stretches: Stretch[] = [];
  /** The line whose starting state the parser holds, in the first stretch; 0 if none. */
  #nextLine = 0;
  readonly #runs = new Map<number, readonly Run[]>();

  constructor(readonly definition: Definition, lines: SyntaxLines) {
    this.#parser = new Parser(definition, lines);
  }

  runsOf(line: number): readonly Run[] {
    let runs = this.#runs.get(line);
    if (runs !== undefined) return runs;
    runs = this.#parse(line, "display", (parser) => parser.runs());
    if (this.#runs.size >= MAX_KEPT_LINES) this.#runs.clear();
    this.#runs.set(line, runs);
    return runs;
  }

  /** By `:syntax foldlevel`: the level at the start of the line, or the lowest from which it rises again. */
  foldLevel(line: number): number {
    return this.#parse(line, "state", (parser) => {
      const { stack } = parser;
      let level = stack.foldLevel;
      let lowest = level;
      parser.walk(
        0,
        this.definition.foldLevel === "start" ? undefined : () => {
          if (stack.foldLevel > lowest) level = lowest;
          lowest = Math.min(lowest, stack.foldLevel);
        },
      );
      return level;
    });
  }

  applyChange(line: number, removed: number, added: number): void {
    const reach = this.definition.sync.lineBreaks;
    this.#stretches = this.#stretches.filter((stretch) => stretch.applyChange(line, removed, added, reach));
    this.#nextLine = 0;
    for (const kept of this.#runs.keys()) if (kept >= line - reach) this.#runs.delete(kept);
  }

  /** `action` must walk the line. A timeout or an interrupt may end any of this, so `nextLine` is only set afterwards. */
  #parse<Result>(line: number, purpose: Purpose, action: (parser: Parser) => Result): Result {
    const parser = this.#parser;
    let current = this.#approach(line);
    const [stretch] = this.#stretches;
    this.#nextLine = 0;
    for (; current < line; current++) {
      parser.beginLine(current, "state");
      parser.walk();
      if (current !== stretch.lastSure) continue;
      stretch.extend(parser.stack.save(current + 1));
      if (stretch.lastSure > current + 1) current = this.#resume(stretch, line)! - 1;
    }
    parser.beginLine(line, purpose);
    const result = action(parser);
    if (line === stretch.lastSure) stretch.extend(parser.stack.save(line + 1));
    this.#nextLine = line + 1;
    return result;
  }

  #resume(stretch: Stretch, line: number): number | undefined {
    const point = stretch.resumePoint(line);
    if (point !== undefined) this.#parser.stack.restore(point.state);
    return point?.line;
  }

  /** Readies the parser for a line at or above the given one, and puts its stretch first. */
  #approach(line: number): number {
    if (this.#nextLine === line) return line;
    const { sync } = this.definition;
    const syncLine = lineToSyncAt(sync, line);
    const trusted = this.#stretches.filter((stretch) => stretch.firstTrusted <= line && stretch.resumePoint(line));
    const near = trusted.find((stretch) => stretch.lastSure >= syncLine - 1);
    const above = near ?? trusted.toSorted((a, b) => b.lastSure - a.lastSure).at(0);
    this.#nextLine = 0;
    const guessed = near ? undefined : synchronize(this.#parser, syncLine, above?.lastSure ?? 0);
    const start = guessed ?? this.#resume(above!, line)!;
    const stretch = guessed === undefined
      ? above!
      : new Stretch(start, start === 1 ? 1 : Math.min(start + sync.minLines, line), this.#parser.stack.save(start));
    this.#stretches = [stretch, ...this.#stretches.filter((other) => other !== stretch)].slice(0, MAX_STRETCHES);
    return start;
  }
}
