/**
 * Translates a tree to a JavaScript `RegExp` that runs on byte strings, where that gives exactly Vim's result.
 *
 * There are three translations. The one for ASCII subjects is as lean as a hand-written expression. The one for
 * *alphabetic* subjects also spells out the two-byte letters of Latin, Greek and Cyrillic, among which there are no
 * combining marks and all keyword characters are of one class. The one for *symbolic* subjects exists only if the
 * pattern need not tell the longer characters apart, except by naming one. Any other text is left to our own matcher.
 */
import type { Bytes } from "../text/bytes.ts";
import { ALPHABETIC_LEADS, type Repertoire } from "../text/repertoire.ts";
import { encodeCodePoint } from "../text/utf8.ts";
import { type ByteMask, type Members, WIDE } from "./alphabet.ts";
import type { Analysis } from "./analysis.ts";
import {
  type Anchor,
  childrenOf,
  type Collection,
  contains,
  isSingle,
  LINE_FEED,
  type Literal,
  longestMatch,
  type Look,
  type Node,
  type Repeat,
  type Single,
  type Tree,
} from "./tree.ts";

const AT_CHARACTER = "(?![\\x80-\\xbf])";
const FIRST_LONG = 0x800;
const ANY_LONG = "(?:[\\xe0-\\xef]|\\xf0\\x9f)[\\x80-\\xbf]{2}";

export interface Translation {
  /** Has the `g` flag. */
  readonly expression: RegExp;
  /** For each of the pattern's groups, its number in the expression. */
  readonly groups: readonly number[];
  /** The group that holds all before a top-level `\zs`, or 0. */
  readonly skipped: number;
  /** The empty groups that stand for other uses of `\zs` and `\ze`. With any, the expression has the `d` flag. */
  readonly startMarkers: readonly number[];
  readonly endMarkers: readonly number[];
}

export interface Target {
  readonly repertoire: Exclude<Repertoire, "general">;
  /** The subject holds many lines of a buffer. */
  readonly manyLines: boolean;
  readonly captures: boolean;
}

function isMarker(node: Node): boolean {
  return node.kind === "matchStart" || node.kind === "matchEnd";
}

function hasMarkers(atoms: Tree["atoms"]): boolean {
  return atoms.has("matchStart") || atoms.has("matchEnd");
}

function isGroup(node: Node): boolean {
  return node.kind === "group";
}

/** Whether some match of the node passes by a part of it for which `test` holds. */
function maySkip(node: Node, test: (node: Node) => boolean): boolean {
  const isOptional = node.kind === "choice" || (node.kind === "repeat" && node.min === 0);
  return isOptional ? contains(node, test) : childrenOf(node).some((child) => maySkip(child, test));
}

/**
 * JavaScript clears groups at each round of a repeat, and matches a look behind from right to left. Vim does neither.
 */
function differsOn(root: Node, test: (node: Node) => boolean): boolean {
  return contains(root, (node) => {
    if (node.kind === "look") return node.behind && contains(node.body, test);
    return node.kind === "repeat" && node.max > 1 && maySkip(node.body, test);
  });
}

/** Whether a translation finds the right match but may give its groups other text than Vim would. */
export function garblesGroups(root: Node): boolean {
  return differsOn(root, isGroup);
}

export function isTranslatable({ root, atoms }: Tree, analysis: Analysis): boolean {
  const isReference = (node: Node) => node.kind === "backReference";
  const isBeyondUs = (node: Node): boolean => {
    switch (node.kind) {
      case "place":
      case "externalReference":
        return true;
      case "anchor":
        return analysis.alphabet.subject === "buffer" && (node.anchor === "textStart" || node.anchor === "textEnd");
      case "backReference":
        return analysis.alphabet.ignoreCase || garblesGroups(root);
      case "repeat":
        return node.max > 1 && node.min < node.max && analysis.opening(node.body).canBeEmpty;
      case "look":
        if (contains(node.body, isMarker)) return true;
        return node.behind && ((node.limit > 0 && longestMatch(node.body) > 1 && exceedsLimit(node)) ||
          contains(node.body, (part) => part.kind === "atomic" || isReference(part)));
      default:
        return false;
    }
  };
  return !contains(root, isBeyondUs) && !(hasMarkers(atoms) && differsOn(root, isMarker));
}

function exceedsLimit({ body, limit }: Look): boolean {
  const isAscii = (node: Node) => !isSingle(node) || (node.kind === "literal" && node.code < 0x80);
  return longestMatch(body) * (contains(body, (node) => !isAscii(node)) ? 2 : 1) > limit;
}

function escapeByte(byte: number): string {
  const isPlain = (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 122);
  return isPlain ? String.fromCharCode(byte) : "\\x" + byte.toString(16).padStart(2, "0");
}

export function escapeText(text: Bytes): string {
  return text.replace(/[^0-9A-Za-z]/g, (byte) => escapeByte(byte.charCodeAt(0)));
}

