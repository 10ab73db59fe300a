/** `:function` and `:delfunction`: defining, listing and deleting functions. */
import { errorText, type VimError, vimError } from "../../errors/error.ts";
import { isDigit } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { assignPlace } from "../assign.ts";
import type { Callable } from "../callable.ts";
import { framesUpTo } from "../frames.ts";
import { isBuiltinName, scriptPrefixLength } from "../functions.ts";
import type { Interpreter } from "../interpreter.ts";
import { type Place, placeOf } from "../places.ts";
import { action, failure, type Statement, type StatementSource } from "../run/statement.ts";
import { parseParameters, readBody } from "../syntax/definition.ts";
import { atCommandEnd } from "../syntax/expression.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { parsePath, type Target } from "../syntax/targets.ts";
import { nameNode } from "../syntax/tree.ts";
import { FunctionCode, UserFunction } from "../user_function.ts";
import { Dict, Funcref } from "../value.ts";
import { findVariable } from "../variables.ts";

function parseFunctionName(scanner: Scanner): Target | undefined {
  const text = scanner.rest;
  const lambda = scanner.takeMatch(/<lambda>\d+/y);
  const node = lambda !== "" ? nameNode(lambda) : isDigit(scanner.peek()) ? undefined : parsePath(scanner);
  return node && { node, text };
}

/** The Funcref that a place holds, if it holds one. */
function funcrefAt(script: Interpreter, place: Place): Funcref | undefined {
  if (place.kind === "variable") {
    const value = findVariable(script, place.name);
    return value instanceof Funcref ? value : undefined;
  }
  const value = place.kind === "entry"
    ? place.dict.get(place.key)
    : place.kind === "items"
    ? place.container.items[place.first]
    : 0;
  if (value !== undefined && !(value instanceof Funcref)) throw vimError("E718");
  return value;
}

function nameError(name: Bytes, text: Bytes): VimError | undefined {
  const prefix = scriptPrefixLength(name);
  const bare = prefix > 0 ? name.slice(prefix) : name.replace(/^g:/, "");
  if (bare === "") return vimError("E129");
  if (prefix === 0 && isBuiltinName(bare)) return vimError("E128", text);
  return bare.includes(":") ? vimError("E884", text) : undefined;
}

function checkedName(script: Interpreter, name: Bytes, text: Bytes): Bytes {
  const error = nameError(name, text);
  if (error) throw error;
  return script.functions.fullName(name);
}

function existingFunction(script: Interpreter, place: Place, text: Bytes): Callable | undefined {
  const funcref = funcrefAt(script, place);
  if (funcref) return funcref.target ?? script.functions.find(funcref.name);
  if (place.kind !== "variable") throw vimError("E718");
  checkedName(script, place.name.name, text);
  return script.functions.find(place.name.name);
}

function isRunning(script: Interpreter, callable: Callable): boolean {
  return framesUpTo(script.frame).some((frame) => frame.callable === callable);
}

function listHeader(script: Interpreter, callable: Callable, indent: Bytes): void {
  script.host.listLine(indent + callable.header(), indent === "" ? callable.name : undefined);
  const origin = script.host.options.verbose > 0 ? script.describeOrigin(callable.context) : undefined;
  if (origin !== undefined) {
    script.host.listLine(`\tLast set from ${origin}`, indent === "" ? callable.name : undefined);
  }
}

function listFunction(script: Interpreter, callable: Callable): void {
  listHeader(script, callable, "   ");
  callable.lines.forEach((line, index) => {
    if (line !== undefined) script.host.listLine(String(index + 1).padEnd(3) + line);
  });
  script.host.listLine(callable instanceof UserFunction ? "   endfunction" : "   enddef");
}

function listFunctions(script: Interpreter, pattern?: Bytes): void {
  const { version } = script.functions;
  for (const callable of script.functions.all()) {
    if (script.functions.version !== version) throw vimError("E454");
    if (pattern === undefined || script.host.matches(callable.name, pattern, script.host.options.ignorecase)) {
      listHeader(script, callable, "");
    }
  }
}

function checkReplaceable(script: Interpreter, name: Bytes, force: boolean): void {
  const variable = name.startsWith("<SNR>") ? `s:${name.replace(/^<SNR>\d+_/, "")}` : name;
  if (findVariable(script, nameNode(variable)) instanceof Funcref) throw vimError("E707", name);
  const old = script.functions.get(name);
  const isReload = old instanceof UserFunction && old.context.scriptId === script.origin.scriptId &&
    old.generation !== (script.file?.timesSourced ?? 0);
  if (old && !force && !isReload) throw vimError("E122", name);
  if (old && isRunning(script, old)) throw vimError("E127", name);
  const file = `/${name.slice(0, name.lastIndexOf("#")).replaceAll("#", "/")}.vim`;
  if (!old && name.includes("#") && !script.file?.path.endsWith(file)) throw vimError("E746", name);
}

