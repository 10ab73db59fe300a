/** The variables, imports and exports of a script. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { ScriptFile } from "../context.ts";
import { Dict, type Value } from "../value.ts";
import type { Keyword } from "./syntax/statement.ts";
import type { Type } from "./type.ts";

/** What errors call the variables of each scope that cannot be declared. */
export const SCOPE_WORDS: Readonly<Record<string, string>> = {
  g: "global",
  b: "buffer",
  w: "window",
  t: "tab",
  v: "v:",
};

const RESERVED = /^(?:true|false|null|this|null_(?:blob|channel|class|dict|function|job|list|object|partial|string))$/;

export function checkNotReserved(name: Bytes): void {
  if (RESERVED.test(name)) throw vimError("E1034", name);
}

/** Its value is in `s:`, where legacy functions find it, or in `g:` if an autoload script exports it. */
export class ScriptVariable {
  /** What sourcing its script again did to it, if that makes it useless to code that was compiled before. */
  fate: "cleared" | "retyped" | undefined = undefined;
  /** How often its script had been sourced when it was declared. */
  generation = 0;

  constructor(
    readonly name: Bytes,
    readonly type: Type,
    readonly keyword: Keyword,
    readonly isExported: boolean,
    public holder: Dict,
    readonly key: Bytes = name,
  ) {}

  get value(): Value {
    const value = this.holder.entries.get(this.key);
    if (value === undefined) throw vimError("E1302");
    return value;
  }

  /** Its block has ended: from now on only the functions that were defined there can reach it. */
  retire(): void {
    const kept = new Dict();
    if (this.holder.has(this.key)) kept.set(this.key, this.value);
    const lock = this.holder.itemLocks?.get(this.key);
    if (lock) kept.lockItem(this.key, lock);
    this.holder.delete(this.key);
    this.holder = kept;
  }
}

/** The top level of a script, or a block in it. */
export class Scope {
  readonly variables: Map<Bytes, ScriptVariable> = new Map();

  constructor(readonly parent?: Scope) {}

  find(name: Bytes): ScriptVariable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }
}

export interface ImportedScript {
  readonly file: ScriptFile;
  /** It is sourced when one of its items is first used. */
  readonly isAutoload: boolean;
  /** What the global names of its items start with, if it can be found through them. */
  readonly prefix: Bytes | undefined;
  /** How often the importing script had been sourced. */
  readonly generation: number;
}

export class ScriptState {
  readonly root: Scope = new Scope();
  /** The innermost block that is running. */
  scope: Scope = this.root;
  readonly imports: Map<Bytes, ImportedScript> = new Map();
  /** By their names as declared. */
  readonly exportedFunctions: Set<Bytes> = new Set();
  /** `a#b#` for `autoload/a/b.vim`, whose exported items are global under that prefix. */
  readonly autoloadPrefix: Bytes | undefined;

  constructor(readonly file: ScriptFile) {
    this.autoloadPrefix = /.*\/autoload\/(.*)\.vim$/.exec(file.path)?.[1].replaceAll("/", "#").concat("#");
  }

  /** The name under which a script-local function is kept. */
  localName(name: Bytes): Bytes {
    return `<SNR>${this.file.id}_${name}`;
  }
}
