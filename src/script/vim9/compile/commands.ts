/** The statements of compiled code that do not affect which one comes next. */
import { vimError } from "../../../errors/error.ts";
import { isUpper, trimBlanks } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { runJoined } from "../../commands/echo.ts";
import { lockPlace } from "../../commands/unlet.ts";
import { UNWIND } from "../../exceptions.ts";
import { setLock } from "../../locks.ts";
import { placeAtIndex } from "../../places.ts";
import { atCommandEnd, parseExpression, parseExpressionText } from "../../syntax/expression.ts";
import { Scanner } from "../../syntax/scanner.ts";
import { parseTarget, type Target } from "../../syntax/targets.ts";
import type { Call, Expression } from "../../syntax/tree.ts";
import { toText } from "../../convert.ts";
import { FunctionCode, UserFunction } from "../../user_function.ts";
import { Funcref, List, type Value } from "../../value.ts";
import type { Body } from "../def_function.ts";
import type { Vim9Command } from "../host.ts";
import { echoValue, runEditorCommand, runLocking } from "../run/commands.ts";
import { checkReplaceable } from "../run/definitions.ts";
import { isBare } from "../run/evaluator.ts";
import { checkNotReserved } from "../scopes.ts";
import type { Def, EditorCommand, LegacyFunction, Locking, Row, Statement } from "../syntax/statement.ts";
import { VIM9 } from "../syntax/types.ts";
import { ANY_FUNCTION, isContainer, isDynamic, STRING } from "../type.ts";
import { compileStore, indexCode } from "./assignment.ts";
import { prepareCall } from "./calls.ts";
import type { Compiler } from "./compiler.ts";
import { compileExpression, compileValue } from "./expression.ts";
import { compileNested, nestedFunction } from "./function.ts";
import { removeItem, removeSlice } from "./item_stores.ts";

import { importOf } from "./variables.ts";

export function compileRow(compiler: Compiler, { command, expressions, line }: Statement<Row>): string {
  const { script } = compiler;
  const { name } = command;
  const values = expressions.map((node) => {
    const { js, type } = compileExpression(compiler, node);
    if (type.kind === "void") throw vimError("E1186", command.text.slice(command.argumentStart));
    return js;
  });
  const run = (given: Value[]) => {
    if (name === "echo" || name === "echon") {
      return given.forEach((value, index) => echoValue(script, name, value, index));
    }
    runJoined(script, command, given);
    if (name === "echoerr" && script.host.errorSilence === 0) script.errors.failed = true;
  };
  return `${compiler.settled(compiler.call(run, compiler.atLine(line, `[${values.join(",")}]`)))};`;
}

export function compileDefer(compiler: Compiler, call: Call): string {
  const { script } = compiler;
  const { operands, perform } = prepareCall(compiler, call);
  const defer = (...values: Value[]) => {
    if (values[0] instanceof Funcref && values[0].self) throw vimError("E1300");
    script.defer(() => perform(...values as never[]));
  };
  return `${compiler.call(defer, ...operands)};`;
}

/** Gives the name without its `g:`. */
function checkNestedName(compiler: Compiler, { name, command }: Statement<Def | LegacyFunction>): Bytes {
  const { names } = compiler;
  const bare = name.replace(/^g:/, "");
  if (command.bang) throw vimError("E1117");
  if (name.includes(".")) throw vimError("E1182", name);
  if (bare[1] === ":") throw vimError("E1075", name);
  if (!isUpper(bare[0])) throw vimError("E1267", name);
  if (names.import(name)) throw vimError("E1236", name);
  if (compiler.isVariable(name) || names.function(name)) throw vimError("E1073", name);
  return bare;
}

/** It is named like a nested `:def`, but cannot see the variables around it. */
export function compileLegacyFunction(
  compiler: Compiler,
  statement: Statement<LegacyFunction>,
  declared: string[],
): string {
  const { engine, script, target: { context } } = compiler;
  const bare = checkNestedName(compiler, statement);
  const code = new FunctionCode(statement.source);
  const origin = { ...context, line: context.line + statement.line, vim9: false };
  const create = (name: Bytes) => new UserFunction(script, name, code, origin, undefined, script.file?.timesSourced);
  if (bare !== statement.name) {
    const define = () => {
      checkReplaceable(engine, bare, false);
      script.functions.define(create(bare));
    };
    return `${compiler.call(define)};`;
  }
  const { js } = compiler.declare(bare, ANY_FUNCTION, "final");
  declared.push(js);
  return `${js}=${compiler.code.constant(Funcref.to(script.functions.anonymous("lambda", create)))};`;
}

