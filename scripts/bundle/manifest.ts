/** Puts a manifest in the place of the list of features, so that a declaration is made only when it is asked for. */
import type { AnyNode, Expression } from "acorn";
import type { Declaration, Hook, Port, Registry } from "../../src/model/wiring.ts";
import { addStatement, type Program, spanOf, type Statement } from "./program.ts";
import { addressMark, LOAD, MANIFEST } from "./render.ts";
import { type Listing, pageOf, PAGES } from "./shipped/defer.ts";
import type { Trial } from "./trial.ts";

/** Makes a statement of an element of a list, and leaves its name there. */
function hoist(program: Program, list: Statement, element: Expression): AnyNode {
  const name = `${list.names[0]}_at${element.start}`;
  const span = { source: list.spans[0].source, node: element, before: `var ${name} = `, after: ";" };
  addStatement(program, { names: [name], module: list.module, spans: [span] });
  return { type: "Identifier", name, start: element.start, end: element.end };
}

function partsOf(program: Program, owner: Statement, node: AnyNode): string[] {
  if (node.type === "SpreadElement") {
    if (node.argument.type !== "Identifier") node.argument = hoist(program, owner, node.argument) as Expression;
    return partsOf(program, owner, node.argument);
  }
  if (node.type === "Identifier") {
    const statement = program.statements.get(node.name)!;
    const isList = statement.value?.type === "ArrayExpression" && statement.spans.length === 1;
    return isList ? partsOf(program, statement, statement.value) : [node.name];
  }
  const { elements } = node as AnyNode & { elements: AnyNode[] };
  return elements.flatMap((element, index) => {
    const isLeaf = !["SpreadElement", "Identifier", "ArrayExpression"].includes(element.type);
    return partsOf(program, owner, isLeaf ? elements[index] = hoist(program, owner, element as Expression) : element);
  });
}

/** Takes the nested lists of features apart, and gives the names of their elements in order. */
export function splitFeatures(program: Program): string[] {
  const features = program.statements.get(program.exports.get("$features")!)!;
  return partsOf(program, features, features.value!);
}

/** By their ids, with an expression for each. */
function findRegistries(program: Program, trial: Trial): Map<number, [Registry<unknown>, string]> {
  const registryClass = trial.value(program.exports.get("$Registry")!) as typeof Registry;
  const registries = new Map<number, [Registry<unknown>, string]>();
  for (const name of program.statements.keys()) {
    const value = trial.value(name);
    const { providers, listeners } = (typeof value === "function" ? value : {}) as Port<[], void> & Hook<[]>;
    for (const [found, path] of [[value, ""], [providers, ".providers"], [listeners, ".listeners"]]) {
      if (found instanceof registryClass) registries.getOrInsert(found.id, [found, name + path]);
    }
  }
  return registries;
}

/** The addresses of the parts that declare into one registry. */
interface Places {
  readonly all: string[];
  readonly named: Map<string, string[]>;
}

function listingOf({ all, named }: Places): Listing {
  const pages = new Array<string>(named.size > 0 ? PAGES : 0).fill("\n");
  for (const [name, addresses] of named) pages[pageOf(name)] += `${JSON.stringify(name)}${JSON.stringify(addresses)}\n`;
  return [JSON.stringify(all), ...pages];
}

function addOnce(addresses: string[], address: string): void {
  if (addresses.at(-1) !== address) addresses.push(address);
}

export function deferFeatures(program: Program, parts: readonly string[], trial: Trial): void {
  const registries = findRegistries(program, trial);
  const places = new Map<string, Places>();
  for (const part of parts) {
    for (const { registry, value } of [trial.value(part)].flat(Infinity) as Declaration[]) {
      const found = registries.get(registry);
      if (!found) throw new Error(`${part} declares into a registry that has no top-level name`);
      const [{ namesOf }, expression] = found;
      const { all, named } = places.getOrInsert(expression, { all: [], named: new Map() });
      addOnce(all, addressMark(part));
      for (const name of namesOf?.(value) ?? []) addOnce(named.getOrInsert(name, []), addressMark(part));
    }
  }
  const [name, defer] = [program.exports.get("$features")!, program.exports.get("$defer")];
  const listings = JSON.stringify(Array.from(places.values(), listingOf));
  const source = `var ${name} = ${defer}([${[...places.keys()]}], ${listings}, ${LOAD});`;
  addStatement(program, { names: [name], module: MANIFEST, spans: [spanOf(source)] });
}
