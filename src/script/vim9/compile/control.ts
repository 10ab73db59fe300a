/** Blocks, loops and `:try` in compiled code. A branch that a constant condition rules out is only read past. */
import { vimError } from "../../../errors/error.ts";
import { characters } from "../../../text/utf8.ts";
import { rangeLength } from "../../builtins/lists.ts";
import { toNumber } from "../../convert.ts";
import { UNWIND } from "../../exceptions.ts";
import type { Expression } from "../../syntax/tree.ts";
import { Blob, kindOf, List, type Value } from "../../value.ts";
import { checkHasEffect, runLegacy, runOnFunction, throwValue } from "../run/commands.ts";
import { isBare } from "../run/evaluator.ts";
import { BLOCK_ENDS, type BlockKind, endsClause, type ForLoop, MISPLACED, MISSING_END } from "../syntax/statement.ts";
import { skipClause, type Statement, type TypedTarget } from "../syntax/statement.ts";
import { TryState } from "../try_state.ts";
import { ANY, BIT, declarable, isDynamic, NUMBER, VOID_TYPE } from "../type.ts";
import type { Where } from "../type_check.ts";
import { compileAssignment, compileBinding, compileDeclaration, compileParts, compileStore } from "./assignment.ts";
import {
  compileCommand,
  compileDef,
  compileDefer,
  compileLegacyFunction,
  compileLocking,
  compileRow,
} from "./commands.ts";
import type { Compiler, Typed } from "./compiler.ts";
import { compileExpression, compileValue } from "./expression.ts";
import { observation } from "./observation.ts";
import { asString } from "./operators.ts";
import { memberType } from "./subscripts.ts";

/** How control leaves some code: by a `:return` on every path, by a `:throw` on some and returns on the rest, or not. */
type Exit = "return" | "throw" | undefined;

interface Compiled {
  readonly js: string;
  readonly exit?: Exit;
}

/** A clause, and the statement that ends it; undefined at the end of the function. */
interface Clause extends Compiled {
  readonly end: Statement | undefined;
}

const DEEPEST_LOOPS = 10;

function begin(compiler: Compiler, statement: Statement): string {
  const { line } = compiler.statement = statement;
  compiler.statementLine = line;
  compiler.reach(line);
  return `f.line=${line};`;
}

/** Runs code under a statement's modifiers. With `:silent!` an error only ends that code. */
function modified(compiler: Compiler, { command }: Statement, js: string): string {
  if (!command.hasModifiers && compiler.variant !== "forgiving") return js;
  const { script } = compiler;
  const run = (action: () => void) =>
    command.withModifiers(() => {
      script.modifiedCalls++;
      try {
        action();
      } catch (error) {
        script.errors.absorb(error);
      } finally {
        script.modifiedCalls--;
      }
    });
  return `${compiler.settled(compiler.call(run, `()=>{${js}}`))};`;
}

/** Like {@link modified}, for an expression. After a silenced error its value is `fallback`. */
function modifiedValue(compiler: Compiler, statement: Statement, js: string, fallback: string): string {
  if (!statement.command.hasModifiers && compiler.variant !== "forgiving") return js;
  const value = compiler.temporary();
  return `(${value}=${fallback},${modified(compiler, statement, `${value}=${js};`).slice(0, -1)},${value})`;
}

function compileClause(compiler: Compiler, prologue: () => string = () => ""): Clause {
  return compiler.inBlock(() => {
    let js = prologue();
    let exit: Exit = undefined;
    for (;;) {
      const statement = compiler.reader.next(compiler.isVariable);
      if (!statement || endsClause(statement.kind)) return { js, exit, end: statement };
      if (statement.kind === "empty") continue;
      js += begin(compiler, statement);
      if (statement.kind !== "while") js += `${observation(compiler, statement)};`;
      // Vim's debugger stops at an editor command once in the compiled code, and again as the command runs.
      if (statement.kind === "command") js += `${observation(compiler, statement)};`;
      if (exit === "return") throw vimError("E1095");
      const compiled = compileStatement(compiler, statement);
      js += compiled.js;
      exit = compiled.exit;
    }
  });
}

function expectEnd(compiler: Compiler, kind: BlockKind, end: Statement | undefined): void {
  compiler.reach(end?.line ?? compiler.reader.cursor.line);
  if (!end) throw vimError(MISSING_END[kind]);
  if (end.command.hasModifiers) throw vimError("E1176");
  if (end.kind === BLOCK_ENDS[kind]) return;
  const isOfTry = end.kind === "catch" || end.kind === "finally";
  throw vimError(
    end.kind === "endtry" ? MISSING_END[kind] : isOfTry || end.kind !== "}" ? MISPLACED[end.kind as "else"] : "E1025",
  );
}

