/** Reading `:silent`, `:vertical` and their like from the front of a command. */
import { shortestLength } from "../model/ex_command.ts";
import { combineSplits, type Modifiers } from "../model/modifiers.ts";
import { skipPattern } from "../regex/mod.ts";
import {
  isBlank,
  isDigit,
  isLetter,
  isWordByte,
  skipBlanks,
  skipLetters,
  skipNonBlanks,
  skipWhile,
} from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { fullName } from "./lookup.ts";
import { skipRange } from "./skip_range.ts";

/** `tab` stays unset until the command runs, because its address depends on the tab pages at that time. */
export interface ParsedModifiers extends Modifiers {
  readonly tabAddress?: Bytes;
}

export interface ModifierRecord {
  readonly name: string;
  readonly sets: ParsedModifiers;
  readonly help: string;
}

export const MODIFIERS: readonly ModifierRecord[] = [
  { name: "abo[veleft]", sets: { split: "aboveleft" }, help: "Open a new window above or to the left." },
  { name: "bel[owright]", sets: { split: "belowright" }, help: "Open a new window below or to the right." },
  { name: "bo[tright]", sets: { split: "botright" }, help: "Open a new window at the very bottom or far right." },
  { name: "bro[wse]", sets: { browse: true }, help: "Let the user pick the file." },
  { name: "conf[irm]", sets: { confirm: true }, help: "Ask, where the command would fail over unsaved changes." },
  { name: "filt[er]", sets: {}, help: "Show only the output lines that match a pattern, or with ! those that do not." },
  { name: "hid[e]", sets: { hide: true }, help: "Run the command as if 'hidden' were on." },
  { name: "hor[izontal]", sets: { horizontal: true }, help: "Make `:wincmd =` even out widths only." },
  { name: "kee[pmarks]", sets: { keepmarks: true }, help: "Keep the marks of filtered lines." },
  { name: "keepa[lt]", sets: { keepalt: true }, help: "Keep the alternate file." },
  { name: "keepj[umps]", sets: { keepjumps: true }, help: "Leave the jump list and the change list alone." },
  { name: "keepp[atterns]", sets: { keeppatterns: true }, help: "Leave the last pattern and its history alone." },
  { name: "lefta[bove]", sets: { split: "aboveleft" }, help: "Open a new window above or to the left." },
  { name: "leg[acy]", sets: { legacy: true }, help: "Read the command as legacy script." },
  { name: "loc[kmarks]", sets: { lockmarks: true }, help: "Do not move marks with the text." },
  { name: "noa[utocmd]", sets: { noautocmd: true }, help: "Run no autocommands." },
  { name: "nos[wapfile]", sets: { noswapfile: true }, help: "Keep no recovery journal for a new buffer." },
  { name: "rightb[elow]", sets: { split: "belowright" }, help: "Open a new window below or to the right." },
  { name: "san[dbox]", sets: { sandbox: true }, help: "Run the command in the sandbox." },
  { name: "sil[ent]", sets: { silent: true }, help: "Show no messages, and with ! no errors either." },
  { name: "tab", sets: {}, help: "Open a tab page where the command would open a window." },
  { name: "to[pleft]", sets: { split: "topleft" }, help: "Open a new window at the very top or far left." },
  { name: "uns[ilent]", sets: { unsilent: true }, help: "Show messages, even under `:silent`." },
  { name: "verb[ose]", sets: {}, help: "Run the command with 'verbose' set to the count, or to 1." },
  { name: "vert[ical]", sets: { vertical: true }, help: "Split side by side." },
  { name: "vim9[cmd]", sets: { vim9cmd: true }, help: "Read the command as Vim9 script." },
];

let byFirstTwo: Map<Bytes, ModifierRecord[]> | undefined;

export function findModifier(word: Bytes): ModifierRecord | undefined {
  byFirstTwo ??= Map.groupBy(MODIFIERS, ({ name }) => name.slice(0, 2));
  return byFirstTwo.get(word.slice(0, 2))?.find((record) =>
    word.length >= shortestLength(record) && fullName(record).startsWith(word)
  );
}

