import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import type { Context } from "./context.ts";
import type { Frame } from "./frames.ts";
import { freeze } from "./locks.ts";
import type { UserFunction } from "./user_function.ts";
import { Dict, List, type Value } from "./value.ts";

/** Numbers the local variables of one function. It grows as `:execute` and the like come up with new names. */
export class SlotTable {
  readonly indexes: Map<Bytes, number> = new Map();

  indexOf(name: Bytes): number {
    let index = this.indexes.get(name);
    if (index === undefined) this.indexes.set(name, index = this.indexes.size);
    return index;
  }
}

/**
 * One call of a legacy function.
 *
 * Its variables live in numbered `slots`, which compiled code reads and writes directly. When script asks for `l:` as a
 * Dictionary or locks a variable, they all move into one and the slots stay empty, so that a filled slot is always a
 * plain, unlocked variable and an empty one means "ask the slow way".
 */
export class Activation implements Frame {
  // It repeats Frame's fields because V8 allocates an instance of a derived class several times more slowly.
  line = 0;
  parent: Frame | undefined = undefined;
  result: Value | undefined = undefined;
  deferred: (() => void)[] | undefined = undefined;
  readonly slots: (Value | undefined)[];
  /** No Dictionary and no enclosing call: an empty slot is a variable that does not exist. */
  isPlain: boolean;
  /** Puts back what `.` repeats; set once the function first runs an editor command. */
  restoreRedo: (() => void) | undefined = undefined;
  /** A closure sees its variables, and so it lives on after the call. */
  isEnclosed = false;
  #variables: Dict | undefined = undefined;
  #arguments: Dict | undefined = undefined;

  constructor(
    readonly owner: UserFunction,
    /** Defaults are filled in, and the extra arguments follow the named ones. */
    readonly args: Value[],
    public self: Dict | undefined,
    /** Without `:call`'s range, the cursor's line. */
    public range: LineRange | number,
  ) {
    this.slots = new Array(owner.code.slots.indexes.size);
    this.isPlain = owner.outer === undefined;
  }

  /** After the call: whether it has been emptied to serve another, because nothing can still refer to it. */
  vacate(): boolean {
    if (this.isEnclosed || this.#variables !== undefined || this.#arguments !== undefined) return false;
    const { slots, args } = this;
    for (let index = 0; index < slots.length; index++) slots[index] = undefined;
    for (let index = 0; index < args.length; index++) args[index] = 0;
    this.self =
      this.result =
      this.deferred =
      this.restoreRedo =
        undefined;
    this.line = 0;
    return true;
  }

  get kind(): "function" {
    return "function";
  }

  get name(): Bytes {
    return this.owner.name;
  }

  get context(): Context {
    return this.owner.context;
  }

  get callable(): UserFunction {
    return this.owner;
  }

  /** `l:` */
  get variables(): Dict {
    if (this.#variables) return this.#variables;
    const variables = this.#variables = Dict.forScope("l");
    for (const [name, index] of this.owner.code.slots.indexes) {
      if (this.slots[index] !== undefined) variables.set(name, this.slots[index]);
    }
    if (this.self) variables.lockItem("self", "readOnly");
    this.slots.fill(undefined);
    this.isPlain = false;
    return variables;
  }

  get hasDictionary(): boolean {
    return this.#variables !== undefined;
  }

  /** `a:` */
  get arguments(): Dict {
    if (this.#arguments) return this.#arguments;
    const { range, args, owner: { code } } = this;
    const extra = args.slice(code.parameters.length);
    const dict = Dict.forScope("a");
    dict.set("0", extra.length);
    dict.set("000", freeze(new List(extra)));
    dict.set("firstline", typeof range === "number" ? range : range.first);
    dict.set("lastline", typeof range === "number" ? range : range.last);
    if (!code.expression) code.parameters.forEach((name, index) => dict.set(name, args[index]));
    extra.forEach((value, index) => dict.set(String(index + 1), value));
    return this.#arguments = freeze(dict);
  }

  local(name: Bytes): Value | undefined {
    if (this.#variables) return this.#variables.get(name);
    const index = this.owner.code.slots.indexes.get(name);
    return index === undefined ? undefined : this.slots[index];
  }

  /** Without any checks. No value removes it. */
  setLocal(name: Bytes, value: Value | undefined): void {
    if (!this.#variables) this.slots[this.owner.code.slots.indexOf(name)] = value;
    else if (value === undefined) this.#variables.delete(name);
    else this.#variables.set(name, value);
  }

  argument(name: Bytes): Value | undefined {
    const { parameters, expression } = this.owner.code;
    const index = expression ? -1 : parameters.indexOf(name);
    if (index >= 0) return this.args[index];
    if (name === "0") return this.args.length - parameters.length;
    const value = this.arguments.get(name);
    return value === undefined ? this.owner.outer?.argument(name) : value;
  }

  /** This call or the enclosing one that has the variable. */
  holderOf(name: Bytes): Activation | undefined {
    return this.local(name) !== undefined ? this : this.owner.outer?.holderOf(name);
  }
}
