/**
 * Compiling a `:def` function to JavaScript. Its variables become JavaScript variables, its blocks JavaScript blocks,
 * and the functions inside it closures, so that V8 optimises all of them. Types are checked in the same pass.
 */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { Code } from "../../compile/code.ts";
import { UNWIND } from "../../exceptions.ts";
import { List, NONE, type Value } from "../../value.ts";
import { type Body, DefFunction, functionTypeOf } from "../def_function.ts";
import type { Definition, Parameter } from "../syntax/statement.ts";
import { declarable, type Type, VOID_TYPE } from "../type.ts";
import { Compiler, type Variant } from "./compiler.ts";
import { compileBody, compileReturn } from "./control.ts";
import { compileValue } from "./expression.ts";
import { lambdaObservation } from "./observation.ts";

function checkParameterName({ parent, names }: Compiler, name: Bytes): void {
  if (name === "_") return;
  if (parent?.local(name) || (parent && names.import(name))) throw vimError("E1167", name);
  if (names.file?.vim9 && names.isVariable(name)) throw vimError("E1168", name);
}

function compileParameter(compiler: Compiler, { name, type, fallback }: Parameter, index: number): [Type, string] {
  const { code, target: { definition: { variadic, parameters } } } = compiler;
  let js = `args[${index}]`;
  checkParameterName(compiler, name);
  if (variadic && index === parameters.length - 1) {
    js = compiler.call((args: Value[]) => new List(args.slice(index)), "args");
  }
  if (fallback) {
    const value = compileValue(compiler, fallback.expression);
    compiler.frame.line = 0;
    type ??= value.constant?.value === NONE ? { kind: "any" } : declarable(value.type);
    js = `${js}===undefined||${js}===${code.constant(NONE)}?${
      compiler.need(value, type, { argument: index + 1 })
    }:${js}`;
  }
  return [type!, name === "_" ? "" : `let ${compiler.declare(name, type!, "argument").js}=${js};`];
}

function compileStatements(compiler: Compiler): string {
  const { expression } = compiler.target.definition;
  if (!expression) return compileBody(compiler);
  compiler.statementLine = expression.line;
  compiler.reach(expression.line);
  return `f.line=1;${lambdaObservation(compiler)};${compileReturn(compiler, expression.node)}`;
}

/** The source of an arrow function that is a {@link Body}. It completes the target's signature. */
function compileSource(compiler: Compiler): string {
  const { script, target } = compiler;
  const { definition } = target;
  return script.withFrame(compiler.frame, () => {
    const silence = script.host.errorSilence;
    try {
      const parameters = definition.parameters.map((parameter, index) => compileParameter(compiler, parameter, index));
      const types = parameters.map(([type]) => type);
      target.signature = functionTypeOf(definition, types, compiler.result);
      const body = parameters.map(([, js]) => js).join("") + compileStatements(compiler);
      target.signature = functionTypeOf(definition, types, compiler.result ?? VOID_TYPE);
      return `(f,args)=>{${compiler.temporaries.map((name) => `let ${name};`).join("")}${body}return 0;}`;
    } catch (error) {
      script.errors.absorb(error);
      if (silence > 0 && !compiler.parent) script.errors.absorb(vimError("E1028"));
      throw UNWIND;
    }
  });
}

export function compileFunction(target: DefFunction, variant: Variant): Body {
  const code = new Code();
  return code.build<() => Body>("", `return ${compileSource(new Compiler(target, code, variant))}`)();
}

/** A function inside the one being compiled; its type is known before its body is compiled. */
export function nestedFunction({ script, names, target, frame }: Compiler, definition: Definition): DefFunction {
  const context = { ...target.context, line: target.context.line + frame.line };
  return script.functions.anonymous("lambda", (name) => new DefFunction(names, name, definition, context));
}

/** Code for the {@link Body} of a nested function. */
export function compileNested(parent: Compiler, nested: DefFunction): string {
  nested.status = "compiled";
  return compileSource(new Compiler(nested, parent.code, parent.variant === "observed" ? "observed" : "plain", parent));
}