function skip(compiler: Compiler): Clause {
  const next = () => {
    const statement = compiler.statement = compiler.reader.next(undefined);
    return (statement?.kind === "row" || statement?.kind === "declare") && statement.syntaxError
      ? compiler.refuse(statement.syntaxError)
      : statement;
  };
  return { js: "", exit: "return", end: skipClause(next) };
}

function weakest(exits: readonly Exit[]): Exit {
  return exits.includes(undefined) ? undefined : exits.includes("throw") ? "throw" : "return";
}

function compileIf(compiler: Compiler, first: Statement): Compiled {
  const exits: Exit[] = [];
  let js = "";
  let isDecided = false;
  let isFolded = false;
  for (let head = first;;) {
    begin(compiler, head);
    if (head.kind === "else" && head.command.hasModifiers) throw vimError("E1176");
    const node = head.kind === "if" || head.kind === "elseif" ? head.expression : undefined;
    const test: Typed = isDecided || !node
      ? compiler.constant(!isDecided)
      : compiler.condition(compileValue(compiler, node));
    const seen = head === first ? "0" : observation(compiler, head);
    const clause = test.constant?.value === false ? skip(compiler) : compileClause(compiler);
    js += `if(${seen},f.line=${head.line},${modifiedValue(compiler, head, test.js, "false")}){${clause.js}}else `;
    isDecided ||= test.constant?.value === true;
    isFolded ||= node !== undefined && test.constant !== undefined;
    exits.push(clause.exit);
    const { end } = clause;
    if (end?.kind !== "elseif" && end?.kind !== "else") {
      expectEnd(compiler, "if", end);
      // What follows a branch that a constant chose is not unreachable for every editor.
      const exit = head.kind === "else" ? weakest([...exits, isFolded ? "throw" : "return"]) : undefined;
      return { js: `${js};${observation(compiler, end!)};`, exit };
    }
    compiler.reach(end.line);
    if (head.kind === "else") throw vimError(end.kind === "else" ? "E583" : "E584");
    head = end;
  }
}

function compileLoopBody(compiler: Compiler, kind: "while" | "for", prologue?: () => string): string {
  if (++compiler.loops > DEEPEST_LOOPS) throw vimError("E1306");
  const { js, end } = compileClause(compiler, prologue);
  compiler.loops--;
  expectEnd(compiler, kind, end);
  const script = compiler.code.constant(compiler.script);
  return `{if(--${script}.fuel<=0)${script}.refuel();${js}${observation(compiler, end!)}}`;
}

function compileWhile(compiler: Compiler, statement: Statement & { expression: Expression }): string {
  const test = compiler.condition(compileValue(compiler, statement.expression));
  const js = modifiedValue(compiler, statement, test.js, "false");
  return `while(${observation(compiler, statement, true)},f.line=${statement.line},${js})${
    compileLoopBody(compiler, "while")
  }`;
}

/** A List is walked by index while it changes; the others are walked as they were at the start. */
function loopList(value: Value): List {
  if (value instanceof List) return value;
  if (typeof value === "string") return new List(characters(value));
  if (value instanceof Blob) return new List([...value.bytes]);
  throw vimError("E1177", kindOf(value));
}

interface LoopHead {
  readonly start: string;
  readonly test: string;
  readonly step: string;
}

/** The head of a JavaScript loop, and the item of each turn. A loop over `range()` does not build the list. */
function compileLoopHead(compiler: Compiler, statement: Statement<ForLoop>): { head: LoopHead; item: Typed } {
  const { expression: node } = statement;
  const [source, index] = [compiler.freshName(), compiler.freshName()];
  const value = compileValue(compiler, node);
  const isRange = node.kind === "call" && !node.base && node.callee.kind === "name" && node.callee.name === "range";
  if (isRange && !statement.command.hasModifiers) {
    const bounds = node.args.map((bound) => compiler.need(compileValue(compiler, bound), NUMBER));
    const [next, step] = [compiler.freshName(), compiler.freshName()];
    const start = `let {first:${next},count:${source},stride:${step}}=${compiler.call(rangeBounds, ...bounds)}`;
    const head = { start, test: `${source}-->0`, step: `${next}+=${step}` };
    return { head, item: { js: next, type: NUMBER } };
  }
  if (!isDynamic(value.type) && !["list", "string", "blob"].includes(value.type.kind)) {
    throw vimError("E1177", value.type.kind);
  }
  const list = compiler.call(loopList, modifiedValue(compiler, statement, value.js, '""'));
  const head = {
    start: `let ${source}=${list},${index}=0`,
    test: `${index}<${source}.items.length`,
    step: `${index}++`,
  };
  return { head, item: { js: `${source}.items[${index}]`, type: memberType(value.type) } };
}