/** A nested `:def` is a constant that holds a closure; with `g:` it defines a global function each time it runs. */
export function compileDef(compiler: Compiler, statement: Statement<Def>, declared: string[]): string {
  const { engine, script } = compiler;
  const { name, definition } = statement;
  const bare = checkNestedName(compiler, statement);
  const nested = nestedFunction(compiler, definition);
  if (bare !== name) {
    const define = (body: Body) => {
      checkReplaceable(engine, bare, false);
      script.functions.define(nested.closedOver(body, bare));
    };
    return `${compiler.call(define, compileNested(compiler, nested))};`;
  }
  const local = compiler.declare(name, nested.signature, "final");
  const js = compiler.call((body: Body) => Funcref.to(nested.closedOver(body)), compileNested(compiler, nested));
  Object.assign(local, { type: nested.signature });
  declared.push(local.js);
  return `${local.js}=${js};`;
}

function rootOf(node: Expression): Expression {
  return node.kind === "member" || node.kind === "index" || node.kind === "slice" ? rootOf(node.base) : node;
}

function compileUnletItem(compiler: Compiler, node: Expression & { kind: "member" | "index" | "slice" }): string {
  const base = compileValue(compiler, node.base);
  if (!isDynamic(base.type) && !isContainer(base.type) && base.type.kind !== "blob") throw vimError("E1141");
  if (node.kind !== "slice") {
    const index = node.kind === "index" ? compileValue(compiler, node.index) : compiler.constant(node.key);
    return compiler.call(removeItem, base.js, indexCode(compiler, base, index));
  }
  if (base.type.kind === "dict") throw vimError("E1166");
  const [first, last] = [node.first, node.last].map((end) =>
    end && indexCode(compiler, base, compileValue(compiler, end))
  );
  return compiler.call(removeSlice, base.js, first ?? "0", last ?? "undefined");
}

function compileLocalLock(compiler: Compiler, { kind, depth }: Locking, { node, text }: Target): string {
  const { script } = compiler;
  const locks = kind === "lockvar";
  if (node.kind === "name" && compiler.local(node.name)!.keyword !== "argument") throw vimError("E1178");
  if (node.kind !== "index" && node.kind !== "member") {
    return compiler.call((value: Value) => setLock(value, depth, locks), compileValue(compiler, node).js);
  }
  const base = compileValue(compiler, node.base);
  const index = node.kind === "index" ? compileValue(compiler, node.index) : compiler.constant(node.key);
  const lock = (container: Value, key: Value) => lockPlace(script, placeAtIndex(container, key), text, depth, locks);
  return compiler.call(lock, base.js, index.js);
}

export function compileLocking(compiler: Compiler, statement: Statement<Locking>): string {
  const { engine } = compiler;
  return statement.targets.map((target) => {
    const { node, text } = target;
    const root = rootOf(node);
    if (statement.kind === "unlet") {
      if (root.kind === "name") checkNotReserved(root.name);
      if (node.kind === "member" && importOf(compiler, node)) throw vimError("E1260", text);
      if (node.kind === "member" || node.kind === "index" || node.kind === "slice") {
        return compileUnletItem(compiler, node);
      }
      if (node.kind === "name" && (isBare(node) || (node.scope === "s" && compiler.names.file?.vim9))) {
        throw vimError("E1081", text);
      }
    } else if (root.kind === "name" && compiler.local(root.name)) {
      return compileLocalLock(compiler, statement, target);
    }
    return compiler.call(() => runLocking(engine, statement, target, statement.command.bang));
  }).map((js) => `${js};`).join("");
}

