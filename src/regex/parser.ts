/**
 * Turns a pattern into a tree, by the grammar in `:help pattern`: branches of concats of pieces of atoms.
 * Vim has two engines that word some errors differently; `engine` only chooses between those wordings.
 */
import { VimError, vimError } from "../errors/error.ts";
import { isDigit, skipDigits } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { codePointAt, codePointLength, isCombining } from "../text/utf8.ts";
import { letterClass } from "./classes.ts";
import { collectionEnd, isNumberLetter, parseCollection, readCharacterCode } from "./collection.ts";
import { type MagicLevel, Scanner, type Token } from "./scanner.ts";
import {
  type Anchor,
  type Atom,
  type Collection,
  EXTERNAL_GROUP,
  isSingle,
  LINE_FEED,
  type NamedClass,
  type Node,
  type Place,
  sequence,
  type Tree,
} from "./tree.ts";

export interface ParseOptions {
  /** The default is true. */
  readonly magic?: boolean;
  /** 'regexpengine' */
  readonly engine?: number;
  readonly cpoptions?: Bytes;
  /** What `~` matches. */
  readonly previousReplacement?: Bytes;
  /** In a syntax region, the start pattern may define `\z(` groups and the others may use them. */
  readonly externals?: "define" | "use";
  /** The cursor's line, column or screen column, from 1, for `\%.l` and its like. */
  readonly cursorValue?: (what: Place["what"]) => number;
}

/** Keeps the recursion of every pass over the tree far from the stack's end. */
const MAX_NESTING = 200;
/** Vim's backtracking engine has this many counters for `\{n,m}` after a group. */
const MAX_COMPLEX_COUNTS = 10;
const MULTIS = "*+=?{@";
const PLACES: Readonly<Record<string, Place["what"]>> = { l: "line", c: "column", v: "screenColumn" };
const LINE_BREAK: Collection = { kind: "collection", ranges: [], classes: [], negated: false, acceptsBreak: true };
const ANY: Collection = { kind: "collection", ranges: [], classes: [], negated: true, acceptsBreak: false };

function anchor(name: Anchor): Node {
  return { kind: "anchor", anchor: name };
}

/** The common atoms are shared between patterns, and so is what has been worked out about them. */
const ASCII_LITERALS = new Array<Node | undefined>(0x80);
const NAMED = new Map<string, Node>();

function literal(code: number): Node {
  return code < 0x80
    ? ASCII_LITERALS[code] ??= { kind: "literal", code: code || LINE_FEED }
    : { kind: "literal", code };
}

function named(letter: string, acceptsBreak: boolean): Node | undefined {
  const key = acceptsBreak ? "_" + letter : letter;
  const found = NAMED.has(key) ? undefined : letterClass(letter);
  if (found) NAMED.set(key, { kind: "collection", ranges: [], classes: [found], negated: false, acceptsBreak });
  return NAMED.get(key);
}

function usesOptions(each: NamedClass): boolean {
  return each.usesOptions === true;
}

export function parsePattern(source: Bytes, options: ParseOptions = {}): Tree {
  return new Parser(source, options).parse();
}

class Parser {
  readonly #scanner: Scanner;
  #backtracking: boolean;
  #ignoreCase: boolean | undefined;
  #ignoreMarks = false;
  #isTransient = false;
  #groupCount = 0;
  #externalCount = 0;
  readonly #atoms = new Set<Atom>();
  readonly #closedGroups = new Set<number>();
  #depth = 0;
  #complexCounts = 0;

  constructor(readonly source: Bytes, readonly options: ParseOptions) {
    this.#scanner = new Scanner(source, options.magic === false ? "M" : "m");
    this.#backtracking = options.engine === 1;
  }

  parse(): Tree {
    if (this.source.startsWith("\\%#=")) {
      if (!"012".includes(this.source[4])) throw vimError("E864");
      this.#backtracking = this.source[4] === "1";
      this.#scanner.index = 5;
    }
    const root = this.#choice();
    if (this.#scanner.index < this.source.length) throw vimError("E55", this.#scanner.backslash);
    return {
      root,
      atoms: this.#atoms,
      ignoreCase: this.#ignoreCase,
      ignoreMarks: this.#ignoreMarks,
      isTransient: this.#isTransient,
    };
  }

  #accept(special: string): boolean {
    return this.#scanner.sees(special) && this.#scanner.next().special;
  }

