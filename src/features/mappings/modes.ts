/** The ways in which commands and functions name sets of mapping modes. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";

const BY_LETTER: Readonly<Record<string, string>> = {
  " ": "nxso",
  "!": "ic",
  n: "n",
  v: "xs",
  x: "x",
  s: "s",
  o: "o",
  i: "i",
  c: "c",
  l: "l",
  t: "t",
};
const BITS = "nxocilst";

/** For the one letter that `maparg()` takes. Anything else means the modes of `:map`. */
export function modesOfLetter(letter: string): string {
  return BY_LETTER[letter] ?? BY_LETTER[" "];
}

/** For a string of such letters; those it does not know are left out. */
export function modesOfLetters(letters: Bytes): string {
  return [...new Set([...letters].map((letter) => BY_LETTER[letter] ?? "").join(""))].join("");
}

/** For `mapset()`, which takes only what one map command could have made. */
export function modesForMapset(letters: Bytes, abbreviation: boolean): string {
  const modes = modesOfLetters(letters || " ");
  const allowed = abbreviation ? /^[ic]+$/ : /^(?:[nxso]+|[ic]+|.)$/;
  if (!/^[ !nvxsoiclt]*$/.test(letters) || !allowed.test(modes)) throw vimError("E1276", letters);
  return modes;
}

/** What the first column of a listing shows. */
export function modeLetters(modes: string): string {
  const has = (wanted: string) => [...wanted].every((mode) => modes.includes(mode));
  if (has("ic")) return "!";
  const single = [..."ilc"].find(has);
  if (single) return single;
  if (has("nxso")) return " ";
  return [..."not"].filter(has).join("") + (has("xs") ? "v" : [..."xs"].filter(has).join(""));
}

export function modeBits(modes: string): number {
  return [...modes].reduce((bits, mode) => bits | 1 << BITS.indexOf(mode), 0);
}