/** The expression of `:s/pattern/\=expression/`. Such a command takes flags, but no count. */
function replacementExpression({ script }: Compiler, { name, text, argumentStart }: Vim9Command): Bytes | undefined {
  const argument = text.slice(argumentStart);
  if (!/^s(?:ubstitute|magic|nomagic)$/.test(name) || !/^[^\w \t|"]/.test(argument)) return undefined;
  const end = script.host.skipPattern(argument, 1, argument[0]);
  if (!argument.startsWith("\\=", end + 1)) return undefined;
  const replacement = argument.slice(end + 3);
  let length = 0;
  while (length < replacement.length && replacement[length] !== argument[0]) {
    length += replacement[length] === "\\" ? 2 : 1;
  }
  const count = /^[a-zA-Z&#]*(\d.*)/.exec(replacement.slice(length + 1));
  if (count) throw vimError("E488", count[1]);
  return replacement.slice(0, length);
}

/** Whether a command takes file names, or runs another that does. */
function reachesFiles(compiler: Compiler, { name, text, argumentStart, takesFiles }: Vim9Command): boolean {
  const isGlobal = name === "global" || name === "vglobal";
  if (!isGlobal && !/^folddo|do$/.test(name)) return takesFiles;
  const start = isGlobal
    ? compiler.script.host.skipPattern(text, argumentStart + 1, text[argumentStart]) + 1
    : argumentStart;
  return reachesFiles(compiler, compiler.engine.host.parseCommand(text.slice(start)));
}

/** The items of a List become separate arguments. */
function fileArguments(value: Value): Bytes {
  if (!(value instanceof List)) return toText(value);
  return value.items.map((item) => toText(item).replace(/[ \t\\%#|"*?[{`$!<']/g, "\\$&")).join(" ");
}

/** `` `=expression` `` in a file argument is replaced by its value before the command is read. */
function compileBackticks(compiler: Compiler, text: Bytes): string {
  const parts: string[] = [];
  let copied = 0;
  for (let start; (start = text.indexOf("`=", copied)) >= 0;) {
    const scanner = new Scanner(text, start + 2, VIM9);
    const value = compiler.call(fileArguments, compileValue(compiler, parseExpression(scanner)).js);
    scanner.skipBlanks();
    if (!scanner.take("`")) throw vimError("E1083");
    parts.push(compiler.code.constant(text.slice(copied, start)), value);
    copied = scanner.index;
  }
  return [...parts, compiler.code.constant(text.slice(copied))].join("+");
}

function compileRedirection(compiler: Compiler, argument: Bytes): string | undefined {
  const { engine, redirection } = compiler;
  const sign = /^=>>?[ \t]*/.exec(argument)?.[0];
  if (redirection && !/^END\b/i.test(argument)) throw vimError("E1092");
  compiler.redirection = false;
  if (sign === undefined) return undefined;
  const scanner = new Scanner(argument, sign.length, VIM9);
  const target = parseTarget(scanner);
  if (!target || !atCommandEnd(scanner)) throw vimError("E475", argument);
  const store = compileStore(compiler, target, { js: "text", type: STRING }, sign.startsWith("=>>") ? ".." : undefined);
  compiler.redirection = true;
  return `${compiler.call((receive: (text: Bytes) => void) => engine.host.redirect(receive), `(text)=>{${store}}`)};`;
}

export function compileCommand(compiler: Compiler, { command, block, operand }: Statement<EditorCommand>): string {
  const { engine, script: { errors } } = compiler;
  const { name, text, argumentStart } = command;
  if (command.isAmbiguous) throw vimError("E464");
  if (name === "vim9script") throw vimError("E1038");
  if (command.isKnown && command.hasRange && !command.takesRange) throw vimError("E481");
  if (!command.isKnown && (name !== "" || !command.hasRange)) throw vimError("E476", text.slice(command.start));
  const redirection = name === "redir" ? compileRedirection(compiler, text.slice(argumentStart)) : undefined;
  if (redirection !== undefined) return redirection;
  const run = (parsed: Vim9Command) => {
    try {
      runEditorCommand(engine, parsed, block);
    } catch (error) {
      errors.absorb(error);
    }
    if (!errors.unsettled) return;
    errors.claim(parsed.isUserDefined ? "" : name);
    throw UNWIND;
  };
  if (text.includes("`=") && reachesFiles(compiler, command)) {
    return `${
      compiler.call((built: Bytes) => run(engine.host.parseCommand(built)), compileBackticks(compiler, text))
    };`;
  }
  const source = operand?.text ?? replacementExpression(compiler, command);
  if (!source) return `${compiler.call(() => run(command))};`;
  const { js } = compileValue(compiler, operand?.expression ?? parseExpressionText(source, VIM9));
  const offer = (evaluate: () => Value) =>
    engine.offering({ text: trimBlanks(source), evaluate }, () => run(operand?.command ?? command));
  return `${compiler.call(offer, `()=>${js}`)};`;
}