function rangeBounds(...bounds: Value[]): { first: number; count: number; stride: number } {
  const [first, last, stride = 1] = (bounds.length === 1 ? [0, toNumber(bounds[0]) - 1] : bounds).map((bound) =>
    toNumber(bound)
  );
  return { first, count: rangeLength(first, last, stride), stride };
}

/** The loop's own variables are shared by all turns, so closures see their last values. */
function compileFor(compiler: Compiler, statement: Statement<ForLoop>): string {
  const { head, item } = compileLoopHead(compiler, statement);
  const declared: string[] = [];
  const bind = (target: TypedTarget, part: Typed, where: Where) => {
    const { node } = target;
    if (node.kind === "name" && node.scope === "s") throw vimError("E1254");
    if (node.kind === "index" || node.kind === "member") throw vimError("E461", target.text.replace(/ .*/s, ""));
    if (node.kind !== "name" || !isBare(node)) return compileStore(compiler, target, part, undefined, where);
    return node.name === "_" ? "" : compileBinding(compiler, target, part, { keyword: "final", where, declared });
  };
  let seen = "";
  const body = compileLoopBody(compiler, "for", () => {
    compiler.reach(statement.line);
    const binding = compileParts(compiler, statement.pattern, item, bind, unpackTurn);
    seen = observation(compiler, statement, true);
    return `f.line=${statement.line};${binding}`;
  });
  return `{${lets(declared)}for(${head.start};${seen},${head.test};${head.step})${body}}`;
}

function unpackTurn(value: Value, count: number, hasRest: boolean): Value[] {
  if (!(value instanceof List)) throw vimError("E1140");
  if (value.items.length < count) throw vimError("E711");
  if (value.items.length > count && !hasRest) throw vimError("E710");
  return value.items;
}

function lets(names: readonly string[]): string {
  return names.map((name) => `let ${name}=0;`).join("");
}

function compileTry(compiler: Compiler, statement: Statement): Compiled {
  const { code, script } = compiler;
  if (statement.command.hasModifiers) throw vimError("E1176");
  const state = compiler.freshName();
  const unwind = `throw ${code.constant(UNWIND)};`;
  const body = compileClause(compiler);
  let last = body;
  let handlers = "";
  let catchesAll = false;
  while (last.end?.kind === "catch") {
    const { pattern, command } = last.end;
    begin(compiler, last.end);
    if (command.hasModifiers) throw vimError("E1176");
    if (catchesAll) throw vimError("E1033");
    catchesAll = pattern === undefined;
    const seen = observation(compiler, last.end);
    const clause = compileClause(compiler);
    handlers += `if(${seen},${state}.catches(${code.constant(pattern)})){${clause.js}}else `;
    last = { ...clause, exit: weakest([last.exit, clause.exit]) };
  }
  if (last !== body && !catchesAll) last = { ...last, exit: undefined };
  if (last === body && last.end?.kind === "endtry") throw (begin(compiler, last.end), vimError("E1032"));
  let js =
    `try{try{${body.js}}catch(e){${state}.absorb(e);${handlers}${unwind}}}catch(e){${state}.absorb(e);${unwind}}`;
  if (last.end?.kind === "finally") {
    if (last.end.command.hasModifiers) throw (begin(compiler, last.end), vimError("E1176"));
    const seen = observation(compiler, last.end);
    const clause = compileClause(compiler);
    js += `finally{if(!${state}.isAbandoned){${state}.hold();${seen};{${clause.js}}${state}.release();}}`;
    last = { ...clause, exit: clause.exit ?? last.exit };
    if (last.end?.kind === "finally") throw (begin(compiler, last.end), vimError("E607"));
  }
  expectEnd(compiler, "try", last.end);
  const open = compiler.call(() => new TryState(script));
  return {
    js: `{const ${state}=${open};try{${js}}finally{${state}.close();}${observation(compiler, last.end!)};}`,
    exit: last.end?.kind === "endtry" && catchesAll ? last.exit : last.exit && "throw",
  };
}

