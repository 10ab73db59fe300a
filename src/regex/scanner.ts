/** Splits a pattern into tokens. Whether a character is special depends on the magic level and on its neighbours. */
import type { Bytes } from "../text/bytes.ts";
import { codePointLength } from "../text/utf8.ts";
import { collectionEnd, CONTROL_ESCAPES } from "./collection.ts";

/** Named by the letter that switches to it: very magic, magic, no magic and very no magic. */
export type MagicLevel = "v" | "m" | "M" | "V";

export interface Token {
  /** One code point, without the backslash. Empty at the end. */
  readonly text: Bytes;
  readonly special: boolean;
  readonly end: number;
}

const SPECIAL_WHEN_MAGIC = ".[~*";
const SPECIAL_WHEN_VERY_MAGIC = "()|&+=?{@%<>";
const SPECIAL_WHEN_ESCAPED = "123456789_ACDFHIKLMOPSUVWXZacdfhiklmnopsuvwxz";

/** 1 for the bytes that are never special. */
const PLAIN = new Uint8Array(256).fill(1, 1, 0x80);
for (const byte of `\\^$${SPECIAL_WHEN_MAGIC}${SPECIAL_WHEN_VERY_MAGIC}`) PLAIN[byte.charCodeAt(0)] = 0;

export class Scanner {
  index = 0;
  /** What the last token was, as far as `^` and `*` care. */
  after: "start" | "opener" | "plainOpener" | "lineStart" | "lineBreak" | "other" = "start";
  /** `level` and `after` only change along with `index`. */
  #peekedAt = -1;
  #peeked: Token | undefined = undefined;

  constructor(readonly source: Bytes, public level: MagicLevel) {}

  /** How a special character is written at this level, for messages. */
  get backslash(): string {
    return this.level === "v" ? "" : "\\";
  }

  get isMagic(): boolean {
    return this.level === "v" || this.level === "m";
  }

  peek(): Token {
    if (this.#peekedAt !== this.index) this.#peeked = this.#read();
    this.#peekedAt = this.index;
    return this.#peeked!;
  }

  /**
   * Takes the next character if it is ASCII that stands for itself at any level, with nothing after it that can modify
   * it.
   */
  takePlain(): number | undefined {
    const { source, index } = this;
    if (index + 1 >= source.length) return undefined;
    const code = source.charCodeAt(index);
    if (PLAIN[code] !== 1 || PLAIN[source.charCodeAt(index + 1)] !== 1) return undefined;
    this.index++;
    this.after = "other";
    return code;
  }

  #read(): Token {
    const { source, index } = this;
    if (source[index] !== "\\" || index + 1 === source.length) {
      const end = index + codePointLength(source, index);
      const text = source.slice(index, end);
      return { text, special: text !== "" && this.#isSpecialBare(text), end };
    }
    const end = index + 1 + codePointLength(source, index + 1);
    const text = source.slice(index + 1, end);
    if (Object.hasOwn(CONTROL_ESCAPES, text)) {
      return { text: String.fromCharCode(CONTROL_ESCAPES[text]), special: false, end };
    }
    return { text, special: this.#isSpecialEscaped(text), end };
  }

  next(): Token {
    const token = this.peek();
    this.index = token.end;
    if (!token.special) this.after = "other";
    else if ("(|&".includes(token.text)) this.after = "opener";
    else if (token.text === "^" && this.after === "start") this.after = "lineStart";
    else this.after = token.text === "n" ? "lineBreak" : "other";
    return token;
  }

  /** Whether the next token is one of these special characters. */
  sees(specials: string): boolean {
    const { text, special } = this.peek();
    return special && specials.includes(text);
  }

  #isSpecialBare(text: Bytes): boolean {
    const { level, after } = this;
    if (text === "^") return level === "v" || (level !== "V" && after !== "other" && after !== "lineStart");
    if (text === "$") return level === "v" || (level !== "V" && this.#endsBranch(this.index + 1));
    if (text === "*" && (after === "start" || after === "lineStart" || after === "opener")) return false;
    return SPECIAL_WHEN_MAGIC.includes(text) ? this.isMagic : level === "v" && SPECIAL_WHEN_VERY_MAGIC.includes(text);
  }

  #isSpecialEscaped(text: Bytes): boolean {
    if (text === "^" || text === "$") return this.level === "V";
    if (SPECIAL_WHEN_MAGIC.includes(text)) return !this.isMagic;
    return SPECIAL_WHEN_VERY_MAGIC.includes(text) ? this.level !== "v" : SPECIAL_WHEN_ESCAPED.includes(text);
  }

  #endsBranch(index: number): boolean {
    const { source } = this;
    let veryMagic = false;
    for (; source[index] === "\\" && "cCmMvVZ".includes(source[index + 1]); index += 2) {
      if ("mMvV".includes(source[index + 1])) veryMagic = source[index + 1] === "v";
    }
    if (index >= source.length) return true;
    return source[index] === "\\" ? "|&)n".includes(source[index + 1]) : veryMagic && "|&)".includes(source[index]);
  }
}

/** Calls `visit` with each index outside collections and escapes, until it returns true. Gives where that was. */
function walk(
  source: Bytes,
  index: number,
  magic: boolean,
  visit: (index: number, level: MagicLevel) => boolean,
): number {
  let level: MagicLevel = magic ? "m" : "M";
  for (; index < source.length && !visit(index, level); index++) {
    const opensCollection = level === "v" || level === "m" ? source[index] === "[" : source.startsWith("\\[", index);
    if (opensCollection) {
      index = collectionEnd(source, index + 1, "");
    } else if (source[index] === "\\" && index + 1 < source.length) {
      const letter = source[++index];
      if (letter === "v" || letter === "V") level = letter;
    }
  }
  return Math.min(index, source.length);
}

/** The index of the delimiter that ends the pattern starting at `index`, or the length of the text. */
export function skipPattern(text: Bytes, index: number, delimiter: Bytes, magic = true): number {
  const first = text.indexOf(delimiter, index);
  const bracket = text.indexOf("[", index);
  const isSure = first >= 0 && delimiter.length === 1 && text[first - 1] !== "\\" && (bracket < 0 || bracket > first);
  return isSure ? first : walk(text, index, magic, (at) => text[at] === delimiter);
}

export interface DelimitedPattern {
  readonly source: Bytes;
  /** The index of the closing delimiter, or the length of the text. */
  readonly end: number;
  /** The level in force where the pattern ends. */
  readonly level: MagicLevel;
}

/** Like {@link skipPattern}, and gives the pattern too. Between question marks, `\?` stands for a plain one. */
export function readPattern(text: Bytes, index: number, delimiter: Bytes, magic = true): DelimitedPattern {
  let source = "";
  let copied = index;
  let level: MagicLevel = magic ? "m" : "M";
  const end = walk(text, index, magic, (at, current) => {
    level = current;
    if (delimiter === "?" && text.startsWith("\\?", at)) {
      source += text.slice(copied, at);
      copied = at + 1;
    }
    return text[at] === delimiter;
  });
  return { source: source + text.slice(copied, end), end, level };
}
