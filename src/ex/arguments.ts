/** The parts of an argument that a command's record asks the dispatcher to take out. */
import { vimError } from "../errors/error.ts";
import type { FileOptions, PrintFlags } from "../model/ex_command.ts";
import { isRegisterName, isWritableRegister } from "../model/registers/mod.ts";
import { asciiLower, isBlank, isDigit, isLetter, skipBlanks, skipDigits, trimBlanksStart } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import { accepts, type ParsedCommand } from "./parse.ts";

export interface Operands {
  register: Bytes | undefined;
  count: number | undefined;
  printFlags: PrintFlags | undefined;
  argument: Bytes;
}

function takeRegister({ command, name, isUserName, text, argumentStart }: ParsedCommand, operands: Operands): void {
  // In `:dl` and `:dp` the letter is a print flag.
  if (name === "delete" && isLetter(text[argumentStart - 1]) && isLetter(text[argumentStart])) return;
  const [first] = operands.argument;
  if (first === undefined || (isDigit(first) && accepts(command!, "count")) || (first === "=" && isUserName)) return;
  if (!(name === "put" || isUserName ? isRegisterName(first) : isWritableRegister(first))) return;

  operands.register = first;
  operands.argument = trimBlanksStart(operands.argument.slice(1));
}

function takeCount({ command }: ParsedCommand, operands: Operands): void {
  const { argument } = operands;
  const end = skipDigits(argument);
  if (end === 0 || (accepts(command!, "bufferName") && end < argument.length && !isBlank(argument[end]))) return;
  operands.count = Number(argument.slice(0, end));
  operands.argument = argument.slice(skipBlanks(argument, end));
  if (operands.count === 0 && !accepts(command!, "zeroLine")) throw vimError("E939");
}

function takePrintFlags(operands: Operands): void {
  const [flags] = /^(?:[lp#][ \t]*)*/.exec(operands.argument)!;
  if (flags === "") return;
  operands.printFlags = { list: flags.includes("l"), number: flags.includes("#") };
  operands.argument = operands.argument.slice(flags.length);
}

export function takeOperands(parsed: ParsedCommand, argument: Bytes): Operands {
  const operands: Operands = { register: undefined, count: undefined, printFlags: undefined, argument };
  const command = parsed.command!;
  if (argument === "") return operands;
  if (accepts(command, "register")) takeRegister(parsed, operands);
  if (accepts(command, "count")) takeCount(parsed, operands);
  if (accepts(command, "printFlags")) takePrintFlags(operands);
  return operands;
}

function readFileOption(text: Bytes): FileOptions {
  const [name, value] = text.split(/=(.*)/s);
  if (value === undefined) {
    if (/^(no)?bin(ary)?$/.test(name)) return { binary: !name.startsWith("no") };
    if (name === "edit") return { edit: true };
  } else if (name === "ff" || name === "fileformat") {
    if (value === "unix" || value === "dos" || value === "mac") return { fileformat: value };
  } else if (name === "enc" || name === "encoding") {
    return { encoding: asciiLower(value) };
  } else if (name === "bad") {
    if (/^(keep|drop)$/i.test(value)) return { bad: asciiLower(value) };
    if (/^[\x01-\x7f]$/.test(value)) return { bad: value };
  }
  throw vimError("E474");
}

const NO_FILE_OPTIONS: FileOptions = {};

export function readFileOptions(texts: readonly Bytes[]): FileOptions {
  return texts.length === 0 ? NO_FILE_OPTIONS : Object.assign({}, ...texts.map(readFileOption));
}
