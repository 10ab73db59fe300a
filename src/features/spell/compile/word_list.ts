/** Plain word lists: a word on each line, perhaps with flags after a slash. */
import { type Bytes, isAscii } from "../../../text/bytes.ts";
import { ALL_REGIONS, WORD } from "../language/entry.ts";
import { MOST_REGIONS } from "../language/spell_file.ts";
import type { Collector } from "./collector.ts";
import type { Source } from "./source.ts";

const FLAGS: Readonly<Record<string, number | undefined>> = {
  "=": WORD.mixedCase | WORD.fixedCase,
  "!": WORD.banned,
  "?": WORD.rare,
};

function readFlags(collector: Collector, source: Source, letters: Bytes): { flags: number; regions?: number } {
  let [flags, regions] = [0, 0];
  for (const [index, letter] of [...letters].entries()) {
    const isDigit = /\d/.test(letter);
    if (FLAGS[letter]) flags |= FLAGS[letter];
    else if (isDigit && letter !== "0" && Number(letter) <= Math.max(1, collector.contents.regions.length)) {
      regions |= 1 << Number(letter) - 1;
    } else {
      source.complain(isDigit ? "Invalid region nr" : "Unrecognized flags", letters.slice(index));
      if (isDigit) return { flags, regions };
      break;
    }
  }
  return { flags, regions: regions || undefined };
}

export function readWordList(collector: Collector, source: Source): void {
  const { contents, isAsciiOnly } = collector;
  let [hasWords, hasEncoding, ignored] = [false, false, 0];
  const readSetting = (line: Bytes) => {
    const [, name, value] = /^\/(encoding|regions)=(.*)/s.exec(line) ?? [];
    if (name === undefined) source.complain("/ line ignored", line);
    else if (name === "encoding") {
      if (hasEncoding) source.complain("Duplicate /encoding= line ignored", line);
      else if (hasWords) source.complain("/encoding= line after word ignored", line);
      else source.setEncoding(value);
      hasEncoding ||= !hasWords;
    } else if (contents.regions.length > 1) source.complain("Duplicate /regions= line ignored", line);
    else if (value.length > 2 * MOST_REGIONS) source.complain("Too many regions", value);
    else {
      contents.regions = value.match(/../g) ?? [];
      collector.region = ALL_REGIONS;
    }
  };
  for (const line of source.lines()) {
    if (line === "" || line[0] === "#") continue;
    if (line[0] === "/") {
      readSetting(line);
      continue;
    }
    const [word] = line.split("/");
    const { flags, regions } = readFlags(collector, source, line.slice(word.length + 1));
    if (isAsciiOnly && !isAscii(word)) ignored++;
    else {
      collector.add(word, flags, [0], regions);
      hasWords = true;
    }
  }
  if (ignored > 0) collector.warn(`Ignored ${ignored} words with non-ASCII characters`);
}
