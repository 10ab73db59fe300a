/** 'cinoptions', 'cinwords' and 'cinscopedecls' as one record. */
import { shiftWidth } from "../../../edit/indent/mod.ts";
import type { Buffer } from "../../../model/buffer.ts";
import { slot } from "../../../model/slot.ts";

/** Each item's letter, followed by its default. */
const ITEMS = {
  level: ">s",
  trailingBrace: "e0",
  unbracedBody: "n0",
  outermostBrace: "f0",
  openingBrace: "{0",
  closingBrace: "}0",
  marginBrace: "^0",
  jumpLabel: "L-1",
  caseLabel: ":s",
  caseBody: "=s",
  alignsWithCase: "l0",
  alignsBreak: "b0",
  accessLabel: "gs",
  accessBody: "hs",
  namespaceBody: "N0",
  linkageBody: "E0",
  parameterDeclaration: "ps",
  returnType: "ts",
  baseList: "is",
  continuation: "+s",
  commentText: "c3",
  ignoresOpenerText: "C0",
  commentLine: "/0",
  parenthesis: "(2s",
  nestedParenthesis: "us",
  ignoresLeadingParenthesis: "U0",
  alignsWithBlank: "w0",
  trailingParenthesis: "W0",
  condition: "k0",
  closesAtLineStart: "m0",
  closesUnderPrevious: "M0",
  java: "j0",
  javaScript: "J0",
  parenthesisReach: ")20",
  commentReach: "*70",
  hashComment: "#0",
  pragma: "P0",
} as const;

type Amounts = Record<keyof typeof ITEMS, number>;

export interface Style extends Readonly<Amounts> {
  /** Matches code that starts with one of 'cinwords'. */
  readonly headerWord: RegExp;
  /** Matches code that starts with one of 'cinscopedecls' and its colon. */
  readonly accessWord: RegExp;
}

function parseAmount(item: string, step: number): number {
  const [, minus, whole, fraction = "", unit] = /^.(-?)(\d*)(?:\.(\d*))?(s?)/s.exec(item)!;
  let amount = Number(whole);
  if (unit !== "") {
    amount = item[1 + minus.length] === "s" ? step : amount * step + Math.round(Number(`0.${fraction}`) * step);
  }
  return Math.min(amount, 0x7fff_ffff) * (minus === "" ? 1 : -1);
}

function anyOf(list: string): string {
  const words = list.split(/, */).filter((word) => word !== "");
  return words.map((word) => word.replace(/\W/g, "\\$&")).join("|") || "(?!)";
}

function parseStyle(buffer: Buffer, step: number): Style {
  const { cinoptions, cinwords, cinscopedecls } = buffer.options;
  const given = cinoptions.split(",");
  const amounts = Object.entries(ITEMS).map(([name, standard]) => [
    name,
    parseAmount(given.findLast((item) => item[0] === standard[0]) ?? standard, step),
  ]);
  return {
    ...Object.fromEntries(amounts) as Amounts,
    headerWord: new RegExp(`^(?:${anyOf(cinwords)})(?:(?!\\w)|(?<!\\w))`),
    accessWord: new RegExp(`^(?:${anyOf(cinscopedecls)})[ \\t]*:(?!:)`),
  };
}

const cacheOf = slot((_: Buffer) => ({
  cinoptions: "",
  cinwords: "",
  cinscopedecls: "",
  step: 0,
  style: undefined as Style | undefined,
}));

/** The same record for as long as the options stay the same. */
export function styleOf(buffer: Buffer): Style {
  const { cinoptions, cinwords, cinscopedecls } = buffer.options;
  const step = shiftWidth(buffer);
  const cache = cacheOf(buffer);
  const isSame = cache.step === step && cache.cinoptions === cinoptions && cache.cinwords === cinwords &&
    cache.cinscopedecls === cinscopedecls;
  if (!isSame) Object.assign(cache, { cinoptions, cinwords, cinscopedecls, step, style: undefined });
  return cache.style ??= parseStyle(buffer, step);
}
