/**
 * Legacy expressions as JavaScript. In the generated code `f` is the function's activation, `s` its slots, `a` its
 * arguments, and `pending` the innermost call whose arguments are being evaluated. Whatever has no form of its own here
 * is left to the tree walker, which sees the same variables.
 */
import { toBoolean } from "../convert.ts";
import { BuiltinFunction, type Callee, isBuiltinName } from "../functions.ts";
import { indexValue, sliceValue } from "../indexing.ts";
import type { Interpreter } from "../interpreter.ts";
import { applyUnary, checkLeftOperand } from "../operators.ts";
import type { Binary, Call, Compare, Expression, Member, Name } from "../syntax/tree.ts";
import type { FunctionCode } from "../user_function.ts";
import { Dict, Float, Funcref, List } from "../value.ts";
import { findVariable } from "../variables.ts";
import { UNPREFIXED } from "../vim_variables.ts";
import { Code } from "./code.ts";
import { binaryCode, comparisonCode } from "./operators.ts";

/** Where names without a scope live: in a function's slots, in `g:`, or wherever the code happens to run. */
export type Surroundings = FunctionCode | "global" | "unknown";

/** Remembers which function a name means, until functions are defined or deleted. */
class CallSite {
  version = -1;
  scriptId = 0;
  callee: Callee | undefined = undefined;

  constructor(readonly script: Interpreter, readonly name: string, readonly isMethod: boolean) {}

  /** Undefined if the call must go the general way. */
  refresh(): Callee | undefined {
    const { functions, origin } = this.script;
    const callee = isBuiltinName(this.name) ? functions.builtin(this.name) : functions.find(this.name);
    const takesBaseLater = this.isMethod && callee instanceof BuiltinFunction && (callee.record.methodBase ?? 1) !== 1;
    this.version = functions.version;
    this.scriptId = origin.scriptId;
    return this.callee = takesBaseLater ? undefined : callee;
  }
}

/** The members on the spine of a `dotted` expression that may turn out to be concatenations, innermost first. */
function openMembers(node: Expression): Member[] {
  if (node.kind === "member") return [...openMembers(node.base), ...node.asOperand ? [node] : []];
  if (node.kind === "index" || node.kind === "slice") return openMembers(node.base);
  if (node.kind === "unary") return openMembers(node.operand);
  if (node.kind === "binary") return [...openMembers(node.left), ...openMembers(node.right)];
  return node.kind === "call" ? openMembers(node.base ?? node.callee) : [];
}

/** For a name in a function. */
export function isLocal({ scope, key }: Name): boolean {
  return scope === "l" || (scope === undefined && !UNPREFIXED.has(key));
}

export class ExpressionCompiler {
  readonly code: Code = new Code();
  /** For each value of `pending`, the calls whose arguments are being evaluated, innermost first. */
  readonly callChains: (readonly Call[])[] = [[]];
  /** Set by anything that may report an error and go on. */
  mayReport = false;
  readonly scriptName: string;
  readonly evaluatorName: string;
  #chain = 0;

  constructor(readonly script: Interpreter, readonly surroundings: Surroundings) {
    this.scriptName = this.code.constant(script);
    this.evaluatorName = this.code.constant(script.evaluator);
  }

  /** What evaluating threw, after the errors that the calls around it add. */
  explain(error: unknown, pending: number): unknown {
    const { evaluator } = this.script;
    return this.callChains[pending].reduce((thrown, call) => evaluator.argumentError(call, call.text, thrown), error);
  }

  /** The slot of a local variable. */
  slotOf(name: Name): string | undefined {
    if (typeof this.surroundings === "string" || name.key === "") return undefined;
    return isLocal(name) ? `s[${this.surroundings.slots.indexOf(name.key)}]` : undefined;
  }

  /** The Dictionary that a variable is in, where that is known; it may be undefined at run time. */
  dictionaryOf({ scope, key }: Name): string | undefined {
    const isGlobal = scope === "g" || (scope === undefined && this.surroundings === "global" && !UNPREFIXED.has(key));
    if (key === "") return undefined;
    if (isGlobal) return this.code.constant(this.script.globals);
    if (scope === "v") return this.code.constant(this.script.vimVariables);
    return scope === "s" ? `${this.scriptName}.file?.variables` : undefined;
  }

