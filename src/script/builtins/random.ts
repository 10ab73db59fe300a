/** xoshiro128**, seeded by splitmix32, so that a seed gives the numbers that it gives in Vim. */
import { vimError } from "../../errors/error.ts";
import { toText, toVimNumber } from "../convert.ts";
import type { Interpreter } from "../interpreter.ts";
import { List, type Value } from "../value.ts";
import type { CoreBuiltin } from "./record.ts";

interface Generator {
  state: number[] | undefined;
  /** Stands in for the system's entropy. */
  fixedSeed: number | undefined;
}

const generators = new WeakMap<Interpreter, Generator>();

function generatorOf(script: Interpreter): Generator {
  if (!generators.has(script)) generators.set(script, { state: undefined, fixedSeed: undefined });
  return generators.get(script)!;
}

function toWord(value: Value): number {
  return Number(BigInt.asUintN(32, BigInt(toVimNumber(value))));
}

function stateFrom(seed: number = crypto.getRandomValues(new Uint32Array(1))[0]): number[] {
  return [1, 2, 3, 4].map((step) => {
    let word = (seed + Math.imul(step, 0x9e3779b9)) | 0;
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  });
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function step(state: number[]): number {
  const [a, b, c, d] = state;
  state[0] = (a ^ d ^ b) >>> 0;
  state[1] = (b ^ c ^ a) >>> 0;
  state[2] = (c ^ a ^ (b << 9)) >>> 0;
  state[3] = rotate(d ^ b, 11) >>> 0;
  return Math.imul(rotate(Math.imul(b, 5), 7), 9) >>> 0;
}

function isState(items: Value[]): items is number[] {
  return items.length === 4 && items.every((item) => typeof item === "number");
}

export const random: CoreBuiltin[] = [
  {
    name: "rand",
    signature: "(state?: list<number>): number",
    onError: -1,
    help: "A pseudo-random 32-bit number. A {state} from srand() is advanced in place.",
    run: (script, [state]) => {
      const generator = generatorOf(script);
      if (state === undefined) return step(generator.state ??= stateFrom(generator.fixedSeed));
      if (state instanceof List && isState(state.items)) return step(state.items);
      throw vimError("E475", toText(state));
    },
  },
  {
    name: "srand",
    signature: "(seed?: number): list<number>",
    help: "A state for rand(). The same {seed} gives the same numbers.",
    run: (script, [seed]) => new List(stateFrom(seed === undefined ? generatorOf(script).fixedSeed : toWord(seed))),
  },
  {
    name: "test_srand_seed",
    signature: "(seed?: number): void",
    help: "Makes rand() and srand() start from {seed}; without it, from the system's entropy again.",
    run: (script, [seed]) => {
      generators.set(script, { state: undefined, fixedSeed: seed === undefined ? seed : toWord(seed) });
    },
  },
];
