/**
 * Legacy script's `a.b`: a member if `a` is a Dictionary, else a concatenation, which binds far more loosely. The parser
 * assumes members. When one turns out to be a concatenation, its value becomes a {@link Split} that travels up through
 * the operators around it: those on its left take the left half, and those on its right join the unevaluated right half.
 */
import type { Evaluator } from "./evaluate.ts";
import { applyBinary, applyUnary, checkLeftOperand } from "./operators.ts";
import type { Binary, Call, Expression } from "./syntax/tree.ts";
import { Dict, type Value } from "./value.ts";

class Split {
  constructor(readonly left: Value, readonly right: Expression) {}
}

function join(evaluator: Evaluator, part: Value | Split): Value {
  if (!(part instanceof Split)) return part;
  checkLeftOperand("..", part.left);
  return applyBinary("..", part.left, evaluateDotted(evaluator, part.right));
}

function binary(evaluator: Evaluator, node: Binary): Value | Split {
  const { operator } = node;
  const first = walk(evaluator, node.left);
  if (first instanceof Split && "*/%".includes(operator)) return new Split(first.left, { ...node, left: first.right });
  const left = join(evaluator, first);
  checkLeftOperand(operator, left);
  const right = walk(evaluator, node.right);
  if (right instanceof Split) return new Split(applyBinary(operator, left, right.left), right.right);
  return applyBinary(operator, left, right);
}

/** The right half of a split was parsed with its own subscripts, so those above a split are passed over. */
function call(evaluator: Evaluator, node: Call): Value | Split {
  const { callee } = node;
  if (node.base) {
    const base = walk(evaluator, node.base);
    return base instanceof Split ? base : evaluator.call(node, base);
  }
  if (callee.kind !== "member" && callee.kind !== "index") return evaluator.call(node);
  const container = walk(evaluator, callee.base);
  if (container instanceof Split) return container;
  return splitAt(callee, container) ?? evaluator.call(node, undefined, container);
}

function splitAt(node: Expression, base: Value): Split | undefined {
  if (node.kind !== "member" || !node.asOperand || base instanceof Dict) return undefined;
  return new Split(base, node.asOperand());
}

function walk(evaluator: Evaluator, node: Expression): Value | Split {
  switch (node.kind) {
    case "member":
    case "index":
    case "slice": {
      const base = walk(evaluator, node.base);
      return base instanceof Split ? base : splitAt(node, base) ?? evaluator.subscript(node, base);
    }
    case "unary": {
      const operand = walk(evaluator, node.operand);
      if (operand instanceof Split) return new Split(applyUnary(node.operator, operand.left), operand.right);
      return applyUnary(node.operator, operand);
    }
    case "binary":
      return binary(evaluator, node);
    case "call":
      return call(evaluator, node);
    default:
      return evaluator.evaluate(node);
  }
}

export function evaluateDotted(evaluator: Evaluator, body: Expression): Value {
  return join(evaluator, walk(evaluator, body));
}