  /** A variable's value, or undefined if it is missing or must be looked for the slow way. */
  #peek(name: Name): string {
    const { surroundings, code } = this;
    if (name.scope === "a" && typeof surroundings !== "string" && !surroundings.expression) {
      const index = surroundings.parameters.indexOf(name.key);
      if (index >= 0) return `a[${index}]`;
    }
    const dictionary = this.dictionaryOf(name);
    if (dictionary) return `${dictionary}?.entries.get(${code.constant(name.key)})`;
    return this.slotOf(name) ?? code.call(findVariable, this.scriptName, code.constant(name));
  }

  /** Code that first puts values in fresh variables, and then uses them. */
  #with(nodes: readonly Expression[], use: (...names: string[]) => string): string {
    const names = nodes.map(() => this.code.temporary());
    return `(${nodes.map((node, index) => `${names[index]}=${this.value(node)},`).join("")}${use(...names)})`;
  }

  value(node: Expression): string {
    const { code, evaluatorName: evaluator } = this;
    switch (node.kind) {
      case "literal":
        return code.constant(node.value);
      case "name": {
        const value = code.temporary();
        return `((${value}=${this.#peek(node)})!==undefined?${value}:${evaluator}.variable(${code.constant(node)}))`;
      }
      case "group":
        return this.value(node.body);
      case "binary":
        return this.#binary(node);
      case "compare":
        return `(${this.test(node)}?1:0)`;
      case "logical":
        return node.operator === "??" ? this.walked(node) : `(${this.test(node)}?1:0)`;
      case "conditional":
        return `(${this.test(node.test)}?${this.value(node.then)}:${this.value(node.otherwise)})`;
      case "unary":
        return code.call(applyUnary, code.constant(node.operator), this.value(node.operand));
      case "list":
        return `new ${code.constant(List)}([${node.items.map((item) => this.value(item)).join(",")}])`;
      case "index":
        return this.#with([node.base, node.index], (base, index) => this.#index(base, index));
      case "slice": {
        const [base, first, last] = [node.base, node.first, node.last].map((part) =>
          part ? this.value(part) : "undefined"
        );
        return code.call(sliceValue, base, first, last);
      }
      case "member":
        return `${evaluator}.subscript(${code.constant(node)},${this.value(node.base)})`;
      case "dotted":
        return this.#dotted(node, node.body);
      case "call":
        return this.#call(node);
      default:
        return this.walked(node);
    }
  }

  /** A JavaScript boolean. */
  test(node: Expression): string {
    const { code } = this;
    if (node.kind === "group") return this.test(node.body);
    if (node.kind === "compare") return this.#compare(node);
    if (node.kind === "logical" && node.operator !== "??") {
      return `(${this.test(node.left)}${node.operator === "&&" ? "&&" : "||"}${this.test(node.right)})`;
    }
    if (node.kind === "unary" && node.operator === "!") {
      const general = (value: string) => code.call(toBoolean, code.call(applyUnary, '"!"', value));
      return this.#with(
        [node.operand],
        (value) => `${code.isInstance(value, Float)}?${general(value)}:!${code.call(toBoolean, value)}`,
      );
    }
    return this.#with([node], (value) => `typeof ${value}==="number"?${value}!==0:${code.call(toBoolean, value)}`);
  }

  protected walked(node: Expression): string {
    this.mayReport = true;
    return `${this.evaluatorName}.evaluate(${this.code.constant(node)})`;
  }

  /** Like `#with`, but a number stands for itself. */
  #withOperand(node: Expression, use: (operand: string) => string): string {
    const isNumber = node.kind === "literal" && Number.isSafeInteger(node.value);
    return isNumber ? `(${use(this.value(node))})` : this.#with([node], use);
  }

  #binary({ operator, left: leftNode, right: rightNode }: Binary): string {
    const { code } = this;
    return this.#withOperand(leftNode, (left) => {
      const check = `typeof ${left}==="object"&&${code.call(checkLeftOperand, code.constant(operator), left)}`;
      return `${check},${this.#withOperand(rightNode, (right) => binaryCode(code, operator, left, right))}`;
    });
  }

  #compare(node: Compare): string {
    const { code } = this;
    const options = code.constant(this.script.host.options);
    const matchCase = node.ignoreCase === undefined ? `!${options}.ignorecase` : String(!node.ignoreCase);
    const compare = (left: string, right: string) => {
      const general = `${this.evaluatorName}.compare(${code.constant(node)},${left},${right})`;
      return comparisonCode(node.operator, left, right, matchCase, general);
    };
    return this.#withOperand(node.left, (left) => this.#withOperand(node.right, (right) => compare(left, right)));
  }

  #index(base: string, index: string): string {
    const { code } = this;
    const item = code.temporary();
    const isItem = `${
      code.isInstance(base, List)
    }&&typeof ${index}==="number"&&(${item}=${base}.items[${index}])!==undefined`;
    return `${isItem}?${item}:${this.evaluatorName}.bound(${code.call(indexValue, base, index)},${base})`;
  }

  /** The value of a variable or a member of one, without any effect; no code for anything else. */
  #peekPath(node: Expression): string | undefined {
    if (node.kind === "name") return this.#peek(node);
    const base = node.kind === "member" ? this.#peekPath(node.base) : undefined;
    return base && `${base}.entries.get(${this.code.constant((node as Member).key)})`;
  }

  /** Compiled as members, for when a look ahead shows that every dot stands behind a Dictionary. */
  #dotted(node: Expression, body: Expression): string {
    const bases = openMembers(body).map((member) => this.#peekPath(member.base));
    if (bases.length === 0 || bases.includes(undefined)) return this.walked(node);
    const areDicts = bases.map((base) => this.code.isInstance(base!, Dict)).join("&&");
    return `(${areDicts}?${this.value(body)}:${this.walked(node)})`;
  }

  #arguments(node: Call, into: string, first: readonly string[]): string {
    const outer = this.#chain;
    const chain = this.#chain = this.callChains.push([node, ...this.callChains[outer]]) - 1;
    const args = [...first, ...node.args.map((argument) => this.value(argument))];
    this.#chain = outer;
    return `pending=${chain},${into}=[${args.join(",")}],pending=${outer}`;
  }

  /** The function that a name means, or undefined if it may be a variable's or is not known yet. */
  #directCallee(name: Name, isMethod: boolean): string {
    const { code, scriptName: script } = this;
    const site = code.constant(new CallSite(this.script, name.name, isMethod));
    const slot = this.slotOf(name);
    const isVariable = code.isInstance(code.call(findVariable, script, code.constant(name)), Funcref);
    const isFree = slot ? `(f.isPlain&&${slot}===undefined||!(${isVariable}))` : `!(${isVariable})`;
    const sameScript = name.scope === "s" || name.name[0] === "<"
      ? `&&${site}.scriptId===${script}.origin.scriptId`
      : "";
    const isCurrent = `${site}.version===${code.constant(this.script.functions)}.version${sameScript}`;
    return `${isFree}?(${isCurrent}?${site}.callee:${site}.refresh()):undefined`;
  }

  #call(node: Call): string {
    const { code, evaluatorName: evaluator } = this;
    this.mayReport = true;
    const [callee, target, args] = [code.temporary(), code.temporary(), code.temporary()];
    const direct = node.callee.kind === "name" ? this.#directCallee(node.callee, node.base !== undefined) : "undefined";
    return this.#with(node.base ? [node.base] : [], (...base) => {
      const general = `${evaluator}.invoke(${target},${node.base ? `${args}.slice(1),${base[0]}` : args})`;
      return `${callee}=${direct},${callee}===undefined&&(${target}=${evaluator}.target(${code.constant(node)})),` +
        `${this.#arguments(node, args, base)},${callee}===undefined?${general}:${callee}.invoke(${args})`;
    });
  }
}