export function compileReturn(compiler: Compiler, node: Expression | undefined, statement?: Statement): string {
  const isInferred = compiler.target.definition.result === undefined;
  const expected = compiler.result;
  if (!node) {
    if (expected && expected.kind !== "void") throw vimError("E1003");
    compiler.result = VOID_TYPE;
    return "return 0;";
  }
  if (expected?.kind === "void" && !isInferred) throw vimError("E1096");
  const value = compileExpression(compiler, node);
  // A lambda's first `:return` gives it its type.
  const decides = isInferred && (expected === undefined || expected.kind === "void");
  if (decides) compiler.result = value.type === BIT ? NUMBER : value.type;
  const js = decides ? value.js : compiler.need(value, declarable(expected!));
  return `return ${statement ? modifiedValue(compiler, statement, js, "0") : js};`;
}

/** A statement that control can only pass through. */
function compilePlain(compiler: Compiler, statement: Statement, declared: string[]): string {
  switch (statement.kind) {
    case "declare":
      return compileDeclaration(compiler, statement, declared);
    case "assign":
      return compileAssignment(compiler, statement);
    case "evaluate": {
      const { js } = compileExpression(compiler, statement.expression);
      checkHasEffect(statement.expression, statement.text);
      return `${js};`;
    }
    case "row":
      return compileRow(compiler, statement);
    case "defer":
      return compileDefer(compiler, statement.call);
    case "def":
      return compileDef(compiler, statement, declared);
    case "function":
      return compileLegacyFunction(compiler, statement, declared);
    case "unlet":
    case "lockvar":
    case "unlockvar":
      return compileLocking(compiler, statement);
    case "list":
    case "delete":
      return `${compiler.settled(compiler.call(() => runOnFunction(compiler.engine, statement)))};`;
    case "import":
      throw vimError("E1094");
    case "invalid":
      return compiler.refuse(statement.error);
    default:
      throw vimError("E476", statement.command.text.slice(statement.command.start));
  }
}

function compileLegacy(compiler: Compiler, { command }: Statement, text: string): Compiled {
  const { script } = compiler;
  if (command.name !== "return") return { js: `${compiler.settled(compiler.call(() => runLegacy(script, text)))};` };
  const source = text.slice(command.argumentStart) || "0";
  const evaluate = () => script.withContext({ ...script.origin, vim9: false }, () => script.evaluate(source));
  const value = { js: compiler.settled(compiler.call(evaluate)), type: ANY };
  return { js: `return ${compiler.need(value, compiler.result ??= ANY)};`, exit: "return" };
}

function compileStatement(compiler: Compiler, statement: Statement): Compiled {
  const { script } = compiler;
  if (statement.isExported) throw vimError("E1042");
  switch (statement.kind) {
    case "if":
      return compileIf(compiler, statement);
    case "while":
      return { js: compileWhile(compiler, statement) };
    case "for":
      return { js: compileFor(compiler, statement) };
    case "try":
      return compileTry(compiler, statement);
    case "{": {
      const { js, exit, end } = compileClause(compiler);
      expectEnd(compiler, "{", end);
      return { js: `{${js}}`, exit };
    }
    case "break":
    case "continue":
      if (compiler.loops === 0) throw vimError(statement.kind === "break" ? "E587" : "E586");
      return { js: `${statement.kind};` };
    case "return":
      return { js: compileReturn(compiler, statement.expression, statement), exit: "return" };
    case "throw": {
      const text = asString(compiler, compileValue(compiler, statement.expression));
      const raise = (value: Value) => {
        // Under `:silent!` and outside any `:try` it only ends the function.
        if (script.host.errorSilence > 0) throw UNWIND;
        throwValue(script, value);
      };
      return {
        js: modified(compiler, statement, `${compiler.call(raise, text)};`),
        exit: "throw",
      };
    }
    case "command":
      return { js: compileCommand(compiler, statement) };
    case "legacy":
      return compileLegacy(compiler, statement, statement.text);
    default: {
      const declared: string[] = [];
      const js = compilePlain(compiler, statement, declared);
      return { js: lets(declared) + modified(compiler, statement, js) };
    }
  }
}

export function compileBody(compiler: Compiler): string {
  const { js, exit, end } = compileClause(compiler);
  compiler.reach(end?.line ?? Math.max(compiler.reader.cursor.line, 1));
  if (end) throw vimError(end.kind === "}" ? "E1025" : MISPLACED[end.kind as "else"]);
  if (compiler.redirection) throw vimError("E1185");
  if (!exit && compiler.result && compiler.result.kind !== "void") throw vimError("E1027");
  return js;
}
