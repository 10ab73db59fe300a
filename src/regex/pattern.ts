import { asciiLower } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { CharacterClasses } from "../text/character_set.ts";
import { at, type Position } from "../text/position.ts";
import { type Repertoire, repertoireOf } from "../text/repertoire.ts";
import { byteAt, isContinuation } from "../text/utf8.ts";
import type { SubjectKind } from "./alphabet.ts";
import { landmarkOf, plainTextOf } from "./analysis.ts";
import { type Match, Matcher } from "./matcher.ts";
import { type ParseOptions, parsePattern } from "./parser.ts";
import { type Environment, Excerpt, type Lines } from "./subject.ts";
import { type Telltale, telltaleOf } from "./telltale.ts";
import { contains, crossesLines, type Tree } from "./tree.ts";

export interface PatternOptions extends ParseOptions {
  /** Unless the pattern holds `\c` or `\C`. */
  readonly ignoreCase?: boolean;
  /** False if no one will ask a match for its groups. */
  readonly captures?: boolean;
  /** What matches in strings go by. Without it: the default options, and no way to interrupt. */
  readonly environment?: Environment;
}

/** A match in a buffer. `end` is the position after it, which for a match of a line break is in the next line. */
export interface LineMatch {
  readonly start: Position;
  readonly end: Position;
  /** In its groups a line break is a line feed, and a NUL is itself. */
  readonly match: Match;
}

const CHEAP_TRIES = 100;
const LONG_TEXT = 1 << 13;
/** About how many bytes are scanned in the time that our own matcher takes for one. */
const MACHINE_SLOWNESS = 32;

function defaultEnvironment(): Environment {
  const classes = CharacterClasses.defaults();
  return {
    classes: () => classes,
    poll: () => {},
    isAt: ({ what, side, value }, { column }) => what === "column" && Math.sign(column + 1 - value!) === side,
  };
}

/** Throws Vim's error for a malformed pattern. Matchers are only built on first use. */
export function compilePattern(source: Bytes, options: PatternOptions = {}): Pattern {
  return new Pattern(source, parsePattern(source, options), options);
}

export class Pattern {
  readonly ignoreCase: boolean;
  /** Whether it can match, or look at, a line break. */
  readonly isMultiline: boolean;
  readonly #usesOptions: boolean;
  readonly #looksAtLineAbove: boolean;
  readonly #captures: boolean;
  #environment: Environment | undefined;
  #telltale: Telltale | undefined;
  #requiredText: Bytes | undefined;
  #cheapTries = CHEAP_TRIES;
  #stringMatcher: Matcher | undefined;
  #bufferMatcher: Matcher | undefined;
  #matchers: Map<string, Matcher> | undefined;
  /** Callers step through one text match by match, and must not pay for a scan of it each time. */
  #lastText: Bytes = "";
  #lastRepertoire: Repertoire | undefined;

  constructor(readonly source: Bytes, readonly tree: Tree, options: PatternOptions) {
    this.ignoreCase = tree.ignoreCase ?? options.ignoreCase ?? false;
    const { atoms } = tree;
    this.isMultiline = atoms.has("lineBreak");
    this.#usesOptions = atoms.has("optionClass") || atoms.has("wordStart") || atoms.has("wordEnd");
    this.#looksAtLineAbove = this.isMultiline &&
      contains(tree.root, (node) => node.kind === "look" && node.behind && crossesLines(node.body));
    this.#captures = options.captures ?? true;
    this.#environment = options.environment;
  }

  get telltale(): Telltale {
    return this.#telltale ??= telltaleOf(this.tree.root, this.isMultiline);
  }

  /** The pattern, if it is nothing but ASCII text that matches only itself. */
  get plainText(): Bytes | undefined {
    return plainTextOf(this.tree, this.ignoreCase);
  }

  /** Whether it may match a line in one place of a buffer, and not the same line in another. */
  get dependsOnPlace(): boolean {
    const { atoms } = this.tree;
    return atoms.has("place") || atoms.has("textStart") || atoms.has("textEnd");
  }

  test(text: Bytes): boolean {
    return this.exec(text) !== undefined;
  }

