/** A pattern bound to a kind of subject and to character classes. It picks the engine for each subject. */
import type { Bytes } from "../text/bytes.ts";
import { LONGEST_WANTED } from "../text/vector_scans.ts";
import type { CharacterClasses } from "../text/character_set.ts";
import type { Repertoire } from "../text/repertoire.ts";
import { alphabetFor, type SubjectKind } from "./alphabet.ts";
import { Analysis, type Landmark, landmarkOf, plainTextOf } from "./analysis.ts";
import { Machine } from "./machine.ts";
import { escapeText, garblesGroups, isTranslatable, translate, type Translation } from "./native.ts";
import { compileProgram, GROUP_REGISTERS } from "./program.ts";
import type { Environment, Excerpt } from "./subject.ts";
import { contains, type Tree } from "./tree.ts";

/** A match, as indexes into the text that was searched. */
export class Match {
  constructor(
    readonly text: Bytes,
    readonly start: number,
    readonly end: number,
    private readonly captures: readonly (Bytes | undefined)[],
    /** Where in `captures` each group is, if not at its own number. */
    private readonly numbers?: readonly number[],
  ) {}

  /** Group 0 is the whole match. Undefined for a group that took no part in it. */
  group(index: number): Bytes | undefined {
    if (index === 0) return this.text.slice(this.start, this.end);
    const number = this.numbers === undefined ? index : this.numbers[index];
    return number === undefined ? undefined : this.captures[number];
  }

  /** The whole match and its nine groups, as script sees them. */
  get groups(): Bytes[] {
    return [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((index) => this.group(index) ?? "");
  }

  /** The lowest group that took part in the match, or 0. */
  get firstGroup(): number {
    for (let index = 1; index <= 9; index++) if (this.group(index) !== undefined) return index;
    return 0;
  }
}

/** V8 refuses expressions that compile to too much code, and only when they first run. */
const MAX_NATIVE_SOURCE = 20_000;

function lastMarker(found: RegExpExecArray, markers: readonly number[], otherwise: number): number {
  const marker = markers.findLast((group) => found[group] !== undefined);
  return marker === undefined ? otherwise : found.indices![marker]![0];
}

export function toMatch(found: RegExpExecArray, translation: Translation): Match {
  const { groups, skipped, startMarkers, endMarkers } = translation;
  let start = skipped === 0 ? found.index : found.index + found[skipped].length;
  let end = found.index + found[0].length;
  if (startMarkers.length > 0) start = lastMarker(found, startMarkers, start);
  if (endMarkers.length > 0) end = lastMarker(found, endMarkers, end);
  return new Match(found.input, start, end < start ? start : end, found, groups);
}

export class Matcher {
  /** The longest line that a translation may run on. */
  readonly safeLength: number;
  /** Whether a translation is only good for finding where the machine should start. */
  readonly needsMachineForGroups: boolean;
  /** The pattern, if it is nothing but ASCII text that matches only itself. */
  readonly plainText: Bytes | undefined;
  readonly #analysis: Analysis;
  /** Null stands for one that proved inexact or too large. */
  readonly #translations = new Array<Translation | null | undefined>(6);
  #machine: Machine | undefined;
  #landmark: Landmark | null | undefined;
  #required: RegExp | null | undefined;

  constructor(
    readonly tree: Tree,
    subject: SubjectKind,
    ignoreCase: boolean,
    readonly classes: CharacterClasses,
    readonly captures: boolean,
  ) {
    const { root, ignoreMarks } = tree;
    this.#analysis = new Analysis(alphabetFor(subject, ignoreCase, classes));
    const isNative = !(subject === "buffer" && tree.atoms.has("lineBreak")) && isTranslatable(tree, this.#analysis) &&
      !(ignoreMarks && contains(root, (node) => node.kind === "composed"));
    this.plainText = plainTextOf(tree, ignoreCase);
    this.safeLength = isNative ? this.#analysis.safeLength(root) : -1;
    this.needsMachineForGroups = isNative && captures && garblesGroups(root);
  }

  translation(repertoire: Repertoire, manyLines: boolean): Translation | undefined {
    if (repertoire === "general") return undefined;
    const index = (repertoire === "ascii" ? 0 : repertoire === "alphabetic" ? 1 : 2) + (manyLines ? 3 : 0);
    if (this.#translations[index] === undefined) {
      const made = translate(this.tree, this.#analysis, { repertoire, manyLines, captures: this.captures });
      this.#translations[index] = made && made.expression.source.length <= MAX_NATIVE_SOURCE ? made : null;
    }
    return this.#translations[index] ?? undefined;
  }

  /** Finds text that every match has in its first line, if there is such text. It has the `g` flag. */
  get required(): RegExp | undefined {
    if (this.#required === undefined) {
      const { ignoreCase } = this.#analysis.alphabet;
      const text = this.tree.ignoreMarks ? "" : landmarkOf(this.tree.root, ignoreCase).text.slice(0, 100);
      this.#required = text === "" ? null : new RegExp(escapeText(text), ignoreCase ? "gi" : "g");
    }
    return this.#required ?? undefined;
  }

  /** One that can be looked for byte by byte, and is worth it. */
  get landmark(): Landmark | undefined {
    if (this.#landmark === undefined) {
      const { text, lead } = landmarkOf(this.tree.root, false);
      const isExact = !this.tree.ignoreMarks && !(this.#analysis.alphabet.ignoreCase && /[a-z\x80-\xff]/i.test(text));
      this.#landmark = isExact && text.length > 1 ? { text: text.slice(0, LONGEST_WANTED), lead } : null;
    }
    return this.#landmark ?? undefined;
  }

  /** Whether our own matcher has run, and tries only the first place. */
  get isAnchored(): boolean {
    return this.#machine?.program.isAnchored ?? false;
  }

  /** Null if there is no match; undefined if the machine has to decide. */
  searchNatively(text: Bytes, repertoire: Repertoire, from: number): Match | null | undefined {
    const translation = text.length > this.safeLength ? undefined : this.translation(repertoire, false);
    if (translation === undefined) return this.mayMatch(text, from) ? undefined : null;
    translation.expression.lastIndex = from;
    const found = translation.expression.exec(text);
    if (found === null) return null;
    return this.needsMachineForGroups ? undefined : toMatch(found, translation);
  }

  mayMatch(text: Bytes, from: number): boolean {
    const { required } = this;
    if (required === undefined) return true;
    required.lastIndex = from;
    return required.test(text);
  }

  /** The first match that begins from `first` to `last`. As in Vim, a group that starts before `floor` is not kept. */
  searchByMachine(
    excerpt: Excerpt,
    first: number,
    last: number,
    environment: Environment,
    floor = 0,
  ): Match | undefined {
    const machine = this.#machine ??= new Machine(
      compileProgram(this.tree.root, this.#analysis, this.tree.ignoreMarks),
      this.classes,
      this.#analysis.alphabet.ignoreCase,
    );
    if (!machine.search(excerpt, first, last, environment)) return undefined;
    const { registers } = machine;
    const captures: Bytes[] = [];
    for (let register = 2; this.captures && register < GROUP_REGISTERS; register += 2) {
      const [start, end] = [registers[register], registers[register + 1]];
      if (start >= floor && end >= 0) captures[register >> 1] = excerpt.text.slice(start, end);
    }
    return new Match(excerpt.text, registers[0], registers[1], captures);
  }
}
