/**
 * Builds one JavaScript function. Script text never becomes part of its source: strings, names and everything else
 * reach it as constants, and only numbers and the generators' own fragments are spelled out.
 */
export class Code {
  readonly #constants = new Map<unknown, string>();
  #temporaries = 0;

  /** The name under which generated code sees a value. */
  constant(value: unknown): string {
    if (Number.isSafeInteger(value)) return `(${value})`;
    if (value === undefined) return "undefined";
    let name = this.#constants.get(value);
    if (name === undefined) this.#constants.set(value, name = `k${this.#constants.size}`);
    return name;
  }

  /** A call of one of the editor's functions; the arguments are code. */
  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(callee)}(${args.join(",")})`;
  }

  isInstance(value: string, type: abstract new (...args: never[]) => unknown): string {
    return `${value} instanceof ${this.constant(type)}`;
  }

  /** A fresh local variable. */
  temporary(): string {
    return `t${this.#temporaries++}`;
  }

  build<Compiled>(parameters: string, body: string): Compiled {
    const temporaries = Array.from({ length: this.#temporaries }, (_, index) => `let t${index};`).join("");
    const constants = [...this.#constants.values()].map((name, index) => `var ${name}=k[${index}];`).join("");
    // In parentheses it is compiled at once, and not parsed twice.
    const source = `"use strict";${constants}return(function(${parameters}){${temporaries}${body}})`;
    return new Function("k", source)([...this.#constants.keys()]);
  }
}
