/**
 * Turns the source and `runtime/` into one script that loads only what it uses.
 *
 * The source is flattened into top-level statements. A few rehearsals show which of them common work needs, and those
 * are grouped into chunks that are compiled ahead and cached. What is left of each module is a chunk too. A chunk is
 * loaded when one of its values is first used. So a module must not count on being run for its effects.
 */
import * as esbuild from "esbuild";
import type { FileProvider } from "../../src/host/host.ts";
import { groupStatements, liveStatements, type Usage } from "./chunks.ts";
import { findConstants } from "./constants.ts";
import { Emitter } from "./emit.ts";
import { flatten } from "./flatten.ts";
import { deferFeatures, splitFeatures } from "./manifest.ts";
import { allStatements, type Program, readProgram, type Statement } from "./program.ts";
import { rehearseAll } from "./rehearsals.ts";
import type { Report } from "./rehearse.ts";
import { addressedNames, LOAD, RAN, render, usedNames } from "./render.ts";
import { entryPoints, writeScript } from "./script.ts";
import { Trial, type TrialProgram } from "./trial.ts";

export interface BundleOptions {
  readonly minify: boolean;
  /** Further runtime files. Where one has the path of a file of ours, it takes its place. */
  readonly extraRuntime?: FileProvider;
}

/** Gives a function that renders the program as it is by then, for a trial. */
function trialRenderer(program: Program): () => TrialProgram {
  const names = [...program.statements.keys()];
  const addresses = new Map(names.map((name, index) => [name, index]));
  const address = (name: string) => addresses.get(name)!;
  const rendering = { address, use: (name: string) => `(${LOAD}(${address(name)}))`, eager: "record" } as const;
  const texts = new Map<Statement, string>();
  const textOf = (statement: Statement) =>
    `function () { ${render(program, statement, rendering)}\nreturn { ${statement.names} }; }`;
  return () => {
    const statements = allStatements(program);
    const indexes = new Map(statements.map((statement, index) => [statement, index]));
    const code = `return [${statements.map((statement) => texts.getOrInsertComputed(statement, textOf))}];`;
    return {
      names,
      owners: names.map((name) => indexes.get(program.statements.get(name)!)!),
      code,
      parameters: [LOAD, RAN],
    };
  };
}

function usageOf(program: Program, trial: Trial, reports: readonly Report[]): Usage {
  const statementOf = (name: string) => program.statements.get(name)!;
  for (const name of program.statements.keys()) trial.value(name);
  const needs = new Map(Array.from(trial.needs, ([name, used]) => [statementOf(name), Array.from(used, statementOf)]));
  const rehearsals = new Map<Statement, number>();
  reports.forEach(({ used }, index) => {
    for (const statement of used.map(statementOf)) {
      rehearsals.set(statement, (rehearsals.get(statement) ?? 0) | 1 << index);
    }
  });
  return { needs, rehearsals };
}

async function layOut(program: Program): Promise<Emitter> {
  const parts = splitFeatures(program);
  const trialProgram = trialRenderer(program);
  deferFeatures(program, parts, new Trial(trialProgram()));
  const trial = new Trial(trialProgram());
  const [launch, main] = [program.exports.get("$launch")!, program.exports.get("$main")!];
  const reports = await rehearseAll({ program: trial.program, launch, main });
  const constants = findConstants(program, trial);
  const uses = (each: Statement) => [...usedNames(program, each).difference(constants), ...addressedNames(each)];
  const live = liveStatements(program, [...entryPoints(program.exports).values()], uses);
  const groups = groupStatements(live, usageOf(program, trial, reports));
  return new Emitter({ program, groups, constants, ran: new Set(reports.flatMap(({ ran }) => ran)) });
}

export async function bundle({ minify, extraRuntime }: BundleOptions): Promise<string> {
  try {
    return await writeScript(await layOut(readProgram(await flatten(extraRuntime))), minify);
  } finally {
    await esbuild.stop();
  }
}
