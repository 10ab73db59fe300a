/** From the text of a type annotation to a type. */
import { vimError } from "../../../errors/error.ts";
import { isBlank } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { WORD } from "../../syntax/names.ts";
import { Scanner } from "../../syntax/scanner.ts";
import { ANY, ANY_FUNCTION, functionOf, listOf, SCALAR_TYPES, type Type, VOID_TYPE } from "../type.ts";

export const VIM9 = { vim9: true, version: 4 } as const;

const MOST_PARAMETERS = 20;

function readMember(scanner: Scanner, kind: "list" | "dict"): Type {
  if (scanner.peek() !== "<") {
    throw /^[ \t]+</.test(scanner.rest) ? vimError("E1068", "<", scanner.rest) : vimError("E1008", kind);
  }
  const text = scanner.rest;
  scanner.index++;
  scanner.skipBlanks();
  const member = readType(scanner);
  scanner.skipBlanks();
  if (!scanner.take(">")) throw vimError("E1009", text);
  return { kind, member };
}

function takeSeparator(scanner: Scanner, separator: string): boolean {
  const text = scanner.rest;
  if (separator === "," && /^[ \t]+,/.test(text)) throw vimError("E1068", ",", text);
  if (!scanner.take(separator)) return false;
  if (!isBlank(scanner.peek())) throw vimError("E1069", separator, text);
  scanner.skipBlanks();
  return true;
}

function readFunctionType(scanner: Scanner): Type {
  if (!scanner.take("(")) return takeSeparator(scanner, ":") ? functionOf(undefined, readType(scanner)) : ANY_FUNCTION;
  const parameters: Type[] = [];
  let required: number | undefined;
  let variadic = false;
  while (!variadic && scanner.peek() !== ")" && scanner.peek() !== undefined) {
    if (parameters.length === MOST_PARAMETERS) throw vimError("E1005");
    variadic = scanner.take("...");
    if (variadic || scanner.take("?")) required ??= parameters.length;
    else if (required !== undefined) throw vimError("E1007");
    const text = scanner.rest;
    const type = readType(scanner);
    parameters.push(variadic && type === ANY ? listOf(ANY) : type);
    if (variadic && parameters.at(-1)!.kind !== "list") throw vimError("E1180", text);
    if (!variadic) takeSeparator(scanner, ",");
  }
  scanner.skipBlanks();
  if (!scanner.take(")")) throw vimError("E110");
  return functionOf(parameters, takeSeparator(scanner, ":") ? readType(scanner) : VOID_TYPE, required, variadic);
}

/** Throws on a bad type. */
export function readType(scanner: Scanner): Type {
  const text = scanner.rest;
  const name = scanner.takeMatch(WORD);
  if (name === "list" || name === "dict") return readMember(scanner, name === "list" ? "list" : "dict");
  const type = name === "func" ? readFunctionType(scanner) : SCALAR_TYPES.get(name);
  if (!type) throw vimError("E1010", text);
  return type;
}

export function parseType(text: Bytes): Type {
  return readType(new Scanner(text, 0, VIM9));
}
