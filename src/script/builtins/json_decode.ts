import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { encodeCodePoint } from "../../text/utf8.ts";
import { toText } from "../convert.ts";
import { scanNumber } from "../number_text.ts";
import { Dict, Float, List, NONE, type Value } from "../value.ts";
import type { JsonDialect } from "./json_encode.ts";

const DEEPEST = 1000;
const NUMBER = /-?\d+(\.\d*(?:[eE][-+]?\d+)?|[eE][-+]?\d+)?/y;
const WORD = /true|false|null|nan|-?infinity/iy;
const BARE_KEY = /[^\x00-\x20:]*/y;
const UNICODE_ESCAPE = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\u([\da-f]{4})/iy;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Reads one value. After an error `index` is where it was found, which is the end if more text could mend it. */
class JsonReader {
  index = 0;
  #depth = 0;

  constructor(readonly text: Bytes, readonly dialect: JsonDialect = "json") {}

  /** The next byte that is not white space. */
  peek(): string | undefined {
    while (this.text.charCodeAt(this.index) <= 32) this.index++;
    return this.text[this.index];
  }

  value(): Value {
    const next = this.peek();
    if (this.#isQuote(next)) return this.#string();
    if (next !== "[" && next !== "{") return this.#scalar();
    if (++this.#depth > DEEPEST) this.#fail();
    this.index++;
    const container = next === "[" ? this.#list() : this.#dict();
    this.index++;
    this.#depth--;
    return container;
  }

  #fail(quotedFrom: number = this.index): never {
    throw vimError("E491", this.text.slice(quotedFrom));
  }

  #isQuote(byte: string | undefined): boolean {
    return byte === '"' || (byte === "'" && this.dialect === "js");
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found) this.index = pattern.lastIndex;
    return found;
  }

  #item(): Value {
    return this.dialect === "js" && this.peek() === "," ? NONE : this.value();
  }

  #afterItem(closer: string): void {
    if (this.peek() === ",") this.index++;
    else if (this.peek() !== closer) this.#fail();
  }

  #list(): List {
    const items: Value[] = [];
    while (this.peek() !== "]") {
      items.push(this.#item());
      this.#afterItem("]");
    }
    return new List(items);
  }

  #dict(): Dict {
    const dict = new Dict();
    while (this.peek() !== "}") {
      const key = this.#key();
      if (this.peek() !== ":") this.#fail();
      this.index++;
      const item = this.#item();
      if (dict.has(key)) throw vimError("E938", key);
      dict.set(key, item);
      this.#afterItem("}");
    }
    return dict;
  }

  #key(): Bytes {
    const next = this.peek();
    if (next === "[" || next === "{") this.#fail();
    if (this.dialect === "js" && !this.#isQuote(next)) return this.#match(BARE_KEY)![0];
    const key = this.value();
    if (key instanceof Float) throw vimError("E806");
    return toText(key);
  }

  #scalar(): Value {
    const start = this.index;
    const number = this.#match(NUMBER);
    if (number && /[a-zA-Z\d]/.test(this.text[this.index] ?? "")) {
      this.index = start;
      this.#fail();
    }
    if (number?.[1]) return new Float(Number(number[0]));
    if (number) return scanNumber(number[0], 0, { bareOctal: false, quotes: false }).value;
    const word = this.#match(WORD)?.[0].toLowerCase() ?? this.#fail();
    if (word === "true" || word === "false") return word === "true";
    if (word === "null") return null;
    return new Float(word === "nan" ? NaN : word[0] === "-" ? -Infinity : Infinity);
  }

  #string(): Bytes {
    const { text } = this;
    const opening = this.index;
    const quote = text[this.index++];
    let result = "";
    for (let start = this.index; this.index < text.length;) {
      const byte = text[this.index];
      if (byte === quote) return result + text.slice(start, this.index++);
      if (byte === "\\") {
        result += text.slice(start, this.index) + this.#escape();
        start = this.index;
      } else this.index++;
    }
    return this.#fail(opening);
  }

  /** A NUL is dropped, since no string can hold one. */
  #escape(): Bytes {
    const letter = this.text[this.index + 1] ?? "";
    if (letter !== "u") {
      this.index += 2;
      return ESCAPES[letter] ?? letter;
    }
    const [, high, low, single] = this.#match(UNICODE_ESCAPE) ?? this.#fail();
    const code = single
      ? parseInt(single, 16)
      : String.fromCharCode(parseInt(high, 16), parseInt(low, 16)).codePointAt(0)!;
    return code === 0 ? "" : encodeCodePoint(code);
  }
}

/** Blank text gives `v:none`. */
export function decodeJson(text: Bytes, dialect: JsonDialect = "json"): Value {
  const reader = new JsonReader(text, dialect);
  if (reader.peek() === undefined) return NONE;
  const value = reader.value();
  if (reader.peek() !== undefined) throw vimError("E488", text.slice(reader.index));
  return value;
}
