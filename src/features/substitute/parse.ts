/** The argument of `:substitute`, `:&` and `:~`. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { skipPattern } from "../../regex/mod.ts";
import { isBlank, isLetter, skipBlanks, skipDigits } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { rememberingLast } from "../../text/remember.ts";

export interface SubstituteText {
  /** Undefined if the command only repeats the last one. */
  readonly delimiter: Bytes | undefined;
  /** Which earlier pattern the old forms `\/` and `\&` name. */
  readonly reuse: "search" | "substitute" | undefined;
  readonly pattern: Bytes;
  readonly replacement: Bytes;
  readonly flags: Bytes;
  readonly count: Bytes;
  /** The index after all that. */
  readonly end: number;
}

export interface SubstituteFlags {
  everyMatch: boolean;
  confirm: boolean;
  countOnly: boolean;
  mustMatch: boolean;
  ignoreCase: boolean | undefined;
  print: boolean;
  number: boolean;
  list: boolean;
}

export const DEFAULT_FLAGS: Readonly<SubstituteFlags> = {
  everyMatch: false,
  confirm: false,
  countOnly: false,
  mustMatch: true,
  ignoreCase: undefined,
  print: false,
  number: false,
  list: false,
};

function skipReplacement(text: Bytes, index: number, delimiter: Bytes): number {
  for (; index < text.length && text[index] !== delimiter; index++) if (text[index] === "\\") index++;
  return Math.min(index, text.length);
}

function split(text: Bytes, hasPattern: boolean, magic: boolean): SubstituteText {
  let [index, pattern, replacement] = [0, "", ""];
  let delimiter: Bytes | undefined;
  let reuse: SubstituteText["reuse"];
  if (hasPattern && text !== "" && !isBlank(text[0]) && !'0123456789cegriIp|"\n'.includes(text[0])) {
    delimiter = text[0];
    if (delimiter === "\\") {
      delimiter = text[index = 1] ?? "";
      reuse = delimiter === "&" ? "substitute" : "search";
    } else {
      index = skipPattern(text, 1, delimiter, magic);
      pattern = text.slice(1, index);
      if (delimiter === "?") pattern = pattern.replace(/\\[^]/g, (pair) => pair === "\\?" ? "?" : pair);
    }
    const end = skipReplacement(text, index + 1, delimiter);
    replacement = text.slice(index + 1, end);
    index = Math.min(end + 1, text.length);
  }
  const [flags] = /^&?[gcnerp#liI]*/.exec(text.slice(index))!;
  const countStart = skipBlanks(text, index + flags.length);
  const count = text.slice(countStart, skipDigits(text, countStart));
  return { delimiter, reuse, pattern, replacement, flags, count, end: skipBlanks(text, countStart + count.length) };
}

/** Never throws, since it also finds where a command that is not run ends. */
export const splitSubstitute: typeof split = rememberingLast(split);

/** Anything but a bar after the flags is a comment or an error, and belongs to the command. */
export function substituteEnd(text: Bytes, hasPattern: boolean, magic: boolean): number {
  const { end } = splitSubstitute(text, hasPattern, magic);
  const lineFeed = text.indexOf("\n", end);
  return text[end] === "|" ? end : lineFeed < 0 ? text.length : lineFeed;
}

export function checkSubstitute(
  { script }: Editor,
  text: Bytes,
  { delimiter, reuse, count, end }: SubstituteText,
): void {
  if (reuse !== undefined && script.isVim9) throw vimError("E1270");
  if (reuse !== undefined && (delimiter === "" || !"/?&".includes(delimiter!))) throw vimError("E10");
  if (isLetter(delimiter)) throw vimError("E146");
  if (count !== "" && Number(count) === 0) throw vimError("E939");
  if (end < text.length && text[end] !== '"' && !(script.isVim9 && text[end] === "#")) {
    throw vimError("E488", text.slice(end));
  }
}

export function readFlags(
  editor: Editor,
  { flags: letters }: SubstituteText,
  previous: SubstituteFlags,
): SubstituteFlags {
  const { edcompatible, gdefault } = editor.options;
  const isVim9 = editor.script.isVim9;
  const flags = { ...letters[0] === "&" ? previous : DEFAULT_FLAGS };
  if (letters[0] !== "&" && edcompatible && !isVim9) {
    Object.assign(flags, { everyMatch: previous.everyMatch, confirm: previous.confirm });
  } else if (letters[0] !== "&") {
    flags.everyMatch = gdefault && !isVim9;
  }
  for (const letter of letters) {
    if (letter === "g") flags.everyMatch = !flags.everyMatch;
    else if (letter === "c") flags.confirm = !flags.confirm;
    else if (letter === "e") flags.mustMatch = !flags.mustMatch;
    else if (letter === "n") flags.countOnly = true;
    else if (letter === "i" || letter === "I") flags.ignoreCase = letter === "i";
    else if (letter === "#") flags.number = flags.print = true;
    else if (letter === "l") flags.list = flags.print = true;
    else if (letter === "p") flags.print = true;
  }
  flags.confirm &&= !flags.countOnly;
  return flags;
}
