/** Runs the program with each statement put off until its value is used, and notes what is used. */
import type { Load } from "./shipped/link.ts";

/** A name's address is its index in `names`. */
export interface TrialProgram {
  readonly names: readonly string[];
  /** For each name, the index of its statement. */
  readonly owners: readonly number[];
  /** The body of a function that gives, for each statement, a function that runs it and gives its values by name. */
  readonly code: string;
  readonly parameters: readonly [load: string, ran: string];
}

type Values = Record<string, unknown>;

export class Trial {
  /** The places of the functions that have run. */
  readonly ran: Set<number> = new Set();
  /** For each statement that has run, by one of its names, the names that it used meanwhile. Those come before it. */
  readonly needs: Map<string, Set<string>> = new Map();
  readonly #statements: (() => Values)[];
  readonly #values: (Values | undefined)[] = [];
  #used: Set<string> | undefined;

  constructor(readonly program: TrialProgram) {
    const instantiate = new Function(...program.parameters, `"use strict"; ${program.code}`);
    this.#statements = instantiate(this.#load, (place: number) => this.ran.add(place));
  }

  readonly #load: Load = (address) => {
    const [name, owner] = [this.program.names[address], this.program.owners[address]];
    this.#used?.add(name);
    return (this.#values[owner] ??= this.#run(owner, name))[name];
  };

  #run(owner: number, name: string): Values {
    const outer = this.#used;
    const used = this.#used = new Set();
    const values = this.#statements[owner]();
    this.needs.set(name, used);
    this.#used = outer;
    return values;
  }

  value(name: string): unknown {
    return this.#load(this.program.names.indexOf(name));
  }
}