/** The inside of a bracket expression for the bytes from `first` to `last` that pass the test. */
function byteRanges(first: number, last: number, test: (byte: number) => boolean): string {
  let text = "";
  for (let byte = first; byte <= last; byte++) {
    if (!test(byte)) continue;
    const start = byte;
    while (byte < last && test(byte + 1)) byte++;
    text += byte > start ? `${escapeByte(start)}-${escapeByte(byte)}` : escapeByte(start);
  }
  return text;
}

const knownRanges = new WeakMap<Members, string>();

function asciiRanges(members: Members): string {
  let ranges = knownRanges.get(members);
  if (ranges === undefined) knownRanges.set(members, ranges = byteRanges(0, 127, (byte) => members.ascii[byte] === 1));
  return ranges;
}

/** One alternative for each set of trail bytes that some lead bytes share. */
function twoByteForms({ wide, test }: Members): string[] {
  if (wide !== "some") return wide === "all" ? ["[\\xc2-\\xd1][\\x80-\\xbf]"] : [];
  const leadsByTrails = new Map<string, string>();
  for (const lead of ALPHABETIC_LEADS) {
    const high = (lead.charCodeAt(0) & 0x1f) << 6;
    const trails = byteRanges(0x80, 0xbf, (byte) => test(high | (byte & 0x3f)));
    if (trails !== "") leadsByTrails.set(trails, (leadsByTrails.get(trails) ?? "") + lead);
  }
  return Array.from(leadsByTrails, ([trails, leads]) => `[${leads}][${trails}]`);
}

/** The same for the characters of three and four bytes. Undefined if the node takes some, and they cannot be listed. */
function longForms(node: Literal | Collection, { wide }: Members): string[] | undefined {
  if (node.kind === "literal") return node.code < FIRST_LONG ? [] : [escapeText(encodeCodePoint(node.code))];
  if (wide !== "some") return wide === "all" ? [ANY_LONG] : [];
  const isShort = node.classes.every(({ wide }) => wide === "none") &&
    node.ranges.every(([, last]) => last < FIRST_LONG);
  return isShort ? node.negated ? [ANY_LONG] : [] : undefined;
}

/** Undefined if no expression is exact for the target's repertoire. */
export function translate({ root, atoms }: Tree, analysis: Analysis, target: Target): Translation | undefined {
  return new Translator(analysis, target, atoms).translate(root);
}

class Translator {
  readonly #groups: number[] = [];
  readonly #startMarkers: number[] = [];
  readonly #endMarkers: number[] = [];
  #groupCount = 0;
  #skipped = 0;
  #isBehind = false;
  #keyword: string | undefined;
  #suitsSymbols = true;

  constructor(readonly analysis: Analysis, readonly target: Target, readonly atoms: Tree["atoms"]) {}

  translate(root: Node): Translation | undefined {
    const { bytes, canBeEmpty } = this.analysis.opening(root);
    const mayStartInside = this.target.repertoire !== "ascii" && (canBeEmpty || (bytes & WIDE) !== 0n);
    const source = (mayStartInside ? AT_CHARACTER : "") + this.#whole(root);
    if (this.target.repertoire === "symbolic" && !this.#suitsSymbols) return undefined;
    const flags = this.#startMarkers.length + this.#endMarkers.length > 0 ? "dg" : "g";
    return {
      expression: new RegExp(source, flags),
      groups: this.#groups,
      skipped: this.#skipped,
      startMarkers: this.#startMarkers,
      endMarkers: this.#endMarkers,
    };
  }

  /** The usual `a\zsb\zec` becomes `(a)b(?=c)`, which spares the slow `d` flag. */
  #whole(root: Node): string {
    if (!hasMarkers(this.atoms)) return this.#node(root);
    const items = root.kind === "sequence" ? root.items : [root];
    const start = items.findLastIndex((item) => item.kind === "matchStart");
    const found = items.findLastIndex((item) => item.kind === "matchEnd");
    const end = found < 0 ? items.length : found;
    const hasOthers = items.some((item, index) => index !== start && index !== end && contains(item, isMarker));
    if (hasOthers || end < start) return this.#node(root);
    if (start >= 0) this.#skipped = ++this.#groupCount;
    const before = start < 0 ? "" : `(${this.#items(items.slice(0, start))})`;
    const middle = this.#items(items.slice(start + 1, end));
    return before + middle + (found < 0 ? "" : `(?=${this.#items(items.slice(end + 1))})`);
  }

  #node(node: Node): string {
    if (isSingle(node)) return this.#single(node);
    switch (node.kind) {
      case "sequence":
        return this.#items(node.items);
      case "choice":
        return `(?:${node.items.map((item) => this.#node(item)).join("|")})`;
      case "group":
        if (!this.target.captures && !this.atoms.has("backReference")) return this.#node(node.body);
        this.#groups[node.index] = ++this.#groupCount;
        return `(${this.#node(node.body)})`;
      case "atomic": {
        const group = ++this.#groupCount;
        return `(?=(${this.#node(node.body)}))(?:\\${group})`;
      }
      case "repeat":
        return this.#repeat(node);
      case "look":
        return this.#look(node);
      case "anchor":
        return this.#anchor(node.anchor);
      case "backReference":
        return node.index in this.#groups ? `(?:\\${this.#groups[node.index]})` : "";
      case "matchStart":
      case "matchEnd":
        (node.kind === "matchStart" ? this.#startMarkers : this.#endMarkers).push(++this.#groupCount);
        return "()";
      default:
        return "";
    }
  }

