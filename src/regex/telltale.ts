/**
 * A quick way to rule a pattern out. A line is summed up by which punctuation and digits it has, as the bits of one
 * number, and a pattern by those of which a match must have one. That pays where many patterns are tried on each line.
 */
import type { Bytes } from "../text/bytes.ts";
import { type Collection, crossesLines, type Node } from "./tree.ts";

/** Every line has this bit, so it stands for a pattern that cannot be ruled out. */
const ANY = 1;
const GROUPS = ["0123456789", "()", "[]", "{}", "<>", ..."!\"#$%&'*+,-./:;=?@\\^`|~"];
const BITS = new Int32Array(256).fill(ANY);
GROUPS.forEach((group, index) => {
  for (const byte of group) BITS[byte.charCodeAt(0)] = 2 << index;
});

export function signsIn(text: Bytes): number {
  let signs = ANY;
  for (let index = 0; index < text.length; index++) signs |= BITS[text.charCodeAt(index)];
  return signs;
}

function signsOfCollection({ ranges, classes, negated, acceptsBreak }: Collection): number {
  if (negated || acceptsBreak || classes.some(({ isDigits }) => !isDigits)) return ANY;
  let signs = classes.length > 0 ? BITS[0x30] : 0;
  for (const [first, last] of ranges) {
    for (let code = first; code <= last && (signs & ANY) === 0; code++) signs |= BITS[code] ?? ANY;
  }
  return signs;
}

function breadth(signs: number): number {
  return signs & ANY ? Infinity : signs.toString(2).replaceAll("0", "").length;
}

/** A match can begin in a line only if this and {@link signsIn} share a bit. */
export function telltaleOf(node: Node): number {
  switch (node.kind) {
    case "literal":
      return BITS[node.code] ?? ANY;
    case "collection":
      return signsOfCollection(node);
    case "choice":
      return node.items.reduce((signs, item) => signs | telltaleOf(item), 0);
    case "sequence": {
      let best = ANY;
      for (const item of node.items) {
        const signs = telltaleOf(item);
        if (breadth(signs) <= breadth(best)) best = signs;
        if (crossesLines(item)) break;
      }
      return best;
    }
    case "group":
    case "atomic":
      return telltaleOf(node.body);
    case "repeat":
      return node.min > 0 ? telltaleOf(node.body) : ANY;
    default:
      return ANY;
  }
}
