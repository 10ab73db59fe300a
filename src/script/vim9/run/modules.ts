/** `:vim9script` and `:import`. */
import { vimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { ScriptFile } from "../../context.ts";
import { UNWIND } from "../../exceptions.ts";
import type { Engine } from "../engine.ts";
import { checkNotReserved } from "../scopes.ts";
import type { Import, Statement } from "../syntax/statement.ts";

/** Makes a script forget what it declared when it was last sourced. */
export function clearScript(engine: Engine, file: ScriptFile): void {
  const { functions } = engine.script;
  const { root, imports, exportedFunctions } = engine.stateOf(file);
  for (const variable of root.variables.values()) {
    variable.fate = "cleared";
    variable.holder.delete(variable.key);
  }
  for (const key of [...file.variables.entries.keys()]) file.variables.delete(key);
  for (const callable of functions.all()) if (callable.name.startsWith(`<SNR>${file.id}_`)) functions.remove(callable);
  root.variables.clear();
  imports.clear();
  exportedFunctions.clear();
}

/** `:vim9script`. The rest of the file is then read as Vim9 script. */
export function beginVim9Script(engine: Engine, argument: Bytes): void {
  const { script } = engine;
  const { file, frame } = script;
  if (!file || frame.kind !== "script") throw vimError("E1038");
  if (script.isVim9 || script.execution?.hasRunCommands) throw vimError("E1039");
  const [first, second] = argument.replace(/(?:^|[ \t]+)#.*/, "").split(/[ \t]+/);
  if (first !== "" && first !== "noclear") throw vimError("E475", argument);
  if (second !== undefined) throw vimError(second === "noclear" ? "E983" : "E475", second);
  if (first === "" && file.timesSourced > 1) clearScript(engine, file);
  file.vim9 = true;
  script.origin = { ...script.origin, vim9: true };
  (frame.deferred ??= []).push(engine.host.resetCompatibility());
}

function isAbsolute(path: Bytes): boolean {
  return /^(?:\/|[a-zA-Z]:[\\/])/.test(path);
}

/** As opposed to a name that is looked for in 'runtimepath'. */
function isPath(text: Bytes): boolean {
  return text[0] === "." || isAbsolute(text);
}

function besides(from: ScriptFile, path: Bytes): Bytes {
  return isAbsolute(path) ? path : from.path.replace(/[^/]*$/, "") + path;
}

function locate({ host }: Engine, from: ScriptFile, path: Bytes, isAutoload: boolean): Bytes | undefined {
  if (isPath(path)) return host.findFile(besides(from, path));
  return host.findRuntimeFile(`${isAutoload ? "autoload" : "import"}/${path}`);
}

function defaultAlias(path: Bytes): Bytes {
  const tail = path.replace(/.*\//s, "");
  if (!tail.endsWith(".vim")) throw vimError("E1257", tail);
  if (tail === ".vim") throw vimError("E1261");
  return tail.slice(0, -".vim".length);
}

export function runImport(engine: Engine, { path: node, isAutoload, alias, command }: Statement<Import>): void {
  const { script, names } = engine;
  const { state } = names;
  if (!state || script.frame.kind !== "script") throw vimError("E1094");
  const given = engine.evaluator.evaluate(node);
  if (typeof given !== "string" || given === "") {
    throw vimError("E1071", command.text.slice(command.argumentStart));
  }
  const path = locate(engine, state.file, given, isAutoload);
  if (path === undefined) {
    if (!isAutoload || !isPath(given)) throw vimError("E1053", given);
    throw vimError(engine.host.isFolder(besides(state.file, given)) ? "E17" : "E282", given);
  }
  const file = script.linkedFileAt(path, engine.host.realPath(path));
  if (file === state.file) throw vimError("E1088");
  if ((!isAutoload || engine.host.autoloadsAtOnce()) && file.timesSourced === 0) engine.host.source(path);
  if (script.errors.unsettled) throw UNWIND;
  const generation = state.file.timesSourced;
  const current = [...state.imports].filter(([, other]) => other.generation === generation);
  if (current.some(([, other]) => other.file === file)) throw vimError("E1262", given);
  const name = alias ?? defaultAlias(given);
  checkNotReserved(name);
  if (names.variable(name)) throw vimError("E1054", name);
  if (current.some(([other]) => other === name) || names.function(name)) throw vimError("E1073", name);
  const prefix = isAutoload && !isPath(given) ? engine.stateOf(file).autoloadPrefix : undefined;
  state.imports.set(name, { file, isAutoload, prefix, generation });
}
