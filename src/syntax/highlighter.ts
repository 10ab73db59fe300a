/** Answers for any line what its syntax is, parsing as little as it can. */
import type { Definition } from "./definition.ts";
import type { SyntaxLines } from "./finder.ts";
import { LineParser, type ParsedLine } from "./line_parser.ts";
import type { Run } from "./runs.ts";
import { Stretch } from "./stretch.ts";
import { lineToSyncAt } from "./sync.ts";

/** Enough for a few windows on distant parts of one buffer. */
const MAX_STRETCHES = 6;
/** A tall screen. With more, the runs of a long scan would outlive the young generation. */
const KEPT_LINES = 256;

/** Good for one version of a definition. */
export class Highlighter {
  readonly #parser: LineParser;
  /** The one used last comes first. */
  #stretches: Stretch[] = [];
  /** The line whose starting state the parser holds, in the first stretch; 0 if none. */
  #nextLine = 0;
  /** The runs of the lines that were asked for last, and which lines those are, by their number modulo the size. */
  readonly #runs: (readonly Run[] | undefined)[] = new Array(KEPT_LINES).fill(undefined);
  readonly #keptLines = new Int32Array(KEPT_LINES);
  /** No line below this one is kept. */
  #lastKept = 0;

  constructor(readonly definition: Definition, lines: SyntaxLines) {
    this.#parser = new LineParser(definition, lines);
  }

  runsOf(line: number): readonly Run[] {
    const slot = line % KEPT_LINES;
    if (this.#keptLines[slot] === line) return this.#runs[slot]!;
    const { runs } = this.#parse(line, "display");
    this.#keptLines[slot] = line;
    if (line > this.#lastKept) this.#lastKept = line;
    return this.#runs[slot] = runs;
  }

  foldLevel(line: number): number {
    return this.#parse(line, "state").foldLevel;
  }

  applyChange(line: number, removed: number, added: number): void {
    const reach = this.definition.sync.lineBreaks;
    this.#stretches = this.#stretches.filter((stretch) => stretch.applyChange(line, removed, added, reach));
    this.#nextLine = 0;
    if (this.#lastKept < line - reach) return;
    this.#lastKept = line - reach - 1;
    for (let slot = 0; slot < KEPT_LINES; slot++) if (this.#keptLines[slot] > this.#lastKept) this.#keptLines[slot] = 0;
  }

  /** A timeout or an interrupt may end any of this, so `nextLine` is only set afterwards. */
  #parse(line: number, purpose: "display" | "state"): ParsedLine {
    let current = this.#nextLine === line ? line : this.#approach(line);
    const stretch = this.#stretches[0];
    this.#nextLine = 0;
    for (; current < line; current++) {
      const { after } = this.#parser.parse(current, "state");
      if (current !== stretch.lastSure) continue;
      stretch.extend(after);
      if (stretch.lastSure > current + 1) current = this.#resume(stretch, line)! - 1;
    }
    const parsed = this.#parser.parse(line, purpose);
    if (line === stretch.lastSure) stretch.extend(parsed.after);
    this.#nextLine = line + 1;
    return parsed;
  }

  #resume(stretch: Stretch, line: number): number | undefined {
    const point = stretch.resumePoint(line);
    if (point !== undefined) this.#parser.state = point.state;
    return point?.line;
  }

  /** Readies the parser for a line at or above the given one, and puts its stretch first. */
  #approach(line: number): number {
    const { sync } = this.definition;
    const syncLine = lineToSyncAt(sync, line);
    const trusted = this.#stretches.filter((stretch) => stretch.firstTrusted <= line && stretch.resumePoint(line));
    const near = trusted.find((stretch) => stretch.lastSure >= syncLine - 1);
    const above = near ?? trusted.toSorted((a, b) => b.lastSure - a.lastSure).at(0);
    this.#nextLine = 0;
    const guessed = near ? undefined : this.#parser.synchronize(syncLine, above?.lastSure ?? 0);
    const start = guessed ?? this.#resume(above!, line)!;
    const stretch = guessed === undefined
      ? above!
      : new Stretch(start, start === 1 ? 1 : Math.min(start + sync.minLines, line), this.#parser.state);
    this.#stretches = [stretch, ...this.#stretches.filter((other) => other !== stretch)].slice(0, MAX_STRETCHES);
    return start;
  }
}
