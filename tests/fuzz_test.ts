/** A short run. `deno task fuzz` is a long one; after `--` come a seed and a number of runs. */
import { fuzzers } from "./harness/fuzz.ts";

const [seed = 1, runs = Deno.args.length > 0 ? 3000 : 40] = Deno.args.map(Number);

for (const [name, run] of fuzzers()) Deno.test(`random ${name} raise no internal error`, () => run(seed, runs));
