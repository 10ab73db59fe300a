/**
 * A quick way to rule a pattern out. Text is summed up by its signs: which punctuation and digits it has, as the bits
 * of one number. That pays where many patterns are tried on each line.
 */
import type { Bytes } from "../text/bytes.ts";
import { type Collection, crossesLines, type Node } from "./tree.ts";

/** Sets of signs. The text that a match begins in has one sign of each. */
export type Telltale = readonly number[];

const MAX_SETS = 4;
const NO_DEMANDS: Telltale = [];
/** The sign of text that starts where its line does. */
const LINE_START = 1;
const GROUPS = ["0123456789", "[]", "<>", "^`~", ..."!\"#$%&'()*+,-./:;=?@\\{|}"];
const BITS = new Int32Array(256);
GROUPS.forEach((group, index) => {
  for (const byte of group) BITS[byte.charCodeAt(0)] = 2 << index;
});

/**
 * Stores for each column of a line, and for its end, the signs from there on. `beyond` has those of any further text.
 */
export function findSigns(text: Bytes, signsFrom: Int32Array, beyond: number): void {
  let signs = signsFrom[text.length] = beyond;
  for (let index = text.length - 1; index >= 0; index--) signsFrom[index] = signs |= BITS[text.charCodeAt(index)];
  signsFrom[0] |= LINE_START;
}

export function fitsTelltale(telltale: Telltale, signs: number): boolean {
  for (let index = 0; index < telltale.length; index++) if ((telltale[index] & signs) === 0) return false;
  return true;
}

function telltaleOfCollection({ ranges, classes, negated, acceptsBreak }: Collection): Telltale {
  if (negated || acceptsBreak || classes.some(({ isDigits }) => !isDigits)) return NO_DEMANDS;
  let signs = classes.length > 0 ? BITS[0x30] : 0;
  for (const range of ranges) {
    for (let code = range[0]; code <= range[1]; code++) {
      if (!BITS[code]) return NO_DEMANDS;
      signs |= BITS[code];
    }
  }
  return [signs];
}

function addSet(sets: number[], signs: number): void {
  if (sets.length < MAX_SETS && !sets.includes(signs)) sets.push(signs);
}

function either(left: Telltale, right: Telltale): Telltale {
  const sets: number[] = [];
  for (const signs of left) for (const others of right) addSet(sets, signs | others);
  return sets;
}

function telltaleOfSequence(items: readonly Node[], isMultiline: boolean): Telltale {
  const sets: number[] = [];
  for (let index = 0; index < items.length && sets.length < MAX_SETS; index++) {
    const inner = telltaleOf(items[index], isMultiline);
    for (let each = 0; each < inner.length; each++) addSet(sets, inner[each]);
    if (isMultiline && crossesLines(items[index])) break;
  }
  return sets;
}

export function telltaleOf(node: Node, isMultiline: boolean): Telltale {
  switch (node.kind) {
    case "literal":
      return BITS[node.code] ? [BITS[node.code]] : NO_DEMANDS;
    case "collection":
      return telltaleOfCollection(node);
    case "anchor":
      return node.anchor === "lineStart" ? [LINE_START] : NO_DEMANDS;
    case "choice": {
      let sets = telltaleOf(node.items[0], isMultiline);
      for (let index = 1; index < node.items.length && sets.length > 0; index++) {
        sets = either(sets, telltaleOf(node.items[index], isMultiline));
      }
      return sets;
    }
    case "sequence":
      return telltaleOfSequence(node.items, isMultiline);
    case "group":
    case "atomic":
      return telltaleOf(node.body, isMultiline);
    case "look":
      return node.behind || node.negated ? NO_DEMANDS : telltaleOf(node.body, isMultiline);
    case "repeat":
      return node.min > 0 ? telltaleOf(node.body, isMultiline) : NO_DEMANDS;
    default:
      return NO_DEMANDS;
  }
}
