/** Calls in compiled code. */
import { trimBlanks } from "../../../text/ascii.ts";
import { VimError, vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { lengthOf } from "../../builtins/inspection.ts";
import { addItem } from "../../builtins/lists.ts";
import type { Callable } from "../../callable.ts";
import { callFuncref, resolveFunction } from "../../calls.ts";
import { isTruthy } from "../../convert.ts";
import { type BuiltinFunction, isBuiltinName } from "../../functions.ts";
import type { Interpreter } from "../../interpreter.ts";
import { checkArity } from "../../signature.ts";
import { parseExpressionText } from "../../syntax/expression.ts";
import { type Call, type Name, nameNode } from "../../syntax/tree.ts";
import { UserFunction } from "../../user_function.ts";
import { Funcref, NONE, type Value } from "../../value.ts";
import { findVariable } from "../../variables.ts";
import { checkArgumentCount, DefFunction, parameterType } from "../def_function.ts";
import { isBare } from "../run/evaluator.ts";
import { ScriptVariable } from "../scopes.ts";
import { VIM9 } from "../syntax/types.ts";
import { ANY, functionOf, type FunctionType, isDynamic } from "../type.ts";
import { builtinResult, checkBuiltinArguments } from "./builtin_types.ts";
import type { Compiler, Typed } from "./compiler.ts";
import { compileExpression, compileValue } from "./expression.ts";
import { checkScope, compileItem, importedItem, importOf } from "./variables.ts";

/** A call in two halves, because `:defer` evaluates the first at once and the second later. */
export interface PreparedCall extends Pick<Typed, "type" | "isDeclared"> {
  /** Code for the values that `perform` takes, in the order in which they are evaluated. */
  readonly operands: readonly string[];
  readonly perform: (...operands: never[]) => Value;
  readonly constant?: Typed["constant"];
}

/** The position of the argument that holds an expression which may use local variables. */
const EXPRESSION_ARGUMENTS: Readonly<Record<string, number>> = {
  search: 4,
  searchpos: 4,
  searchpair: 4,
  searchpairpos: 4,
  substitute: 2,
};

/** Vim has these only in some builds, so a function that guards its use of them must still compile. */
const OPTIONAL_BUILTIN =
  /^(?:(?:balloon|ch|cscope|job|popup|prompt|prop|remote|sign|sound|term|test)_|browse|libcall|server|spell|soundfold|\w+eval$|foreground|getfontname|getimstatus|getmouseshape|getwinpos|debugbreak|windowsversion)/;

const LONGEST_NAME = 200;

function array(values: readonly string[]): string {
  return `[${values.join(",")}]`;
}

function withBaseAt(position: number, base: Typed | undefined, args: readonly Typed[], name: Bytes): readonly Typed[] {
  if (!base) return args;
  if (position === 0) return [base, ...args];
  if (args.length < position - 1) throw vimError("E119", name);
  return args.toSpliced(position - 1, 0, base);
}

/** `has()` and `exists_compiled()` are answered now, so that a branch for another editor is not compiled. */
function foldedCall({ script }: Compiler, builtin: BuiltinFunction, args: readonly Typed[]): Value | undefined {
  const text = args.length === 1 ? args[0].constant?.value : undefined;
  if (builtin.name === "exists_compiled") {
    if (typeof text !== "string") throw vimError("E1232");
    return script.functions.builtin("exists")!.invoke([text]);
  }
  const isFixed = builtin.name === "has" && typeof text === "string" &&
    !/^(?:vim_starting|tty|gui_r|syntax_it)/.test(text);
  return isFixed || (builtin.name === "len" && typeof text === "string") ? builtin.invoke([text]) : undefined;
}

function embeddedExpression(name: string, args: readonly Typed[]): Bytes | undefined {
  const text = args[EXPRESSION_ARGUMENTS[name]]?.constant?.value;
  if (typeof text !== "string") return undefined;
  return trimBlanks(name !== "substitute" ? text : text.startsWith("\\=") ? text.slice(2) : "");
}

function prepareBuiltin(compiler: Compiler, builtin: BuiltinFunction, args: readonly Typed[]): PreparedCall {
  const { script, engine } = compiler;
  const { name } = builtin;
  if (name === "flatten") throw vimError("E1158");
  checkArity(builtin.record, args.length);
  const value = foldedCall(compiler, builtin, args);
  if (value !== undefined) return { ...compiler.constant(value), operands: [], perform: () => value };
  const codes = checkBuiltinArguments(compiler, builtin, args);
  const result = builtinResult(builtin, args);
  if (name === "len") return { ...result, operands: codes, perform: lengthOf };
  if (name === "empty") return { ...result, operands: codes, perform: (given: Value) => isTruthy(given) ? 0 : 1 };
  if (name === "add" && !isDynamic(args[0].type)) {
    return { ...result, operands: codes, perform: (target: Value, item: Value) => addItem(script, target, item) };
  }
  const text = embeddedExpression(name, args);
  if (!text) {
    return { ...result, operands: [array(codes)], perform: (values: Value[]) => builtin.invoke(values) };
  }
  return {
    ...result,
    operands: [array(codes), `()=>${compileValue(compiler, parseExpressionText(text, VIM9)).js}`],
    perform: (values: Value[], evaluate: () => Value) =>
      engine.offering({ text, evaluate }, () => builtin.invoke(values)),
  };
}

function checkedArguments(compiler: Compiler, type: FunctionType, args: readonly Typed[], name: Bytes): string {
  if (!type.parameters) return array(args.map(({ js }) => js));
  checkArgumentCount(type, args.length, name);
  return array(args.map((value, index) => {
    const isOmitted = value.constant?.value === NONE && index >= type.required;
    if (isOmitted) return value.js;
    return compiler.need({ ...value, isLiteral: false }, parameterType(type, index), { argument: index + 1 });
  }));
}

function compileCallee({ script }: Compiler, callee: DefFunction): void {
  try {
    if (callee.status === "fresh") callee.compile();
  } catch (error) {
    if (!(error instanceof VimError) || script.errors.unsettled) throw error;
  }
  if (callee.status === "failed") throw vimError("E1191", callee.name);
}

/** A function that is known now. If another has taken its name by then, that one is called, with all checks. */
function prepareKnown(compiler: Compiler, callee: Callable, args: readonly Typed[]): PreparedCall {
  const { script } = compiler;
  const { functions } = script;
  const byName = (values: Value[]) => {
    if (callee instanceof DefFunction && callee.deleted && !functions.get(callee.name)) {
      throw vimError("E933", callee.name);
    }
    return resolveFunction(script, callee.name).invoke(values);
  };
  if (callee instanceof UserFunction) {
    const { parameters, defaults, isVariadic } = callee.code.source;
    checkArgumentCount(
      functionOf(parameters.map(() => ANY), ANY, parameters.length - defaults.length, isVariadic),
      args.length,
      callee.name,
    );
  }
  if (!(callee instanceof DefFunction)) {
    return {
      type: ANY,
      operands: [array(args.map(({ js }) => js))],
      perform: byName,
    };
  }
  checkArgumentCount(callee.signature, args.length, callee.name);
  compileCallee(compiler, callee);
  let { version } = functions;
  const perform = (values: Value[]) => {
    if (functions.version !== version && functions.get(callee.name) !== callee) return byName(values);
    version = functions.version;
    return callee.run(values);
  };
  const { signature } = callee;
  const operands = [checkedArguments(compiler, signature, args, callee.name)];
  return { type: isDynamic(signature.result) ? ANY : signature.result, isDeclared: true, operands, perform };
}

function callValue(script: Interpreter, callee: Value, args: Value[]): Value {
  if (typeof callee === "string" && callee !== "") return resolveFunction(script, callee).invoke(args);
  if (!(callee instanceof Funcref)) throw vimError("E117", "[unknown]");
  return callFuncref(script, callee, args);
}

function prepareValue(compiler: Compiler, { js, type }: Typed, args: readonly Typed[], name: Bytes): PreparedCall {
  const { script } = compiler;
  if (!isDynamic(type) && type.kind !== "func") throw vimError("E1085", name);
  const result = type.kind === "func" && !isDynamic(type.result) ? type.result : ANY;
  const values = type.kind === "func" ? checkedArguments(compiler, type, args, name) : array(args.map(({ js }) => js));
  return {
    type: result,
    operands: [js, values],
    perform: (callee: Value, given: Value[]) => callValue(script, callee, given),
  };
}

/** A global or autoload function may be defined after this one is compiled. */
function prepareLate({ script }: Compiler, name: Name, args: readonly Typed[]): PreparedCall {
  const perform = (values: Value[]) => {
    const variable = script.functions.find(name.name) ? undefined : findVariable(script, name);
    if (variable instanceof Funcref) return callFuncref(script, variable, values);

    return resolveFunction(script, name.name).invoke(values);
  };
  return { type: ANY, operands: [array(args.map(({ js }) => js))], perform };
}

function prepareNamed(compiler: Compiler, name: Name, args: readonly Typed[]): PreparedCall {
  const { script, names } = compiler;
  if (name.name.length >= LONGEST_NAME) throw vimError("E1011", name.name);
  if (!isBare(name)) {
    checkScope(compiler, name);
    const known = "bwt".includes(name.scope ?? "g")
      ? undefined
      : script.functions.get(script.functions.fullName(name.name));
    return known ? prepareKnown(compiler, known, args) : prepareLate(compiler, name, args);
  }
  const local = compiler.local(name.name);
  if (local && !isBuiltinName(name.name)) return prepareValue(compiler, local, args, name.name);
  const callable = names.function(name.name);
  if (callable) return prepareKnown(compiler, callable, args);
  if (names.import(name.name)) throw vimError("E1236", name.name);
  const variable = isBuiltinName(name.name) ? undefined : names.variable(name.name);
  if (!variable && OPTIONAL_BUILTIN.test(name.name)) return prepareLate(compiler, name, args);
  if (!variable) throw vimError("E117", name.name);
  return prepareValue(compiler, compileItem(compiler, variable), args, name.name);
}

export function prepareCall(compiler: Compiler, node: Call): PreparedCall {
  const { callee, line } = node;
  const builtin = callee.kind === "name" && isBuiltinName(callee.name) &&
    compiler.script.functions.builtin(callee.name);
  // A builtin that takes anything also takes the 0 that stands for no value.
  const compileArgument = builtin ? compileExpression : compileValue;
  const base = node.base && compileArgument(compiler, node.base);
  const imported = callee.kind === "member" ? importOf(compiler, callee) : undefined;
  const item = imported && callee.kind === "member" ? importedItem(compiler, imported, callee.key) : undefined;
  const known = item instanceof ScriptVariable ? undefined : item;
  const prefix = item ? undefined : imported?.prefix;
  const value = callee.kind === "name" || known || prefix ? undefined : compileValue(compiler, callee);
  const given = node.args.map((argument) => compileArgument(compiler, argument));
  compiler.reach(line);
  if (builtin) {
    return prepareBuiltin(compiler, builtin, withBaseAt(builtin.record.methodBase ?? 1, base, given, builtin.name));
  }
  const args = base ? [base, ...given] : given;
  if (callee.kind === "name") return prepareNamed(compiler, callee, args);
  if (prefix && callee.kind === "member") return prepareLate(compiler, nameNode(prefix + callee.key), args);
  return known
    ? prepareKnown(compiler, known, args)
    : prepareValue(compiler, value!, args, (base ? "->" : "") + node.text);
}

export function compileCall(compiler: Compiler, node: Call): Typed {
  const { operands, perform, type, isDeclared, constant } = prepareCall(compiler, node);
  if (constant) return compiler.constant(constant.value);
  const line = node.endLine ?? node.line;
  const placed = operands.map((js, index) => index === operands.length - 1 ? compiler.atLine(line, js) : js);
  return { js: compiler.settled(compiler.call(perform, ...placed)), type, isDeclared };
}
