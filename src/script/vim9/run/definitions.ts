/** Defining functions at the top level of a script, and `:defcompile`. */
import { vimError } from "../../../errors/error.ts";
import { isUpper } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Callable } from "../../callable.ts";
import { framesUpTo } from "../../frames.ts";
import { scriptPrefixLength } from "../../functions.ts";
import { FunctionCode, UserFunction } from "../../user_function.ts";
import { Funcref } from "../../value.ts";
import { DefFunction } from "../def_function.ts";
import type { Engine } from "../engine.ts";
import type { Names } from "../names.ts";
import type { Def, LegacyFunction, Statement } from "../syntax/statement.ts";

function checkSpelling(name: Bytes, isVim9: boolean): void {
  const bare = name.replace(/^(?:[gs]:|<SID>|<SNR>\d+_)/i, "");
  if (bare === "") throw vimError("E129");
  if (name.includes(".")) throw vimError("E1182", name);
  if (isVim9 && name.startsWith("s:")) throw vimError("E1268", name);
  if (isVim9 && name.includes("#")) throw vimError("E1263");
  if (bare.includes(":")) throw vimError("E884", name);
  const isFree = !isVim9 && (scriptPrefixLength(name) > 0 || name.includes("#"));
  if (!isFree && !isUpper(bare[0]) && (isVim9 || bare[0] !== "_")) throw vimError(isVim9 ? "E1267" : "E128", name);
}

/** In a Vim9 script a function without `g:` belongs to the script, and cannot be replaced. */
function localName(names: Names, name: Bytes, { isExported, command }: Statement): Bytes {
  const state = names.state!;
  if (command.bang) throw vimError("E477");
  if (names.import(name)) throw vimError("E1213", name);
  const variable = names.variable(name);
  if (variable) {
    throw isExported && !variable.isExported && state.autoloadPrefix ? vimError("E707", name) : vimError("E1041", name);
  }
  const old = names.function(name);
  if (old && generationOf(old) === state.file.timesSourced) throw vimError("E1073", old.name);
  if (isExported) state.exportedFunctions.add(name);
  return isExported && state.autoloadPrefix !== undefined ? state.autoloadPrefix + name : state.localName(name);
}

function generationOf(callable: Callable): number | undefined {
  return callable instanceof UserFunction || callable instanceof DefFunction ? callable.generation : undefined;
}

/** Sourcing a script again replaces what it defined the time before. */
export function checkReplaceable({ script }: Engine, name: Bytes, force: boolean): void {
  const { file } = script;
  if (!script.locals && script.globals.get(name) instanceof Funcref) throw vimError("E707", name);
  const old = script.functions.get(name);
  const isReload = old?.context.scriptId === file?.id && old && generationOf(old) !== file?.timesSourced;
  if (old && !force && !isReload) throw vimError("E122", name);
  if (old && framesUpTo(script.frame).some(({ callable }) => callable === old)) throw vimError("E127", name);
  const path = `/${name.slice(0, name.lastIndexOf("#")).replaceAll("#", "/")}.vim`;
  if (name.includes("#") && !file?.path.endsWith(path)) throw vimError("E746", name);
}

export function defineFunction(engine: Engine, statement: Statement<Def | LegacyFunction>): void {
  const { script, names } = engine;
  const isVim9 = script.isVim9 && names.file?.vim9 === true;
  checkSpelling(statement.name, isVim9);
  const isLocal = isVim9 && !statement.name.startsWith("g:");
  if (statement.isExported && !isLocal) throw vimError("E1044");
  const name = isLocal
    ? localName(names, statement.name.slice(scriptPrefixLength(statement.name)), statement)
    : script.functions.fullName(statement.name);
  checkReplaceable(engine, name, statement.command.bang);
  const context = { ...script.context, vim9: statement.kind === "def" };
  if (statement.kind === "function") {
    const code = new FunctionCode(statement.source);
    return script.functions.define(new UserFunction(script, name, code, context, undefined, names.file?.timesSourced));
  }
  for (const parameter of isVim9 ? statement.definition.parameters : []) {
    if (names.variable(parameter.name)) throw vimError("E1168", parameter.name);
  }
  script.functions.define(new DefFunction(names, name, statement.definition, context));
}

/** Without a name, all functions of the running script that were not compiled yet. */
export function compileFunctions({ script, names }: Engine, argument: Bytes): void {
  const [name, extra] = argument.replace(/^(?:debug|profile)[ \t]+/, "").split(/[ \t]+/);
  if (extra !== undefined) throw vimError("E488", extra);
  const named = name === "" ? undefined : names.function(name) ?? script.functions.find(name);
  if (name !== "" && !named) throw vimError("E1061", name);
  const own = () => script.functions.all().filter(({ context }) => context.scriptId === script.origin.scriptId);
  for (const callable of named ? [named] : own()) {
    if (callable instanceof DefFunction && callable.status === "fresh") callable.compile();
  }
}
