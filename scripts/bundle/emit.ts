/** Writes each group of statements as a function: a chunk. */
import * as esbuild from "esbuild";
import type { Group } from "./chunks.ts";
import { PRIVATE_NAME } from "./classes.ts";
import type { Program, Statement } from "./program.ts";
import { LOAD, render } from "./render.ts";
import { EAGER } from "./rewrite.ts";

export interface Layout {
  readonly program: Program;
  readonly groups: readonly Group[];
  readonly constants: ReadonlyMap<string, string>;
  /** The places of the functions that rehearsals ran. */
  readonly ran: ReadonlySet<number>;
}

const CHUNK = "__chunk";

/**
 * esbuild leaves regular expressions alone. With ASCII only, offsets are in bytes, and the engine holds half as much.
 */
function escapeNonAscii(code: string): string {
  return code.replace(/[^\x00-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Gives each of some function expressions in its final form. */
export async function finish(functions: readonly string[], minify: boolean): Promise<string[]> {
  const source = functions.map((text) => `${CHUNK}(${text});`).join("\n");
  const mangleProps = minify ? PRIVATE_NAME : undefined;
  const { code } = await esbuild.transform(source, { target: "esnext", legalComments: "none", minify, mangleProps });
  return escapeNonAscii(code).replaceAll(`${EAGER}(`, "(").split(`${CHUNK}(`).slice(1).map((text) =>
    text.replace(/\)[;,]?\s*$/, "")
  );
}

export class Emitter {
  readonly #numbers = new Map<Statement, number>();
  /** For each chunk, the names that others use, with their places in its result. */
  readonly #results: Map<string, number>[];

  constructor(readonly layout: Layout) {
    layout.groups.forEach(({ statements }, number) => statements.forEach((each) => this.#numbers.set(each, number)));
    this.#results = layout.groups.map(() => new Map());
  }

  #numberOf(name: string): number {
    return this.#numbers.get(this.layout.program.statements.get(name)!)!;
  }

  /** Addresses must be asked for before {@link chunks} is called. */
  address(name: string): number {
    const number = this.#numberOf(name);
    const result = this.#results[number];
    return result.getOrInsert(name, result.size) * this.#results.length + number;
  }

  /** A value of the core is a parameter, which costs nothing to use. Any other is loaded at its first use. */
  #draft(group: Group, number: number): (result: string) => string {
    const { program, constants, ran } = this.layout;
    const [parameters, variables] = [new Set<string>(), new Set<string>()];
    const use = (name: string) => {
      if (constants.has(name)) return constants.get(name)!;
      if (this.#numberOf(name) === number) return name;
      if (this.#numberOf(name) === 0) return parameters.add(name), name;
      return variables.add(name), `(${name} ??= ${LOAD}(${this.address(name)}))`;
    };
    const rendering = {
      use,
      address: (name: string) => this.address(name),
      eager: group.isRehearsed ? ran : undefined,
    };
    const body = group.statements.map((statement) => render(program, statement, rendering)).join("\n");
    const head = `function (${[...parameters]}) { ${variables.size > 0 ? `var ${[...variables]};` : ""}`;
    const addresses = Array.from(parameters, (name) => this.address(name));
    const call = (result: string) =>
      `${EAGER}(${head}\n${body}\nreturn [${result}]; })(...[${addresses}].map(${LOAD}))`;
    return (result) => `function (${LOAD}) { "use strict"; return ${call(result)}; }`;
  }

  chunks(): string[] {
    const drafts = this.layout.groups.map((group, number) => this.#draft(group, number));
    return drafts.map((draft, number) => draft([...this.#results[number].keys()].join()));
  }
}