  /**
   * The first match in a string that begins at or after `from`. Text before `from` counts for `^`, `\<` and `\@<=`. A
   * caller that cuts ever more off the front of a text names the `whole` of it.
   */
  exec(text: Bytes, from = 0, whole: Bytes = text): Match | undefined {
    if (this.#stringMatcher === undefined && !this.#mayMatch(text)) return undefined;
    const environment = this.#environment ??= defaultEnvironment();
    const matcher = this.#stringMatcher = this.#refresh(this.#stringMatcher, "string", environment);
    if (text.length > LONG_TEXT && whole !== this.#lastText) {
      // Learning the repertoire takes a scan of it all, which is a waste if this is the only search, and soon over.
      this.#lastText = whole;
      this.#lastRepertoire = undefined;
      const last = Math.min(from + text.length / MACHINE_SLOWNESS, text.length);
      const early = matcher.searchByMachine(Excerpt.ofString(text), from, last, environment);
      if (early !== undefined || matcher.isAnchored) return early;
    }
    const isCutCleanly = text.length === whole.length || !isContinuation(byteAt(text, 0));
    const match = matcher.searchNatively(text, isCutCleanly ? this.#repertoire(whole) : "general", from);
    if (match !== undefined) return match ?? undefined;
    return matcher.searchByMachine(Excerpt.ofString(text), from, text.length, environment);
  }

  /**
   * The first match that begins in `line`, at or after `column`; `\zs` can move its start further down. One that begins
   * past `lastColumn` need not be found.
   */
  matchAt(lines: Lines, line: number, column = 0, lastColumn = Infinity): LineMatch | undefined {
    const rope = lines.text();
    const text = rope.line(line);
    if (column > text.length || line > rope.lineCount) return undefined;
    if (!this.isMultiline) {
      const match = this.execInLine(lines, line, text, column);
      return match && { start: at(line, match.start), end: at(line, match.end), match };
    }
    const matcher = this.matcherFor(lines);
    if (lastColumn >= text.length && !matcher.mayMatch(text, column)) return undefined;
    const excerpt = Excerpt.ofLines(rope, this.#looksAtLineAbove ? Math.max(line - 1, 1) : line, line);
    const lineStart = excerpt.startOf(line);
    const last = lineStart + Math.min(text.length, lastColumn);
    const match = matcher.searchByMachine(excerpt, lineStart + column, last, lines, lineStart);
    return match && { start: excerpt.positionAt(match.start), end: excerpt.positionAt(match.end), match };
  }

  /** {@link matchAt} for a pattern that is not multi-line, and a caller that has the line's text at hand. */
  execInLine(
    lines: Lines,
    line: number,
    text: Bytes,
    column: number,
    repertoire: Repertoire = this.#repertoire(text),
  ): Match | undefined {
    const matcher = this.matcherFor(lines);
    const match = matcher.searchNatively(text, repertoire, column);
    if (match !== undefined) return match ?? undefined;
    return matcher.searchByMachine(Excerpt.ofLine(lines.text(), line, text), column, text.length, lines);
  }

  matcherFor(lines: Lines): Matcher {
    return this.#bufferMatcher = this.#refresh(this.#bufferMatcher, "buffer", lines);
  }

  /** Most patterns that are tried once or twice fail, and building a matcher costs as much as hundreds of tries. */
  #mayMatch(text: Bytes): boolean {
    if (this.tree.ignoreMarks || this.#cheapTries-- <= 0) return true;
    const required = this.#requiredText ??= landmarkOf(this.tree.root, this.ignoreCase).text;
    return this.ignoreCase ? asciiLower(text).includes(asciiLower(required)) : text.includes(required);
  }

  #repertoire(text: Bytes): Repertoire {
    if (text !== this.#lastText) this.#lastRepertoire = undefined;
    this.#lastText = text;
    return this.#lastRepertoire ??= repertoireOf(text);
  }

  #refresh(current: Matcher | undefined, subject: SubjectKind, environment: Environment): Matcher {
    if (current !== undefined && !this.#usesOptions) return current;
    const classes = environment.classes();
    if (current !== undefined && (current.classes === classes || current.classes.key === classes.key)) return current;
    const create = () => new Matcher(this.tree, subject, this.ignoreCase, classes, this.#captures);
    if (current === undefined) return create();
    const matchers = (this.#matchers ??= new Map()).set(subject + current.classes.key, current);
    return matchers.get(subject + classes.key) ?? create();
  }
}
