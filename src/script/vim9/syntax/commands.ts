/** The statements that start with the name of a command. */
import { vimError } from "../../../errors/error.ts";
import { isBlank, trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { ScriptHost } from "../../host.ts";
import { atCommandEnd, parseExpression } from "../../syntax/expression.ts";
import { WORD } from "../../syntax/names.ts";
import { type Scanner } from "../../syntax/scanner.ts";
import { parseTarget, type Target } from "../../syntax/targets.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Vim9Command } from "../host.ts";
import { parseLastExpression, readDeclaration, readFor } from "./assignment.ts";
import type { Cursor } from "./cursor.ts";
import { FUNCTION_NAME, readDef, readLegacyFunction } from "./definition.ts";
import type { Form, Keyword, Locking } from "./statement.ts";

/** The scanner starts at the argument, and is left where the command ends. */
export interface CommandSource {
  readonly host: ScriptHost;
  readonly command: Vim9Command;
  readonly scanner: Scanner;
  readonly cursor: Cursor;
}

type CommandParser = (source: CommandSource) => Form;

function expectEnd(scanner: Scanner): void {
  if (!atCommandEnd(scanner)) throw vimError("E488", scanner.rest);
}

function keyword({ command, scanner }: CommandSource): Form {
  expectEnd(scanner);
  return { kind: command.name as "else" };
}

/** The expression must start on the command's own line. */
function argument({ command, scanner }: CommandSource): Expression {
  if (!atCommandEnd(scanner)) return parseLastExpression(scanner);
  return scanner.fail(command.name === "throw" ? vimError("E471") : vimError("E15", scanner.rest));
}

function withExpression(source: CommandSource): Form {
  return { kind: source.command.name as "if", expression: argument(source) };
}

function declaration({ command, scanner, cursor }: CommandSource): Form {
  return readDeclaration(scanner, cursor, command.name as Keyword);
}

function row({ scanner }: CommandSource): Form {
  const expressions: Expression[] = [];
  while (!atCommandEnd(scanner)) expressions.push(parseExpression(scanner));
  return { kind: "row", expressions };
}

function catchClause({ host, scanner }: CommandSource): Form {
  if (atCommandEnd(scanner)) return { kind: "catch", pattern: undefined };
  const { text, index } = scanner;
  const end = host.skipPattern(text, index + 1, text[index]);
  if (text[end] !== text[index]) throw vimError("E1067", text.slice(index));
  scanner.index = end + 1;
  expectEnd(scanner);
  return { kind: "catch", pattern: text.slice(index + 1, end) };
}

function call(source: CommandSource): Form {
  const { command, scanner } = source;
  const text = scanner.rest;
  if (atCommandEnd(scanner)) throw vimError("E471");
  if (/^[\w:#.]+[ \t]+\(/.test(text)) throw vimError("E1068", "(", text);
  const expression = parseLastExpression(scanner);
  if (expression.kind === "name" || expression.kind === "member") throw vimError("E107", text);
  if (expression.kind === "literal") throw vimError("E129");
  if (command.name !== "defer") return { kind: "evaluate", expression, text };
  if (expression.kind === "invalid") throw expression.error;
  if (expression.kind !== "call") throw vimError("E129");
  return { kind: "defer", call: expression };
}

function locking({ command, scanner }: CommandSource): Form {
  const kind = command.name as Locking["kind"];
  const depth = command.bang ? -1 : Number((kind !== "unlet" && scanner.takeMatch(/\d+/y)) || 2);
  const targets: Target[] = [];
  if (atCommandEnd(scanner)) throw vimError("E471");
  while (!atCommandEnd(scanner)) {
    const start = scanner.index;
    const target = "&@".includes(scanner.peek()!) ? undefined : parseTarget(scanner);
    if (scanner.error) throw scanner.error;
    if (target && scanner.peek() === ".") throw vimError("E713");
    if (!target || !(scanner.isWhiteAt(0) || scanner.peek() === "|")) throw vimError("E488", scanner.rest);
    targets.push({ node: target.node, text: scanner.text.slice(start, scanner.index) });
  }
  return { kind, targets, depth };
}

function importing({ scanner }: CommandSource): Form {
  const isAutoload = scanner.takeMatch(/autoload[ \t]+/y) !== "";
  const path = parseExpression(scanner);
  let alias: Bytes | undefined;
  const { place } = scanner;
  scanner.skipSpace();
  if (scanner.takeMatch(/as(?![^ \t])/y) === "") scanner.moveTo(place);
  else {
    scanner.skipSpace();
    const text = scanner.rest;
    alias = scanner.takeMatch(WORD);
    if (!/^[a-zA-Z_]/.test(alias) || !scanner.isWhiteAt(0)) throw vimError("E1047", text);
  }
  const checked = atCommandEnd(scanner) ? path : scanner.fail(vimError("E488", scanner.rest), path);
  return { kind: "import", isAutoload, path: checked, alias };
}

/** Without a parenthesis it lists functions, which legacy script does for both dialects. */
function definition({ command, scanner, cursor }: CommandSource): Form {
  const start = scanner.index;
  const name = atCommandEnd(scanner) ? "" : scanner.takeMatch(FUNCTION_NAME);
  if (/^[ \t]*\(/.test(scanner.rest)) {
    return (command.name === "def" ? readDef : readLegacyFunction)(scanner, cursor, name);
  }
  if (name.endsWith(":")) throw name === "g:" ? vimError("E129") : vimError(name === "s:" ? "E1268" : "E884", name);
  scanner.takeMatch(name === "" ? /\/(?:[^\/\\]|\\.)*\/?/y : /[^|\n#]*/y);
  if (name === "" && scanner.index === start && !atCommandEnd(scanner)) throw vimError("E129");
  return { kind: "list", name: trimBlanks(scanner.text.slice(start, scanner.index)) };
}

function deletion({ scanner }: CommandSource): Form {
  const name = scanner.takeMatch(/[^ \t|\n]+/y);
  expectEnd(scanner);
  return { kind: "delete", name };
}

function refusal(code: "E1126" | "E193"): CommandParser {
  return ({ command }) => {
    throw vimError(code, ...code === "E193" ? [command.name] : []);
  };
}

export const COMMAND_PARSERS: Readonly<Record<string, CommandParser | undefined>> = {
  if: withExpression,
  elseif: withExpression,
  while: withExpression,
  throw: withExpression,
  for: ({ scanner }) => readFor(scanner),
  else: keyword,
  endif: keyword,
  endwhile: keyword,
  endfor: keyword,
  break: keyword,
  continue: keyword,
  try: keyword,
  finally: keyword,
  endtry: keyword,
  finish: keyword,
  catch: catchClause,
  return: (source) => ({ kind: "return", expression: atCommandEnd(source.scanner) ? undefined : argument(source) }),
  var: declaration,
  final: declaration,
  const: declaration,
  let: refusal("E1126"),
  unlet: locking,
  lockvar: locking,
  unlockvar: locking,
  call,
  defer: call,
  eval: (source) => ({ kind: "evaluate", text: source.scanner.rest, expression: argument(source) }),
  echo: row,
  echon: row,
  echomsg: row,
  echoerr: row,
  echowindow: row,
  echoconsole: row,
  execute: row,
  import: importing,
  def: definition,
  function: definition,
  delfunction: deletion,
  enddef: refusal("E193"),
  endfunction: refusal("E193"),
};

/** These cannot be abbreviated. */
const WHOLE_NAMES =
  /^(?:break|catch|const|continue|else|elseif|end(?:def|for|if|try|while)|export|finally|finish|import|return|throw|var|while)$/;
/** Too easily mistaken for a variable's name. */
const UNSUPPORTED = /^(?:append|change|insert|k|t|xit|o|open)$/;
/** Their argument may touch their name. */
const TOUCHING = /^(?:substitute|smagic|snomagic|global|vglobal|z|wincmd|\W+)$/;

export function isSpelledForVim9(name: string, typedName: Bytes): boolean {
  return !UNSUPPORTED.test(name) && (typedName === name || !WHOLE_NAMES.test(name));
}

export function checkCommandName({ name, typedName, text, start, bang, argumentStart, hasRange }: Vim9Command): void {
  const written = text.slice(start);
  if (WHOLE_NAMES.test(name) && typedName !== name) throw vimError("E1065", written);
  if (/^(?:append|change|insert)$/.test(name) && argumentStart < text.length) {
    throw vimError("E488", text.slice(argumentStart));
  }
  if (name === "mode" || name === "Print") throw vimError("E492", written);
  if (UNSUPPORTED.test(name)) throw vimError("E1100", written.slice(written.indexOf(typedName)));
  const isSeparated = bang || isBlank(text[argumentStart - 1]) || "|\n".includes(text[argumentStart] ?? "|");
  if (!isSeparated && !TOUCHING.test(name) && !(hasRange && name === "")) {
    throw vimError("E1144", typedName, text.slice(argumentStart - typedName.length));
  }
  if (/^(?:substitute|global)$/.test(name) && typedName.length === 1 && ":-.".includes(text[argumentStart] ?? "/")) {
    throw vimError("E1241", text.slice(argumentStart));
  }
  const hasPattern = /^(?:substitute|global)$/.test(name) && /^[^\w \t|&]/.test(text.slice(argumentStart));
  if (hasPattern && isBlank(text[argumentStart - 1]) && !/^#(?: |$)/.test(text.slice(argumentStart))) {
    throw vimError("E1242", written);
  }
}
