/** The parameters, flags and body of a `:function`. */
import { type VimError, vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { StatementSource } from "../run/statement.ts";
import type { DefaultValue, FunctionFlag, FunctionSource } from "../user_function.ts";
import { parseExpression } from "./expression.ts";
import { parameterError } from "./lambda.ts";
import { WORD } from "./names.ts";
import type { Scanner } from "./scanner.ts";

const MAX_NESTING = 50;
const FLAG = /range|dict|abort|closure/y;

const END = /^[ \t:]*endf(?:u(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?)?(?![a-zA-Z])!?[ \t]*/;
const START =
  /^[ \t:]*fu(?:n(?:c(?:t(?:i(?:on?)?)?)?)?)?(?![a-zA-Z])!?[ \t]*(?:[\w:#<>.]|\{[^}]*\}|\[[^\]]*\])*[ \t]*\(/;
const TEXT_COMMAND =
  /^[ \t:]*[\d.$%,;+\-]*(?:a(?:p(?:p(?:e(?:nd?)?)?)?)?|i(?:n(?:s(?:e(?:rt?)?)?)?)?|c(?:h(?:a(?:n(?:ge?)?)?)?)?)!?[ \t]*$/;
const FOREIGN_HEREDOC = /^[ \t:]*(?:py|pe|tc|lua|rub|mz)\w*[ \t]+<<[ \t]*(trim\b)?[ \t]*([^ \t]*)/;
const HEREDOC =
  /^[ \t:]*(?:let|cons?t?|var|final)[ \t]+(?:\[[^\]]*\]|[^ \t]+)(?:[ \t]+[\w<>]+)?[ \t]*=<<((?:[ \t]*(?:trim|eval)\b)*)[ \t]*([^ \t]+)/;

export function parseParameters(scanner: Scanner): Omit<FunctionSource, "lines"> {
  const parameters: Bytes[] = [];
  const defaults: DefaultValue[] = [];
  const flags = new Set<FunctionFlag>();
  let isVariadic = false;
  scanner.index++;
  scanner.skipBlanks();
  const list = scanner.rest;
  while (!scanner.error && !scanner.take(")")) {
    isVariadic = scanner.take("...");
    if (!isVariadic) parseParameter(scanner, parameters, defaults);
    const text = scanner.rest;
    scanner.skipBlanks();
    if (scanner.peek() === "," && text[0] !== ",") scanner.fail(vimError("E1068", ",", text));
    if ((isVariadic || !scanner.take(",")) && scanner.peek() !== ")") scanner.fail(vimError("E475", list));
    scanner.skipBlanks();
  }
  for (;;) {
    scanner.skipBlanks();
    const flag = scanner.takeMatch(FLAG);
    if (flag === "") return { parameters, defaults, isVariadic, flags };
    flags.add(flag as FunctionFlag);
  }
}

function parseParameter(scanner: Scanner, parameters: Bytes[], defaults: DefaultValue[]): void {
  const text = scanner.rest;
  const name = scanner.takeMatch(WORD);
  const error = parameterError(name, parameters, text);
  if (error) return void scanner.fail(error);
  parameters.push(name);
  if (scanner.takeMatch(/[ \t]*=[ \t]*/y) !== "") {
    const start = scanner.index;
    defaults.push({ expression: parseExpression(scanner), text: scanner.text.slice(start, scanner.index) });
  } else if (defaults.length > 0) {
    scanner.fail(vimError("E989"));
  }
}

/** The lines that may end the plain text that a line starts, in which `endfunction` means nothing. */
function textEndsOf(line: Bytes): Bytes[] | undefined {
  if (TEXT_COMMAND.test(line)) return ["."];
  const match = line.includes("<<") ? HEREDOC.exec(line) ?? FOREIGN_HEREDOC.exec(line) : undefined;
  if (!match) return undefined;
  const marker = match[2] || ".";
  return match[1]?.includes("trim") ? [marker, /^[ \t]*/.exec(line)![0] + marker] : [marker];
}

export interface Body {
  readonly lines: (Bytes | undefined)[];
  readonly error?: VimError;
  /** What stood after `:endfunction` and was no command. */
  readonly ignored?: Bytes;
}

/** Reads up to the matching `:endfunction`. */
export function readBody(source: StatementSource): Body {
  const lines: (Bytes | undefined)[] = [];
  let depth = 1;
  let textEnds: Bytes[] | undefined;
  for (;;) {
    const line = source.nextLine(textEnds !== undefined);
    if (line === undefined) {
      return { lines, error: textEnds ? vimError("E1145", textEnds[0]) : vimError("E126") };
    }
    const end = textEnds ? null : END.exec(line);
    if (end && --depth === 0) {
      const after = line.slice(end[0].length);
      if (after[0] === "|") source.putBack(after.slice(1));
      return { lines, ignored: /^[^|"]/.test(after) ? after : undefined };
    }
    while (lines.length < source.lines.firstLine - source.line - 1) lines.push(undefined);
    lines.push(line);
    if (!textEnds && START.test(line) && ++depth > MAX_NESTING) return { lines, error: vimError("E1058") };
    textEnds = textEnds ? (textEnds.includes(line) ? undefined : textEnds) : textEndsOf(line);
  }
}