  #items(items: readonly Node[]): string {
    let source = "";
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const anchor = item.kind === "anchor" && item.anchor;
      if (anchor === "wordStart" && this.#startsWord(items, index + 1)) source += `(?<!${this.#keywordCharacter()})`;
      else if (anchor === "wordEnd" && this.#endsWord(items[index - 1])) source += `(?!${this.#keywordCharacter()})`;
      else source += this.#node(item);
    }
    return source;
  }

  /** Without a look ahead in front, V8 can skip through the subject by the literal text that follows. */
  #startsWord(items: readonly Node[], index: number): boolean {
    const { bytes, canBeEmpty } = this.analysis.openingOfRest(items, index);
    return !canBeEmpty && this.#areAsciiKeywords(bytes);
  }

  #endsWord(node: Node | undefined): boolean {
    if (node === undefined) return false;
    if (isSingle(node)) return this.#areAsciiKeywords(this.analysis.opening(node).bytes);
    if (node.kind === "sequence") return this.#endsWord(node.items.at(-1));
    if (node.kind === "choice") return node.items.every((item) => this.#endsWord(item));
    return (node.kind === "group" || node.kind === "repeat" && node.min > 0) && this.#endsWord(node.body);
  }

  #areAsciiKeywords(bytes: ByteMask): boolean {
    return (bytes & ~(this.analysis.alphabet.keywords.mask & ~WIDE)) === 0n;
  }

  #single(node: Single): string {
    if (node.kind === "composed") return "[]";
    const { alphabet } = this.analysis;
    if (node.kind === "literal" && node.code < 0x80 && (this.target.repertoire === "ascii" || !alphabet.ignoreCase)) {
      if (!alphabet.ignoreCase && node.code !== LINE_FEED) return escapeByte(node.code);
      const bytes = alphabet.spellings(node.code).map(escapeByte);
      return bytes.length === 1 ? bytes[0] : `[${bytes.join("")}]`;
    }
    const members = alphabet.membersOf(node);
    const long = this.target.repertoire === "symbolic" ? longForms(node, members) : [];
    this.#suitsSymbols &&= long !== undefined;
    return this.#members(members, long);
  }

  #members(members: Members, long: readonly string[] = []): string {
    const ascii = asciiRanges(members);
    const wide = this.target.repertoire === "ascii" ? [] : [...twoByteForms(members), ...long];
    return wide.length === 0 ? `[${ascii}]` : `(?:${(ascii === "" ? wide : [`[${ascii}]`, ...wide]).join("|")})`;
  }

  #repeat({ body, min, max, greedy }: Repeat): string {
    if (min === 0 && max === 1 && this.analysis.opening(body).canBeEmpty) {
      // JavaScript's `?` would pass over an empty match of the body in favour of a later one.
      return greedy ? `(?:${this.#node(body)}|)` : `(?:|${this.#node(body)})`;
    }
    const count = (value: number) => Math.min(value, 0x3fffffff);
    const multi = `{${count(min)},${max === Infinity ? "" : count(max)}}${greedy ? "" : "?"}`;
    if (this.target.repertoire !== "ascii" && body.kind === "collection" && min <= 1 && max === Infinity) {
      const members = this.analysis.alphabet.membersOf(body);
      const run = `[${asciiRanges(members)}\\x80-\\xff]${multi}`;
      if (members.wide === "all") return this.#isBehind ? AT_CHARACTER + run + AT_CHARACTER : run + AT_CHARACTER;
    }
    return `(?:${this.#node(body)})${multi}`;
  }

  #look({ body, behind, negated, limit }: Look): string {
    this.#suitsSymbols &&= limit === 0 || longestMatch(body) <= 1;
    const wasBehind = this.#isBehind;
    this.#isBehind = behind;
    const source = `(?${behind ? "<" : ""}${negated ? "!" : "="}${this.#node(body)})`;
    this.#isBehind = wasBehind;
    return source;
  }

  /** One of the class that ASCII's are in. */
  #keywordCharacter(): string {
    return this.#keyword ??= this.#members(this.analysis.alphabet.keywords);
  }

  #anchor(anchor: Anchor): string {
    this.#suitsSymbols &&= anchor !== "wordStart" && anchor !== "wordEnd";
    switch (anchor) {
      case "wordStart":
        return `(?<!${this.#keywordCharacter()})(?=${this.#keywordCharacter()})`;
      case "wordEnd":
        return `(?!${this.#keywordCharacter()})(?<=${this.#keywordCharacter()})`;
      case "lineStart":
      case "textStart":
        return this.target.manyLines ? "(?<![^\\n])" : "^";
      default:
        return this.target.manyLines ? "(?![^\\n])" : "$";
    }
  }
}