  #choice(): Node {
    const items = [this.#branch()];
    while (this.#accept("|")) items.push(this.#branch());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  #branch(): Node {
    let last = this.#concat();
    if (!this.#scanner.sees("&")) return last;
    const items: Node[] = [];
    for (; this.#accept("&"); last = this.#concat()) {
      items.push({ kind: "look", body: last, behind: false, negated: false, limit: 0 });
    }
    return sequence([...items, last]);
  }

  #concat(): Node {
    const items: Node[] = [];
    for (;;) {
      for (let code; (code = this.#scanner.takePlain()) !== undefined;) items.push(literal(code));
      const token = this.#scanner.peek();
      if (token.text === "" || (token.special && "|&)".includes(token.text))) return sequence(items);
      if (token.special && "cCZvmMV".includes(token.text)) this.#applySwitch(token);
      else items.push(this.#piece());
    }
  }

  #applySwitch({ text, end }: Token): void {
    this.#scanner.index = end;
    if (text === "c") this.#ignoreCase = true;
    else if (text === "C") this.#ignoreCase ??= false;
    else if (text === "Z") this.#ignoreMarks = true;
    else this.#scanner.level = text as MagicLevel;
  }

  #piece(): Node {
    const atom = this.#atom();
    if (!this.#scanner.sees(MULTIS)) return atom;
    const piece = this.#multi(atom, this.#scanner.next().text);
    if (!this.#scanner.sees(MULTIS)) return piece;
    if (!this.#backtracking) throw vimError("E871");
    const { text } = this.#scanner.peek();
    throw text === "*" ? vimError("E61", this.#prefix(text)) : vimError("E62", this.#prefix(text), text);
  }

  #prefix(multi: string): string {
    return multi === "*" && this.#scanner.isMagic ? "" : this.#scanner.backslash;
  }

  #multi(body: Node, multi: string): Node {
    if (multi === "@") return this.#look(body);
    if (multi === "{") return this.#counted(body);
    const max = multi === "=" || multi === "?" ? 1 : Infinity;
    return { kind: "repeat", body, min: multi === "+" ? 1 : 0, max, greedy: true };
  }

  #counted(body: Node): Node {
    const scanner = this.#scanner;
    const found = /^(-?)(\d*)(,?)(\d*)\\?\}/.exec(this.source.slice(scanner.index));
    if (!found) throw vimError("E554", scanner.backslash);
    scanner.index += found[0].length;
    if (this.#backtracking && !isSingle(body) && ++this.#complexCounts > MAX_COMPLEX_COUNTS) {
      throw vimError("E60", scanner.backslash);
    }
    const [, lazy, low, comma, high] = found;
    const bounds = [Number(low), comma ? Number(high || Infinity) : Number(low || Infinity)];
    return { kind: "repeat", body, min: Math.min(...bounds), max: Math.max(...bounds), greedy: lazy === "" };
  }

  #look(body: Node): Node {
    const limit = this.#number() ?? 0;
    let operator = this.#scanner.next().text;
    if (operator === ">") return { kind: "atomic", body };
    const behind = operator === "<";
    if (behind) operator = this.#scanner.next().text;
    if (operator === "=" || operator === "!") return { kind: "look", body, behind, negated: operator === "!", limit };
    throw this.#backtracking ? vimError("E59", this.#scanner.backslash) : vimError("E869", operator);
  }

  #number(): number | undefined {
    const start = this.#scanner.index;
    const end = this.#scanner.index = skipDigits(this.source, start);
    return end > start ? Number(this.source.slice(start, end)) : undefined;
  }

