/** Vim's `.spl` format: a header, sections, then three trees. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { isUpperCase } from "../../../text/unicode.ts";
import { encodeCodePoint } from "../../../text/utf8.ts";
import { countedBytes, numberBytes, pairBytes, Reader, treeBytes } from "./binary.ts";
import { Contents } from "./contents.ts";
import type { Pair } from "./entry.ts";
import { codesOf, foldWord, isWordCode } from "./letters.ts";

const MAGIC = "VIMspell";
const VERSION = 50;
const END_OF_SECTIONS = 255;
export const MOST_REGIONS = 8;

interface Section {
  readonly id: number;
  /** A reader that does not know it must refuse the file. */
  readonly isRequired?: boolean;
  readonly read: (contents: Contents, reader: Reader, length: number) => void;
  /** Undefined leaves the section out. */
  readonly write: (contents: Contents) => Bytes | undefined;
}

function check(isWellFormed: boolean): void {
  if (!isWellFormed) throw vimError("E759");
}

function textSection(id: number, field: "info" | "midword" | "similar" | "syllables" | "soundStamp"): Section {
  return {
    id,
    read: (contents, reader, length) => contents[field] = reader.text(length),
    write: (contents) => contents[field] || undefined,
  };
}

function switchSection(id: number, field: "noBreak" | "avoidsSplits" | "avoidsCompounds"): Section {
  return { id, read: (contents) => contents[field] = true, write: (contents) => contents[field] ? "" : undefined };
}

function replacementSection(id: number, field: "replacements" | "soundReplacements"): Section {
  const inOrder = ([first]: Pair, [second]: Pair) => Number(first > second) - Number(first < second);
  return {
    id,
    read: (contents, reader) => check((contents[field] = reader.pairs()).flat().every((text) => text !== "")),
    write: (contents) => contents[field].length > 0 ? pairBytes(contents[field].toSorted(inOrder)) : undefined,
  };
}

/** Which of the characters 128 to 255 are letters and capitals, and their folded forms. Under UTF-8 that is fixed. */
function characterTable(): Bytes {
  const codes = Array.from({ length: 128 }, (_, index) => 128 + index);
  const flags = codes.map((code) => numberBytes(Number(isWordCode(code)) + 2 * Number(isUpperCase(code))));
  return countedBytes(flags.join("")) + countedBytes(foldWord(codes.map(encodeCodePoint).join("")), 2);
}

function readCompounds({ compounds }: Contents, reader: Reader, length: number): void {
  check(length >= 2);
  const end = reader.remaining - length;
  compounds.mostWords = reader.number();
  compounds.shortestWord = reader.number();
  compounds.mostSyllables = reader.number();
  // An older form of the section goes straight on with the rules.
  const first = reader.text(1);
  if (first === "\0") {
    compounds.checks = reader.number();
    const texts = Array.from({ length: reader.number(2) }, () => reader.counted());
    compounds.forbiddenJoints = texts.flatMap((text, index): Pair[] => index % 2 ? [[texts[index - 1], text]] : []);
  }
  check(reader.remaining >= end);
  compounds.rules = (first === "\0" ? "" : first) + reader.text(reader.remaining - end);
}

function writeCompounds({ compounds }: Contents): Bytes | undefined {
  const { rules, mostWords, shortestWord, mostSyllables, checks, forbiddenJoints } = compounds;
  if (rules === "") return undefined;
  const limits = [mostWords, shortestWord, mostSyllables].map((limit) => numberBytes(limit)).join("");
  const texts = forbiddenJoints.flat().map((text) => countedBytes(text));
  return limits + numberBytes(checks, 2) + numberBytes(texts.length, 2) + texts.join("") + rules;
}

/** In the order in which they are written. */
const sections = (): readonly Section[] => [
  textSection(15, "info"),
  {
    id: 0,
    isRequired: true,
    read: (contents, reader, length) => {
      check(length <= 2 * MOST_REGIONS);
      contents.regions = reader.text(length).match(/../gs) ?? [];
    },
    write: ({ regions }) => regions.length > 1 ? regions.join("") : undefined,
  },
  {
    id: 1,
    isRequired: true,
    read: (contents, reader) => {
      contents.hasCharacterTable = reader.counted() !== "";
      check(contents.hasCharacterTable === (reader.counted(2) !== ""));
    },
    write: ({ hasCharacterTable }) => hasCharacterTable ? characterTable() : undefined,
  },
  { ...textSection(2, "midword"), isRequired: true },
  {
    id: 3,
    isRequired: true,
    read: (contents, reader) => {
      contents.prefixConditions = Array.from({ length: reader.number(2) }, () => reader.counted());
      check(contents.prefixConditions.length > 0 && contents.prefixConditions.every((text) => !text.includes("\0")));
    },
    write: ({ prefixConditions: all }) =>
      all.length > 0 ? numberBytes(all.length, 2) + all.map((text) => countedBytes(text)).join("") : undefined,
  },
  replacementSection(4, "replacements"),
  {
    id: 5,
    read: (contents, reader) => [contents.soundSwitches, contents.soundRules] = [reader.number(), reader.pairs()],
    write: ({ soundSwitches, soundRules, soundTable }) =>
      soundRules.length > 0 && !soundTable ? numberBytes(soundSwitches) + pairBytes(soundRules) : undefined,
  },
  replacementSection(12, "soundReplacements"),
  {
    id: 6,
    read: (contents, reader) => {
      const [from, to] = contents.soundTable = [reader.counted(2), reader.counted(2)];
      check(codesOf(from).length === codesOf(to).length);
    },
    write: ({ soundTable }) => soundTable?.map((text) => countedBytes(text, 2)).join(""),
  },
  {
    id: 13,
    read: (contents, reader, length) => contents.commonWords = reader.text(length).split("\0").slice(0, -1),
    write: ({ commonWords }) => commonWords.map((word) => `${word}\0`).join("") || undefined,
  },
  textSection(7, "similar"),
  textSection(11, "soundStamp"),
  switchSection(14, "avoidsSplits"),
  switchSection(16, "avoidsCompounds"),
  { id: 8, read: readCompounds, write: writeCompounds },
  switchSection(10, "noBreak"),
  textSection(9, "syllables"),
];

export function parseSpellFile(data: Bytes): Contents {
  if (!data.startsWith(MAGIC)) throw vimError("E757");
  const reader = new Reader(data.slice(MAGIC.length));
  const version = reader.remaining > 0 ? reader.number() : 0;
  if (version !== VERSION) throw vimError(version < VERSION ? "E771" : "E772");
  const [contents, known] = [new Contents(), sections()];
  for (let id = reader.number(); id !== END_OF_SECTIONS; id = reader.number()) {
    const [isRequired, length] = [reader.number() & 1, reader.number(4)];
    const section = known.find((each) => each.id === id);
    if (section) section.read(contents, reader, length);
    else if (isRequired) throw vimError("E770");
    else reader.text(length);
  }
  contents.words = reader.tree("words");
  contents.exactWords = reader.tree("words");
  contents.prefixes = reader.tree("prefixes");
  return contents;
}

export function spellFileBytes(contents: Contents): Bytes {
  const written = sections().map(({ id, isRequired = false, write }) => {
    const body = write(contents);
    return body === undefined ? "" : numberBytes(id) + numberBytes(Number(isRequired)) + countedBytes(body, 4);
  });
  return MAGIC + numberBytes(VERSION) + written.join("") + numberBytes(END_OF_SECTIONS) +
    treeBytes(contents.words, "words") + treeBytes(contents.exactWords, "words") +
    treeBytes(contents.prefixes, "prefixes") + "\0";
}
