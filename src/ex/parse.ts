/**
 * Reading an Ex command without running it: `parseCommand` finds what it is, and `splitCommand` where it ends.
 * Neither has side effects, so they also serve for skipped branches, for compiling and for completion.
 */
import type { Editor } from "../model/editor.ts";
import type { Acceptance, ExCommand } from "../model/ex_command.ts";
import { isAlphanumeric, isLetter, isUpper, skipBlanks, skipLetters, skipWhile } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { findBuiltinCommand, findCommand, fullName } from "./lookup.ts";
import { endsCommand, type ParsedModifiers, parseModifiers, skipColons, speaksVim9 } from "./parse_modifiers.ts";
import { skipRange } from "./skip_range.ts";
import type { CommandTail } from "./split.ts";

export { type CommandTail, splitCommand } from "./split.ts";

export interface ParsedCommand {
  /** From the start of this command to the end of the line, later commands included. */
  readonly text: Bytes;
  /** The dialect, once `:legacy` and `:vim9cmd` are taken into account. */
  readonly vim9: boolean;
  readonly modifiers: ParsedModifiers | undefined;
  /** Where the range or the name starts, past modifiers, blanks and colons. */
  readonly start: number;
  /** Whether a colon stands before `start`. */
  readonly hasColon: boolean;
  readonly rangeText: Bytes;
  /** Undefined for an unknown name, a bare range, a comment or an empty command. */
  readonly command: ExCommand | undefined;
  /** The command's full name, or what was typed if it is unknown; empty if there is no name. */
  readonly name: string;
  readonly typedName: Bytes;
  /** The name may be that of a user command, so the result holds only until commands are defined or deleted. */
  readonly isUserName: boolean;
  readonly bang: boolean;
  /** Past the name, the bang and blanks. */
  readonly argumentStart: number;
  readonly error: "unknown" | "ambiguous" | undefined;
  /** Kept once it has run, since `:global` and loops run the same command many times. */
  tail: CommandTail | undefined;
}

export function accepts(command: ExCommand, what: Acceptance): boolean {
  return command.accepts?.includes(what) ?? false;
}

/** `:s` with its flags right behind it, as in `:sg`, where that is not the start of another name. */
const SUBSTITUTE_WITH_FLAGS = /^s(?:c(?![sr])(?!.ip)|cr(?!ip)|g|i(?![mlg])|I|r(?!e))/;
/** `:delete` with a print flag right behind it. */
const DELETE_WITH_FLAG = /^d(?:e(?:l(?:e(?:te?)?)?)?)?[lp]$/;

function nameEnd(text: Bytes, start: number, vim9: boolean): number {
  const first = text[start];
  if (isUpper(first)) return skipWhile(text, start, isAlphanumeric);
  if (!isLetter(first)) {
    if (vim9 && (text.startsWith("++", start) || text.startsWith("--", start))) return start + 2;
    return first !== undefined && "@*!=><&~#}{".includes(first) ? start + 1 : start;
  }
  const end = skipLetters(text, start);
  const word = text.slice(start, end);
  if (!vim9 && first === "k" && !word.startsWith("kee")) return start + 1;
  if (!vim9 && first === "s" && SUBSTITUTE_WITH_FLAGS.test(word)) return start + 1;
  if (!vim9 && first === "d" && word !== "del" && DELETE_WITH_FLAG.test(word)) return end - 1;
  return word.startsWith("py") || (word === "vim" && text[end] === "9") ? skipWhile(text, end, isAlphanumeric) : end;
}

/** Visual mode puts its range at the very start of the line, also in front of modifiers. */
function withVisualRangeLast(text: Bytes, vim9: boolean): Bytes {
  const range = "'<,'>";
  const end = text.startsWith(range) ? range.length + parseModifiers(text.slice(range.length), vim9).end : 0;
  return end > range.length ? text.slice(range.length, end) + range + text.slice(end) : text;
}

export function parseCommand(editor: Editor, given: Bytes, inVim9 = false): ParsedCommand {
  const text = withVisualRangeLast(given, inVim9);
  const { modifiers, end } = parseModifiers(text, inVim9);
  const vim9 = speaksVim9(modifiers, inVim9);
  const start = skipColons(text, end);
  const starIsRange = !editor.options.cpoptions.includes("*");
  const nameStart = isLetter(text[start]) ? start : skipRange(text, start, starIsRange);
  const isEmpty = endsCommand(text, nameStart, vim9);
  let typedName = isEmpty ? "" : text.slice(nameStart, nameEnd(text, nameStart, vim9));
  let found = findCommand(editor, typedName);
  if (found === undefined && /^[A-Z].*\d/.test(typedName)) {
    // Digits after a user command's name are its count or its argument.
    const letters = typedName.slice(0, typedName.search(/\d/));
    found = findCommand(editor, letters);
    if (found !== undefined) typedName = letters;
  }
  if (vim9 && typedName === "final") found = findBuiltinCommand(editor, "final");
  if (vim9 && typedName === "dl") found = findBuiltinCommand(editor, "dlist");
  const command = found === "ambiguous" ? undefined : found;
  const name = command === undefined ? typedName : fullName(command);
  const afterName = nameStart + typedName.length;
  const bang = text[afterName] === "!" && name !== "substitute" && name !== "smagic" && name !== "snomagic";
  return {
    text,
    vim9,
    modifiers,
    start,
    hasColon: text !== given || text.slice(end, start).includes(":"),
    rangeText: text.slice(start, nameStart),
    command,
    name,
    typedName,
    isUserName: isUpper(typedName[0]),
    bang,
    argumentStart: name === "!" && bang ? afterName + 1 : skipBlanks(text, bang ? afterName + 1 : afterName),
    error: found === "ambiguous" ? found : command === undefined && !isEmpty ? "unknown" : undefined,
    tail: undefined,
  };
}
