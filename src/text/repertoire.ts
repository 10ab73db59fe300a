import type { Bytes } from "./bytes.ts";

/**
 * Which characters a text is made of. *Alphabetic* adds to ASCII the two-byte letters of Latin, Greek and Cyrillic.
 * *Symbolic* adds common longer ones that have no case, are no combining marks, and never continue a word of those
 * letters: punctuation, arrows, box drawing, kana, ideographs, Hangul and emoji.
 */
export type Repertoire = "ascii" | "alphabetic" | "symbolic" | "general";

export const ALPHABETIC_LEADS = "\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcb\xce\xcf\xd0\xd1";
const ASCII_RUN = /[\x00-\x7f]*/y;
/** The count bounds the backtracking stack. */
const ALPHABETIC_RUN = /(?:[\xc2-\xcb\xce-\xd1][\x80-\xbf][\x00-\x7f]*){1,4096}/y;

/** A dot stands for any byte that continues a character. */
const SYMBOLIC_FORMS = String.raw`[\xc2-\xcb\xce-\xd1]. [\xe4-\xe9\xeb\xec].. \xe2[\x80-\x82\x87-\x91\x94-\xa5].
  \xe2\x86[\x90-\xbf] \xe3[\x81\x83\x8c-\xbf]. \xe3\x80[\x80-\xa0] \xe3\x82[\x80-\x98\x9b-\xbf] \xea[\xb0-\xbf].
  \xed[\x80-\x9d]. \xed\x9e[\x80-\xa3] \xef\xbc[\x80-\x8f\x9a-\xa0] \xf0\x9f[\x8c-\xa7].`;
let symbolicRun: RegExp | undefined;

function makeSymbolicRun(): RegExp {
  const character = SYMBOLIC_FORMS.replace(/\s+/g, "|").replaceAll(".", "[\\x80-\\xbf]");
  return new RegExp(`(?:(?:${character})[\\x00-\\x7f]*){1,4096}`, "y");
}

/** Where the matches of a sticky expression that follow one another from `index` on end. */
function endOfRuns(run: RegExp, text: Bytes, index: number): number {
  run.lastIndex = index;
  while (index < text.length && run.test(text)) index = run.lastIndex;
  return index;
}

export function repertoireOf(text: Bytes): Repertoire {
  let index = 0;
  if (text.length < 32) {
    while (index < text.length && text.charCodeAt(index) < 0x80) index++;
  } else {
    ASCII_RUN.lastIndex = 0;
    ASCII_RUN.test(text);
    index = ASCII_RUN.lastIndex;
  }
  if (index === text.length) return "ascii";
  index = endOfRuns(ALPHABETIC_RUN, text, index);
  if (index === text.length) return "alphabetic";
  return endOfRuns(symbolicRun ??= makeSymbolicRun(), text, index) === text.length ? "symbolic" : "general";
}
