/** The statements that do not affect which one comes next. Compiled code calls some of these too. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { runJoined } from "../../commands/echo.ts";
import { lockPlace, removePlace } from "../../commands/unlet.ts";
import { UNWIND } from "../../exceptions.ts";
import { displayOf } from "../../format.ts";
import type { ReadLine } from "../../host.ts";
import type { Interpreter } from "../../interpreter.ts";
import { setDictItemLock, setLock } from "../../locks.ts";
import { concatenable } from "../../operators.ts";
import type { Target } from "../../syntax/targets.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Value } from "../../value.ts";
import type { Engine } from "../engine.ts";
import type { Vim9Command } from "../host.ts";
import { ScriptVariable } from "../scopes.ts";
import type { FunctionCommand, Locking, Row, Statement } from "../syntax/statement.ts";
import { placeIn, runAssignment, runDeclaration } from "./assign.ts";
import { defineFunction } from "./definitions.ts";
import { isBare } from "./evaluator.ts";
import { runImport } from "./modules.ts";

export function echoValue({ host }: Interpreter, name: string, value: Value, index: number): void {
  const text = displayOf(value, true);
  host.echo(name === "echo" && index > 0 ? ` ${text}` : text, name === "echo" && index === 0);
}

export function throwValue({ errors }: Interpreter, value: Value): never {
  const text = concatenable(value, true);
  if (text === "") throw vimError("E1129");
  if (/^Vim(?:$|[:(])/.test(text)) throw vimError("E608");
  errors.raise("user", text);
  throw UNWIND;
}

export function runLegacy(script: Interpreter, text: Bytes): void {
  script.withContext({ ...script.origin, vim9: false }, () => script.execute(text));
}

/** `block` is what it gets when it reads on; without one it reads from `readLine`. */
export function runEditorCommand(
  engine: Engine,
  parsed: Vim9Command,
  block: readonly Bytes[],
  readLine?: ReadLine,
): void {
  const command = parsed.isUserDefined || !parsed.isKnown ? engine.host.parseCommand(parsed.text) : parsed;
  let next = 0;
  command.run(block.length > 0 || !readLine ? () => block[next++] : readLine);
}

/** Legacy script lists and deletes the functions of both dialects, once it has their full names. */
export function runOnFunction({ script, names }: Engine, { kind, name, command }: Statement<FunctionCommand>): void {
  const [head, member] = name.split(".");
  const imported = member === undefined ? undefined : names.import(head);
  const item = imported ? names.exported(imported, member) : names.function(name);
  const verb = kind === "list" ? "function" : `delfunction${command.bang ? "!" : ""}`;
  runLegacy(script, `${verb} ${item?.name ?? name}`);
}

/** Tells the debugger and the profiler of a statement that is about to run. */
export function announce({ observers }: Interpreter, { written, command: { name } }: Statement): void {
  for (const observer of observers) observer.beforeCommand?.(written, { skipped: false, startsLine: true, name });
}

/** An expression that only names something does nothing, and so is taken for a mistake. */
export function checkHasEffect({ kind }: Expression, text: Bytes): void {
  const isString = kind === "literal" && /^['"]/.test(text);
  if (isString || kind === "name" || kind === "option" || kind === "register" || kind === "environment") {
    throw vimError("E1207", text);
  }
}

function lockVariable(variable: ScriptVariable, depth: number, locked: boolean): void {
  if (variable.keyword !== "var" && !locked) throw vimError("E46", variable.name);
  setDictItemLock(variable.holder, variable.key, locked);
  setLock(variable.value, depth, locked);
}

export function runLocking(engine: Engine, { kind, depth }: Locking, target: Target, bang: boolean): void {
  const { script, evaluator, names } = engine;
  const { node, text } = target;
  if (node.kind === "environment") {
    if (kind !== "unlet") throw vimError("E940", text);
    return script.host.setEnvironment(node.name, undefined);
  }
  const imported = node.kind === "member" ? evaluator.importedItem(node) : undefined;
  if (imported && kind === "unlet") throw vimError("E1260", text);
  if (node.kind === "name") evaluator.checkScope(node);
  if (node.kind === "name" && isBare(node) && (names.file?.vim9 || kind === "unlet")) {
    if (kind === "unlet") throw vimError("E1081", text);
    const variable = names.variable(node.name);
    if (!variable) throw vimError("E1246", text);
    return lockVariable(variable, depth, kind === "lockvar");
  }
  if (imported instanceof ScriptVariable) return lockVariable(imported, depth, kind === "lockvar");
  if (kind === "unlet") removePlace(script, placeIn(engine, target), text, bang);
  else lockPlace(script, placeIn(engine, target), text, depth, kind === "lockvar");
}

function runRow({ script, evaluator }: Engine, { command, expressions }: Statement<Row>, readLine: ReadLine): void {
  const { name } = command;
  if (name !== "echo" && name !== "echon") {
    return runJoined(script, command, expressions.map((node) => evaluator.evaluate(node)), readLine);
  }
  expressions.forEach((node, index) => {
    const value = evaluator.perform(node);
    if (evaluator.gaveNothing(node)) throw vimError("E1186", command.text.slice(command.argumentStart));
    echoValue(script, name, value, index);
  });
}

export function runPlain(engine: Engine, statement: Statement, readLine: ReadLine): void {
  const { script, evaluator } = engine;
  switch (statement.kind) {
    case "declare":
      return runDeclaration(engine, statement);
    case "assign":
      return runAssignment(engine, statement);
    case "evaluate":
      evaluator.perform(statement.expression);
      return checkHasEffect(statement.expression, statement.text);
    case "row":
      return runRow(engine, statement, readLine);
    case "throw":
      return throwValue(script, evaluator.evaluate(statement.expression));
    case "def":
    case "function":
      return defineFunction(engine, statement);
    case "command": {
      const { command, block, operand } = statement;
      if (!operand) return runEditorCommand(engine, command, block, readLine);
      const value = evaluator.evaluate(operand.expression);
      return engine.offering({ text: operand.text, evaluate: () => value }, () => operand.command.run(readLine));
    }
    case "legacy":
      return runLegacy(script, statement.text);
    case "list":
    case "delete":
      return runOnFunction(engine, statement);
    case "import":
      return runImport(engine, statement);
    case "unlet":
    case "lockvar":
    case "unlockvar":
      return statement.targets.forEach((target) => runLocking(engine, statement, target, statement.command.bang));
    case "defer":
      throw vimError("E193", "defer");
    case "return":
      throw vimError("E133");
    case "invalid": {
      // The bang is refused before the body is read.
      const { bang, name, text, argumentStart } = statement.command;
      const forcesLocal = bang && /^(?:def|function)$/.test(name) && !text.startsWith("g:", argumentStart);
      throw forcesLocal && script.file?.vim9 ? vimError("E477") : statement.error;
    }
  }
}
