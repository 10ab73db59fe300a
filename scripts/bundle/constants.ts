/** Finds the variables that are plain constants, which are written out where they are used. */
import type { AnyNode } from "acorn";
import type { Program } from "./program.ts";
import type { Trial } from "./trial.ts";

const LONGEST = 16;

/** Whether it is the same on every machine. */
function isFixed(program: Program, node: AnyNode | null | undefined): boolean {
  switch (node?.type) {
    case "Literal":
      return true;
    case "UnaryExpression":
      return isFixed(program, node.argument);
    case "BinaryExpression":
      return isFixed(program, node.left) && isFixed(program, node.right);
    case "ArrayExpression":
      return node.elements.every((element) => isFixed(program, element));
    case "Identifier":
      return isFixed(program, program.statements.get(node.name)?.value);
    default:
      return false;
  }
}

/** An expression for each, by name. */
export function findConstants(program: Program, trial: Trial): Map<string, string> {
  const constants = new Map<string, string>();
  for (const [name, { value: node }] of program.statements) {
    if (!isFixed(program, node)) continue;
    const value = trial.value(name);
    if (typeof value === "number" && !Object.is(value, -0) || typeof value === "boolean") {
      constants.set(name, `(${value})`);
    }
    if (typeof value === "string" && value.length <= LONGEST) constants.set(name, `(${JSON.stringify(value)})`);
  }
  return constants;
}
