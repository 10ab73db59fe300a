/**
 * Reading the next statement. Vim9 script has no word for a call or an assignment, so what a line is depends on its
 * shape and on whether its first name is that of a variable; only then is it tried as an Ex command.
 */
import { VimError, vimError } from "../../../errors/error.ts";
import { isDigit, skipBlanks, trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { ScriptHost } from "../../host.ts";
import { atCommandEnd } from "../../syntax/expression.ts";
import { type Scanner, startsVim9Comment } from "../../syntax/scanner.ts";
import { parseTarget } from "../../syntax/targets.ts";
import type { Vim9Command, Vim9Host } from "../host.ts";
import { ASSIGNMENT_OPERATOR, parseLastExpression, readAssignment, readIncrement, readPattern } from "./assignment.ts";
import { checkCommandName, COMMAND_PARSERS } from "./commands.ts";
import type { Cursor } from "./cursor.ts";
import type { EditorCommand, Form, Statement } from "./statement.ts";

/** Undefined in code that is only read past, whose declarations were not seen: there any name may be assigned to. */
export type VariableTest = ((name: Bytes) => boolean) | undefined;

const LEADING_NAME =
  /(?:<[sS][iI][dD]>|(?:<[sS][nN][rR]>|\x80\xfdR)\d*)?(?:[gbwtsvla]:(?=[\w[]|[ \t]*->)|[a-zA-Z_])[\w#]*|&(?:[lg]:)?(?:t_..|\w+)|\$\w+|@[^]/y;
const TAKES_BLOCK = /^(?:command|autocmd)$/;
const EXPORTABLE = /^(?:var|final|const|def|function)$/;
const FLOW_COMMANDS = /^(?:if|else|elseif|endif|for|endfor|continue|break|while|endwhile|try|catch|finally|endtry)$/;

/** Tries something on a scanner, and leaves that where it was. */
function looksLike(scanner: Scanner, test: () => boolean): boolean {
  const { place } = scanner;
  try {
    return test() && !scanner.error;
  } catch (error) {
    if (error instanceof VimError) return false;
    throw error;
  } finally {
    scanner.backtrack(place);
  }
}

function isAssigned(scanner: Scanner): boolean {
  return scanner.takeMatch(ASSIGNMENT_OPERATOR) !== "";
}

function continuesWith(scanner: Scanner, link: RegExp): boolean {
  scanner.skipSpace();
  return scanner.takeMatch(link) !== "";
}

/** For a line that starts with a name, an option, a register or an environment variable. */
function classifyNamed(scanner: Scanner, isVariable: VariableTest): "assign" | "evaluate" | undefined {
  const { place } = scanner;
  const name = scanner.takeMatch(LEADING_NAME);
  if (name === "") return undefined;
  const isKnown = /^[&$@]|^.:|^\w\w+#\w/.test(name) || isVariable?.(name) === true;
  const isCall = scanner.peek() === "(" && !/^[sg]$/.test(name);
  const hasPath = /^(?:\[|\.[a-zA-Z_])/.test(scanner.rest);
  const isLinked = looksLike(scanner, () => continuesWith(scanner, isKnown ? /->|\.\w/y : /->/y));
  const isAlone = isKnown && !/^&[lg]?:?.?$|^\w+#/.test(name) && looksLike(scanner, () => atCommandEnd(scanner));
  const isTyped = /^.:/.test(name) && scanner.peek() === ":";
  scanner.moveTo(place);
  if (isTyped) return "assign";
  if (
    (isKnown || hasPath || !isVariable) &&
    looksLike(scanner, () => parseTarget(scanner) !== undefined && isAssigned(scanner))
  ) {
    return "assign";
  }
  return isCall || hasPath || isLinked || isAlone || /^[^gs]:/.test(name) ? "evaluate" : undefined;
}

function classify(scanner: Scanner, isVariable: VariableTest): "assign" | "evaluate" | undefined {
  const first = scanner.peek();
  if (first === "[") {
    return looksLike(scanner, () => readPattern(scanner) && isAssigned(scanner)) ? "assign" : "evaluate";
  }
  if (/^@[^ ] +\.*=[^=]/.test(scanner.rest)) return "assign";
  if (scanner.rest === "$" || first === "(" || first === "{" || first === '"' || /^\$["']/.test(scanner.rest)) {
    return "evaluate";
  }
  if (first === "'") return /^'(?:[^']|'')*'(?:$|[ \t[]|->)/.test(scanner.rest) ? "evaluate" : undefined;
  if (isDigit(first) || first === "-") {
    const isLinked = () => scanner.takeMatch(/-?\d[\w.']*/y) !== "" && continuesWith(scanner, /->/y);
    return looksLike(scanner, isLinked) ? "evaluate" : undefined;
  }
  return classifyNamed(scanner, isVariable);
}

export class StatementReader {
  constructor(readonly host: ScriptHost, readonly vim9Host: Vim9Host, readonly cursor: Cursor) {}

  /** Undefined at the end of the lines. A syntax error gives an "invalid" statement. */
  next(isVariable: VariableTest): Statement | undefined {
    const { cursor } = this;
    const text = cursor.take();
    if (text === undefined) return undefined;
    const { line } = cursor;
    const outer = this.vim9Host.parseCommand(text);
    const isExported = outer.typedName === "export" && /^export(?:[ \t]+[^=]|$)/.test(text.slice(outer.start));
    // The command keeps its indent, which a heredoc's end marker may have too.
    const command = isExported
      ? this.vim9Host.parseCommand(text.slice(0, outer.start) + text.slice(outer.argumentStart))
      : outer;
    const scanner = cursor.scanner(command.text, command.start);
    let form: Form;
    try {
      if (isExported && !EXPORTABLE.test(command.name)) throw vimError("E1043");
      if (isExported && command.argumentStart === command.text.length) throw vimError("E1044");
      form = this.#read(command, scanner, isVariable);
      if (isExported && form.kind === "list") throw vimError("E1044");
      cursor.finish(scanner);
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      form = { kind: "invalid", error };
      scanner.errorPlace ??= scanner.place;
      cursor.line = Math.max(cursor.line, scanner.line);
      cursor.firstLineOf(scanner.rest);
    }
    const { errorPlace, error: syntaxError } = scanner;
    return {
      ...form,
      command,
      label: labelOf(form, command),
      line,
      written: text,
      isExported,
      errorPlace,
      syntaxError,
    };
  }

  #read(command: Vim9Command, scanner: Scanner, isVariable: VariableTest): Form {
    if (command.isLegacy) return this.#legacy(command, scanner);
    const { text, start } = command;
    if (text.startsWith("#{", start) && !startsVim9Comment(text, start)) throw vimError("E1170");
    if (/^[{}]#/.test(scanner.rest) || (command.hasColon && scanner.startsWith("# "))) {
      throw vimError("E488", scanner.rest.slice(1));
    }
    if ("|\n#".includes(scanner.peek() ?? "|")) {
      if (command.hasModifiers) throw vimError(/^[ \t:]*vim9/.test(text) ? "E1164" : "E1082");
      return { kind: "empty" };
    }
    if (scanner.takeMatch(/\{(?=[ \t]*$|[ \t]*[|\n]|[ \t]+#)/y) !== "") return { kind: "{" };
    if (scanner.take("}")) return { kind: "}" };
    if (/^(?:\+\+|--)/.test(scanner.rest) && !command.hasColon) return readIncrement(scanner);
    const shape = command.hasColon && (command.hasRange || command.name === "substitute")
      ? undefined
      : classify(scanner, isVariable);
    if (shape === "assign") return readAssignment(scanner, this.cursor);
    if (shape === "evaluate") return { kind: "evaluate", text: scanner.rest, expression: parseLastExpression(scanner) };
    return this.#command(command, scanner);
  }

  #command(command: Vim9Command, scanner: Scanner): Form {
    const { cursor, host } = this;
    if (command.hasRange && !command.hasColon) throw vimError("E1050", scanner.rest);
    if (command.isKnown || command.typedName === "o") checkCommandName(command);
    const parser = command.isKnown ? COMMAND_PARSERS[command.name] : undefined;
    if (parser) {
      if (command.hasRange && command.name !== "call" && command.name !== "echowindow") throw vimError("E481");
      if (command.bang && !/^(?:def|function|delfunction|unlet|lockvar|unlockvar)$/.test(command.name)) {
        throw vimError("E477");
      }
      scanner.index = command.argumentStart;
      return parser({ host, command, scanner, cursor });
    }
    const operand = this.#operand(command, scanner);
    if (operand) return { kind: "command", block: [], operand };
    scanner.index = scanner.text.length;
    cursor.rest = command.next();
    return {
      kind: "command",
      block: TAKES_BLOCK.test(command.name) && cursor.rest === undefined ? this.#block(command) : [],
    };
  }

  #operand({ name, text, argumentStart }: Vim9Command, scanner: Scanner): EditorCommand["operand"] {
    const isPut = name === "put" && text[argumentStart] === "=";
    const start = skipBlanks(text, argumentStart + Number(isPut));
    if (start === text.length || !(isPut || /^[cl](?:add|get)?expr$/.test(name))) return undefined;
    scanner.index = start;
    const expression = parseLastExpression(scanner);
    const source = trimBlanks(text.slice(start).replace(/["|#\n].*/s, "")) || "''";
    return { expression, text: source, command: this.vim9Host.parseCommand(text.slice(0, start) + source) };
  }

  /** The lines after a `{` that ends `:command` or `:autocmd`. */
  #block({ text }: Vim9Command): Bytes[] {
    const lines: Bytes[] = [];
    if (!/[ \t]\{[ \t]*(?:#.*)?$/.test(text) || text.includes("\n")) return lines;
    for (let line = this.cursor.takeLine(); line !== undefined; line = this.cursor.takeLine()) {
      lines.push(line);
      if (/^[ \t]*\}/.test(line)) break;
    }
    return lines;
  }

  #legacy(command: Vim9Command, scanner: Scanner): Form {
    if (command.name === "" && !command.hasRange) throw vimError("E1234");
    if (FLOW_COMMANDS.test(command.name)) throw vimError("E1189", scanner.rest);
    scanner.index = scanner.text.length;
    const rest = this.cursor.rest = command.next();
    return { kind: "legacy", text: rest === undefined ? command.text : command.text.slice(0, -rest.length - 1) };
  }
}

function labelOf({ kind }: Form, { name, isKnown, isUserDefined }: Vim9Command): string {
  if (kind === "assign") return "var";
  if (kind === "evaluate" && name !== "call") return "eval";
  return isKnown && !isUserDefined ? name : "";
}