  #atom(): Node {
    const node = this.#readAtom();
    switch (node.kind) {
      case "collection":
        if (node.acceptsBreak) this.#atoms.add("lineBreak");
        if (node.classes.some(usesOptions)) this.#atoms.add("optionClass");
        break;
      case "anchor":
        this.#atoms.add(node.anchor);
        break;
      case "place":
      case "matchStart":
      case "matchEnd":
      case "backReference":
      case "externalReference":
        this.#atoms.add(node.kind);
    }
    return node;
  }

  #readAtom(): Node {
    const { after } = this.#scanner;
    const { text, special } = this.#scanner.next();
    if (!special) return this.#character(codePointAt(text, 0));
    switch (text) {
      case "^":
        return anchor("lineStart");
      case "$":
        return anchor("lineEnd");
      case "<":
        return anchor("wordStart");
      case ">":
        return anchor("wordEnd");
      case "n":
        return LINE_BREAK;
      case "(":
        return this.#group();
      case "%": {
        const node = this.#percentAtom();
        // `^` still means the start of the line after `\%23l`.
        if (node.kind === "place" && node.what === "line") this.#scanner.after = after;
        return node;
      }
      case "z":
        return this.#zAtom();
      case "_":
        return this.#underscoreAtom();
      case "[":
        return this.#collection(false);
      case "~":
        return this.#previousReplacement();
      case ".": {
        const marks = this.#marks();
        return marks.length > 0 ? { kind: "composed", base: undefined, marks } : ANY;
      }
    }
    if (isDigit(text)) return this.#backReference(Number(text));
    return named(text, false) ?? this.#misplaced(text);
  }

  #misplaced(text: string): never {
    if (!this.#backtracking) throw vimError("E866", text);
    throw MULTIS.includes(text) ? vimError("E64", this.#prefix(text), text) : vimError("E369", this.#scanner.backslash);
  }

  #character(code: number): Node {
    if (code < 0x80 && !(this.source[this.#scanner.index] >= "\x80")) return literal(code);
    const marks = this.#marks();
    if (isCombining(code)) return { kind: "composed", base: undefined, marks: [code, ...marks] };
    return marks.length > 0 ? { kind: "composed", base: code, marks } : literal(code);
  }

  #marks(): number[] {
    const marks: number[] = [];
    for (const scanner = this.#scanner; isCombining(codePointAt(this.source, scanner.index));) {
      marks.push(codePointAt(this.source, scanner.index));
      scanner.index += codePointLength(this.source, scanner.index);
    }
    return marks;
  }

  #enclosed(unmatched: () => VimError): Node {
    if (++this.#depth > MAX_NESTING) throw vimError("E339");
    const body = this.#choice();
    if (!this.#accept(")")) throw unmatched();
    this.#depth--;
    return body;
  }

  #group(): Node {
    const index = ++this.#groupCount;
    if (index > 9) throw this.#backtracking ? vimError("E51", this.#scanner.backslash) : vimError("E872");
    const body = this.#enclosed(() => vimError("E54", this.#scanner.backslash));
    this.#closedGroups.add(index);
    return { kind: "group", index, body };
  }

  /** A reference ahead of its group is let through where a look behind follows, which may be what sets it. */
  #backReference(index: number): Node {
    if (!this.#closedGroups.has(index) && !/@<[=!]/.test(this.source.slice(this.#scanner.index))) throw vimError("E65");
    return { kind: "backReference", index };
  }

  #previousReplacement(): Node {
    const text = this.options.previousReplacement;
    if (text === undefined) throw vimError("E33");
    this.#isTransient = true;
    return parsePattern("\\V" + text.replaceAll("\\", "\\\\")).root;
  }

  #collection(withBreak: boolean): Node {
    const { index } = this.#scanner;
    const cpoptions = this.options.cpoptions ?? "";
    const end = collectionEnd(this.source, index, cpoptions);
    if (end === this.source.length) return literal(91);
    this.#scanner.index = end + 1;
    return parseCollection(this.source, index, end, { cpoptions, withBreak, backtracking: this.#backtracking });
  }

  #underscoreAtom(): Node {
    const { text } = this.#scanner.next();
    if (text === "^" || text === "$") return anchor(text === "^" ? "lineStart" : "lineEnd");
    if (text === "[") return this.#collection(true);
    const found = text === "." ? { ...ANY, acceptsBreak: true } : named(text, true);
    if (found) return found;
    if (this.#backtracking) throw vimError("E63");
    throw text === "" ? vimError("E865") : vimError("E877", codePointAt(text, 0));
  }

  #zAtom(): Node {
    const { text } = this.#scanner.next();
    if (text === "s" || text === "e") {
      if (this.#scanner.sees("*+{")) throw vimError("E888", "\\z" + text);
      return { kind: text === "s" ? "matchStart" : "matchEnd" };
    }
    if (text === "(") {
      if (this.options.externals !== "define") throw vimError("E66");
      if (++this.#externalCount > 9) throw vimError(this.#backtracking ? "E50" : "E879");
      const index = EXTERNAL_GROUP + this.#externalCount;
      this.#afterPlainOpener();
      return {
        kind: "group",
        index,
        body: this.#enclosed(() => this.#backtracking ? vimError("E52") : vimError("E54", this.#scanner.backslash)),
      };
    }
    if (isDigit(text) && text !== "0") {
      if (this.options.externals !== "use") throw vimError("E67");
      return { kind: "externalReference", index: Number(text) };
    }
    throw this.#backtracking ? vimError("E68") : new VimError(`E867: (NFA regexp) Unknown operator '\\z${text}'`);
  }

  #afterPlainOpener(): void {
    if (this.#scanner.after !== "opener") this.#scanner.after = "plainOpener";
  }

  #percentAtom(): Node {
    const scanner = this.#scanner;
    const start = scanner.index;
    const { text } = scanner.next();
    switch (text) {
      case "(":
        this.#afterPlainOpener();
        return { kind: "sequence", items: [this.#enclosed(() => vimError("E53", scanner.backslash))] };
      case "^":
        return anchor("textStart");
      case "$":
        return anchor("textEnd");
      case "#":
        if (/^=[012]/.test(this.source.slice(scanner.index))) throw vimError("E1281", this.source[scanner.index + 1]);
        return { kind: "place", what: "cursor", side: 0 };
      case "V":
        return { kind: "place", what: "selection", side: 0 };
      case "C":
        return { kind: "anyMarks" };
      case "[":
        return this.#optionalAtoms();
    }
    scanner.index = start;
    if (!isNumberLetter(text)) return this.#place();
    const found = readCharacterCode(this.source, start);
    if (!found) throw vimError("E678", scanner.backslash);
    scanner.index = found[1];
    return isCombining(found[0]) ? { kind: "composed", base: undefined, marks: [found[0]] } : literal(found[0]);
  }

  /** `\%[abc]` is `\%(a\%(bc\=\)\=\)\=`. */
  #optionalAtoms(): Node {
    const scanner = this.#scanner;
    const outerDepth = this.#depth;
    const atoms: Node[] = [];
    for (let token = scanner.peek(); token.text !== "]"; token = scanner.peek()) {
      if (token.text === "") throw vimError("E69", scanner.backslash);
      if (++this.#depth > MAX_NESTING) throw vimError("E339");
      const nests = scanner.sees("(") || (scanner.sees("%") && "([".includes(this.source[token.end]));
      if (nests && this.#backtracking) throw vimError("E369", scanner.backslash);
      atoms.push(this.#atom());
    }
    scanner.next();
    this.#depth = outerDepth;
    if (atoms.length === 0) throw vimError("E70", scanner.backslash);
    const optional = (body: Node): Node => ({ kind: "repeat", body, min: 0, max: 1, greedy: true });
    return optional(atoms.reduceRight((rest, atom) => sequence([atom, optional(rest)])));
  }

  #place(): Node {
    const scanner = this.#scanner;
    const skip = (text: string) => this.source[scanner.index] === text && ++scanner.index > 0;
    const side = skip("<") ? -1 : skip(">") ? 1 : 0;
    const atCursor = skip(".");
    const digit = this.source[scanner.index];
    const value = this.#number();
    const letter = scanner.next().text;
    scanner.after = "other";
    if (atCursor && value !== undefined) throw vimError("E1204", this.#backtracking ? letter : digit);
    if (letter === "'" && value === undefined) return { kind: "place", what: "mark", side, mark: scanner.next().text };
    if (Object.hasOwn(PLACES, letter) && (atCursor || value !== undefined)) {
      const what = PLACES[letter];
      if (value !== undefined && value >= 0x7fffffff && !this.#backtracking) throw vimError("E951");
      this.#isTransient ||= atCursor;
      return { kind: "place", what, side, value: value ?? this.options.cursorValue?.(what) ?? 0 };
    }
    if (this.#backtracking) throw vimError("E71", scanner.backslash);
    throw vimError(Object.hasOwn(PLACES, letter) ? "E1273" : "E867", letter);
  }
}