export function skipColons(text: Bytes, index: number): number {
  while (text[index] === ":" || isBlank(text[index])) index++;
  return index;
}

/** Whether nothing but a separator or a comment follows. */
export function endsCommand(text: Bytes, index: number, vim9: boolean): boolean {
  const byte = text[index];
  if (byte === undefined || byte === "|" || byte === "\n") return true;
  if (!vim9) return byte === '"';
  return byte === "#" && (index === 0 || isBlank(text[index - 1])) &&
    (text[index + 1] !== "{" || text[index + 2] === "{");
}

interface Step {
  readonly sets: ParsedModifiers;
  readonly end: number;
}

function readFilter(text: Bytes, index: number, vim9: boolean): Step | undefined {
  const invert = text[index] === "!";
  const start = skipBlanks(text, invert ? index + 1 : index);
  if (text[start] === "#" ? vim9 && isBlank(text[start + 1]) : endsCommand(text, start, vim9)) return undefined;
  const bare = isWordByte(text[start]) || text[start] >= "\xc0";
  const close = bare ? skipNonBlanks(text, start) : skipPattern(text, start + 1, text[start], true);
  if (!bare && text[close] !== text[start]) return undefined;
  const end = bare ? close : skipWhile(text, close + 1, (byte) => byte === "g" || byte === "j" || byte === "f");
  if (skipBlanks(text, end) === text.length) return undefined;
  return { sets: { filter: { pattern: text.slice(bare ? start : start + 1, close), invert } }, end };
}

/** In Vim9 script a modifier's name may be that of a variable or a function. */
const VIM9_NOT_A_MODIFIER = /^(?:[_(.[]|\d|\s*(?:[-+*\/%]|\.\.)?=|\s*->)/;

function readModifier(text: Bytes, start: number, vim9: boolean): Step | undefined {
  const nameStart = isLetter(text[start]) ? start : skipRange(text, start);
  let end = skipLetters(text, nameStart);
  if (text.startsWith("vim9", nameStart)) end = skipLetters(text, nameStart + 4);
  const record = findModifier(text.slice(nameStart, end));
  if (record === undefined || (vim9 && VIM9_NOT_A_MODIFIER.test(text.slice(end)))) return undefined;
  const name = fullName(record);
  const prefix = text.slice(start, nameStart);
  if (name === "tab") return { sets: { tabAddress: prefix }, end };
  if (name === "verbose") return { sets: { verbose: isDigit(prefix[0]) ? parseInt(prefix) : 1 }, end };
  if (prefix !== "") return undefined;
  if (name === "filter") return readFilter(text, skipBlanks(text, end), vim9);
  if (name === "hide" && (text[end] === "!" || endsCommand(text, skipBlanks(text, end), vim9))) return undefined;
  if (name === "silent" && text[end] === "!") return { sets: { silent: true, silentErrors: true }, end: end + 1 };
  return { sets: record.sets, end };
}

export interface ModifierPrefix {
  readonly modifiers: ParsedModifiers | undefined;
  /** Just past the last modifier, before any blanks and colons. */
  readonly end: number;
}

export function parseModifiers(text: Bytes, vim9: boolean): ModifierPrefix {
  let modifiers: ParsedModifiers | undefined;
  let end = 0;
  for (;;) {
    const step = readModifier(text, skipColons(text, end), speaksVim9(modifiers, vim9));
    if (step === undefined) return { modifiers, end };
    const { split } = step.sets;
    modifiers = { ...modifiers, ...step.sets, ...split && combineSplits(modifiers?.split, split) };
    end = step.end;
  }
}

/** The dialect of a command, given that of the script it stands in. */
export function speaksVim9(modifiers: Modifiers | undefined, vim9: boolean): boolean {
  return modifiers === undefined ? vim9 : !modifiers.legacy && (vim9 || modifiers.vim9cmd === true);
}