function define(script: Interpreter, target: Target, code: FunctionCode, force: boolean): void {
  const place = placeOf(script.evaluator, target);
  const isClosure = code.source.flags.has("closure");
  if (isClosure && !script.locals) throw vimError("E932", place.kind === "variable" ? place.name.name : "");
  const context = { ...script.context, vim9: false };
  const create = (name: Bytes) =>
    new UserFunction(script, name, code, context, isClosure ? script.locals : undefined, script.file?.timesSourced);
  if (place.kind === "variable") {
    const name = checkedName(script, place.name.name, target.text);
    if (!/^(?:<SNR>\d+_[\w#]+|[a-zA-Z_][\w#]*)$/.test(name)) throw vimError("E475", target.text);
    checkReplaceable(script, name, force);
    return script.functions.define(create(name));
  }
  if (place.kind === "entry" && place.dict.scope === "g") throw vimError("E862");
  if (funcrefAt(script, place) && !force) throw vimError("E717");
  const callable = script.functions.anonymous("numbered", create);
  assignPlace(script, place, new Funcref(callable.name, [], undefined, callable, false), undefined, target.text);
}

/** Spares the user typing the body of a function that cannot be defined. */
function refusalBeforeTyping(script: Interpreter, { node }: Target, force: boolean): VimError | undefined {
  if (force || script.execution?.isSkipping) return undefined;
  if (node.kind === "name") {
    return script.functions.find(node.name) ? vimError("E122", node.name) : undefined;
  }
  const dict = node.kind === "member" && node.base.kind === "name" ? findVariable(script, node.base) : undefined;
  return node.kind === "member" && dict instanceof Dict && dict.get(node.key) instanceof Funcref
    ? vimError("E717")
    : undefined;
}

function parseDefinition(source: StatementSource, target: Target): Statement {
  const { script, scanner, command } = source;
  const badName = target.node.kind === "name" ? nameError(target.node.name, target.text) : undefined;
  if (badName) return failure(badName);
  const header = parseParameters(scanner);
  if (scanner.error) return failure(scanner.error);
  const trailing = '"\n'.includes(scanner.peek() ?? '"') ? undefined : vimError("E488", scanner.rest);
  const refusal = source.lines.program.isTyped ? refusalBeforeTyping(script, target, command.bang) : undefined;
  if (refusal) return failure(refusal);
  const { lines, error = trailing, ignored } = readBody(source);
  if (error) return failure(trailing ?? error);
  const isEntry = target.node.kind === "member" || target.node.kind === "index";
  const code = new FunctionCode({
    ...header,
    lines,
    flags: isEntry ? new Set([...header.flags, "dict"]) : header.flags,
  });
  return action(() => {
    if (ignored !== undefined && script.host.options.verbose > 0) {
      script.host.echoMessage(`W22: Text found after :endfunction: ${ignored}`);
    }
    define(script, target, code, command.bang);
  });
}

export function parseFunction(source: StatementSource): Statement {
  const { script, scanner } = source;
  if (atCommandEnd(scanner)) return action(() => listFunctions(script));
  if (scanner.take("/")) {
    const end = script.host.skipPattern(scanner.text, scanner.index, "/");
    const pattern = scanner.text.slice(scanner.index, end);
    scanner.index = end + 1;
    return action(() => listFunctions(script, pattern));
  }
  const target = parseFunctionName(scanner);
  if (!target || scanner.error) return failure(scanner.error ?? vimError("E129"));
  scanner.skipBlanks();
  if (scanner.peek() === "(") return parseDefinition(source, target);
  if (scanner.rest.includes("(")) return failure(vimError("E124", target.text));
  if (!atCommandEnd(scanner)) return failure(vimError("E488", scanner.rest));
  return action(() => {
    const callable = existingFunction(script, placeOf(script.evaluator, target), target.text);
    if (!callable) throw vimError("E123", target.text);
    listFunction(script, callable);
  });
}

export function parseDef({ script, scanner, lines }: StatementSource): Statement {
  const define = script.vim9.readDefinition(scanner.text, lines);
  scanner.index = scanner.text.length;
  return action(define);
}

export function parseDeleteFunction({ script, scanner, command }: StatementSource): Statement {
  const target = parseFunctionName(scanner);
  if (!target || scanner.error) return failure(scanner.error ?? vimError("E129"));
  if (!atCommandEnd(scanner)) return failure(vimError("E488", scanner.rest));
  return action(() => {
    if (script.sandbox > 0) throw vimError("E48");
    const place = placeOf(script.evaluator, target);
    if (place.kind === "variable" && isDigit(place.name.key[0])) throw vimError("E475", target.text);
    const callable = existingFunction(script, place, target.text);
    if (!callable || callable.deleted) {
      return command.bang ? undefined : script.host.reportError(errorText("E117", target.text));
    }
    if (isRunning(script, callable)) throw vimError("E131", target.text);
    if (callable.name.startsWith("<SNR>") && script.files[callable.context.scriptId - 1]?.vim9) {
      throw vimError("E1084", target.text);
    }
    if (place.kind === "entry") place.dict.delete(place.key);
    else script.functions.remove(callable);
  });
}
