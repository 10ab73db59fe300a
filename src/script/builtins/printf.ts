import { vimError } from "../../errors/error.ts";
import { isDigit, skipDigits } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { DEFAULT_WIDTH_RULES, headThatFits, textWidth } from "../../text/width.ts";
import { toNumber, toText, toVimNumber } from "../convert.ts";
import { exponentNotation, fixedNotation, withoutSpareZeros } from "../float_text.ts";
import { displayOf } from "../format.ts";
import { Float, isNumber, type Value } from "../value.ts";
import type { CoreBuiltin } from "./record.ts";
import { checkTextLength } from "./sizes.ts";

interface Conversion {
  flags: string;
  width: number;
  precision: number | undefined;
  isShort: boolean;
  letter: string;
}

/** A converted value: padding with zeros goes between the two parts. */
interface Field {
  readonly prefix: Bytes;
  readonly body: Bytes;
  readonly padsWithZeros: boolean;
  /** Where it differs from the length. */
  readonly cells?: number;
}

const RADIXES: Readonly<Record<string, number>> = { d: 10, u: 10, o: 8, x: 16, X: 16, b: 2, B: 2, p: 16 };
const SYNONYMS: Readonly<Record<string, string>> = { i: "d", D: "d", U: "u", O: "o" };
const LONGEST_FLOAT = 340;

class Formatter {
  #index = 0;
  #used = 0;

  constructor(readonly format: Bytes, readonly args: readonly Value[], readonly vim9: boolean) {}

  run(): Bytes {
    const { format } = this;
    let result = "";
    for (let percent; (percent = format.indexOf("%", this.#index)) >= 0;) {
      result += format.slice(this.#index, percent);
      this.#index = percent + 1;
      const conversion = this.#conversion();
      result += pad(this.#field(conversion), conversion);
    }
    if (this.#used < this.args.length) throw vimError("E767");
    return result + format.slice(this.#index);
  }

  #argument(): Value {
    if (this.#used >= this.args.length) throw vimError("E766");
    return this.args[this.#used++];
  }

  #amount(): number {
    if (this.format[this.#index] === "*") {
      this.#index++;
      return toNumber(this.#argument());
    }
    const start = this.#index;
    this.#index = skipDigits(this.format, start);
    return this.#index === start ? 0 : Number(this.format.slice(start, this.#index));
  }

  #skip(letter: string): boolean {
    if (this.format[this.#index] !== letter) return false;
    this.#index++;
    return true;
  }

  #conversion(): Conversion {
    const { format } = this;
    let flags = "";
    while (this.#index < format.length && "0-+ #'".includes(format[this.#index])) flags += format[this.#index++];
    const width = format[this.#index] === "*" || isDigit(format[this.#index]) ? this.#amount() : 0;
    const precision = this.#skip(".") ? this.#amount() : -1;
    checkTextLength(Math.max(Math.abs(width), precision));
    const isShort = this.#skip("h");
    if (!isShort && this.#skip("l")) this.#skip("l");
    const letter = format[this.#index++] ?? "";
    return {
      flags: width < 0 ? `${flags}-` : flags,
      width: Math.abs(width),
      precision: precision < 0 ? undefined : precision,
      isShort,
      letter: SYNONYMS[letter] ?? letter,
    };
  }

  #field(conversion: Conversion): Field {
    const { letter, precision } = conversion;
    if (letter === "s") return plain(displayOf(this.#argument(), this.vim9).slice(0, precision));
    if (letter in RADIXES) return integerField(toVimNumber(this.#argument()), conversion);
    if (letter === "%") return plain("%");
    if (letter === "c") return plain(String.fromCharCode(toNumber(this.#argument()) & 0xff));
    if (letter === "S") {
      const text = displayOf(this.#argument(), this.vim9);
      const body = precision === undefined ? text : headThatFits(text, precision, DEFAULT_WIDTH_RULES);
      return { ...plain(body), cells: textWidth(body, DEFAULT_WIDTH_RULES) };
    }
    if (letter === "" || !"fFeEgG".includes(letter)) return { ...plain(letter), cells: Infinity };
    const value = this.#argument();
    if (!(value instanceof Float || isNumber(value))) throw vimError("E807");
    return floatField(value instanceof Float ? value.value : Number(value), conversion);
  }
}

function plain(body: Bytes): Field {
  return { prefix: "", body, padsWithZeros: true };
}

function pad({ prefix, body, padsWithZeros, cells }: Field, { flags, width }: Conversion): Bytes {
  const missing = width - prefix.length - (cells ?? body.length);
  if (missing <= 0) return prefix + body;
  if (flags.includes("-")) return prefix + body + " ".repeat(missing);
  if (padsWithZeros && flags.includes("0")) return prefix + "0".repeat(missing) + body;
  return " ".repeat(missing) + prefix + body;
}

function signOf(isNegative: boolean, flags: string): Bytes {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function integerField(number: number | bigint, { letter, flags, precision, isShort }: Conversion): Field {
  const isSigned = letter === "d";
  if (isShort) number = (isSigned ? BigInt.asIntN : BigInt.asUintN)(16, BigInt(number));
  else if (!isSigned && number < 0) number = BigInt.asUintN(64, BigInt(number));
  const isZero = Number(number) === 0;
  let body = precision === 0 && isZero ? "" : (number < 0 ? -number : number).toString(RADIXES[letter]);
  if (letter === "X") body = body.toUpperCase();
  body = body.padStart(precision ?? 0, "0");
  let prefix = isSigned ? signOf(number < 0, flags) : letter === "p" ? "0x" : "";
  if (flags.includes("#")) {
    if (letter === "o" && body[0] !== "0") body = `0${body}`;
    else if (!isZero && "xXbB".includes(letter)) prefix = `0${letter}`;
  }
  return { prefix, body, padsWithZeros: precision === undefined };
}

function floatField(value: number, { letter, flags, precision }: Conversion): Field {
  const magnitude = Math.abs(value);
  const style = letter.toLowerCase();
  const cased = (text: string) => style === letter ? text : text.toUpperCase();
  if (Number.isNaN(value)) return { prefix: "", body: cased("nan"), padsWithZeros: false };
  const prefix = signOf(value < 0 || Object.is(value, -0), flags);
  if (magnitude === Infinity || (style === "f" && magnitude > 1e307)) {
    return { prefix, body: cased("inf"), padsWithZeros: false };
  }
  const isFixed = style === "f" || (style === "g" && (magnitude === 0 || (magnitude >= 0.001 && magnitude < 1e7)));
  const wholeDigits = isFixed && magnitude > 1 ? Math.floor(Math.log10(magnitude)) : 0;
  const decimals = Math.min(precision ?? 6, LONGEST_FLOAT - wholeDigits);
  let body = (isFixed ? fixedNotation : exponentNotation)(magnitude, decimals);
  if (style === "g") body = withoutSpareZeros(body, precision === undefined);
  return { prefix, body: cased(body), padsWithZeros: true };
}

function formatText(format: Bytes, args: readonly Value[], vim9 = false): Bytes {
  const text = new Formatter(format, args, vim9).run();
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}

export const printf: CoreBuiltin = {
  name: "printf",
  signature: "(format: string | number, ...values: list<any>): string",
  methodBase: 2,
  help: "{format} with each % conversion replaced by the next of the other arguments.",
  run: (script, args) => formatText(toText(args[0]), args.slice(1), script.isVim9),
};
