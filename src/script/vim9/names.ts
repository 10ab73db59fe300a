/** What a name without a scope means in a script: one of its variables, functions or imports. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Callable } from "../callable.ts";
import type { ScriptFile } from "../context.ts";
import { UNWIND } from "../exceptions.ts";
import { Funcref, type Value } from "../value.ts";
import type { Engine } from "./engine.ts";
import { type ImportedScript, type Scope, type ScriptState, ScriptVariable } from "./scopes.ts";
import { ANY } from "./type.ts";

export type ScriptItem = ScriptVariable | Callable;

export function referenceTo(callable: Callable): Funcref {
  return new Funcref(callable.name, [], undefined, undefined, false);
}

export function valueOfItem(item: ScriptItem): Value {
  return item instanceof ScriptVariable ? item.value : referenceTo(item);
}

/** The names that code sees from one place. Outside any script there are none. */
export class Names {
  readonly state: ScriptState | undefined;
  readonly scope: Scope | undefined;

  constructor(readonly engine: Engine, readonly file: ScriptFile | undefined, scope?: Scope) {
    this.state = file && engine.stateOf(file);
    this.scope = scope ?? this.state?.scope;
  }

  /** A legacy script's variables are declared nowhere, and have no type. */
  variable(name: Bytes): ScriptVariable | undefined {
    const { file } = this;
    const declared = this.scope?.find(name);
    if (declared || !file?.variables.has(name)) return declared;
    return this.state!.scope.find(name) ? undefined : new ScriptVariable(name, ANY, "var", false, file.variables);
  }

  import(name: Bytes): ImportedScript | undefined {
    return this.state?.imports.get(name);
  }

  function(name: Bytes): Callable | undefined {
    const { state, engine: { script: { functions } } } = this;
    if (!state) return undefined;
    const prefix = state.file.vim9 ? state.autoloadPrefix : undefined;
    return functions.get(state.localName(name)) ?? (prefix === undefined ? undefined : functions.get(prefix + name));
  }

  isVariable(name: Bytes): boolean {
    return this.variable(name) !== undefined || this.import(name) !== undefined;
  }

  /** What a script exports under a name. */
  exported({ file }: ImportedScript, name: Bytes, missing: "E1048" | "E121" = "E1048"): ScriptItem {
    const { engine } = this;
    if (file.timesSourced === 0) {
      engine.host.source(file.path);
      if (engine.script.errors.unsettled) throw UNWIND;
    }
    const state = engine.stateOf(file);
    const names = new Names(engine, file, state.root);
    const item = names.variable(name) ?? names.function(name);
    if (!item) throw vimError(missing, name);
    if (!(item instanceof ScriptVariable ? item.isExported : state.exportedFunctions.has(name))) {
      throw vimError("E1049", name);
    }
    return item;
  }
}
