/** `deno task fuzz [SEED [RUNS [KIND…]]]`: prints each distinct failure once, with the fewest steps that cause it. */
import fc from "fast-check";
import { type Kind, kinds } from "../tests/fuzz/kinds.ts";

const [seed = "2", runs = "2000", ...names] = Deno.args;

/** The message and the place. */
function failureOf({ run }: Kind, parts: string[]): string | undefined {
  try {
    run(parts);
  } catch (error) {
    const { name, message, stack = "" } = error as Error;
    return [
      `${name}: ${message.split("\n")[0].slice(0, 120)}`,
      ...stack.match(/src\/[\w/]+\.ts:\d+/g)?.slice(0, 4) ?? [],
    ].join(
      "\n  ",
    );
  }
}

const placeOf = (failure: string | undefined) =>
  failure?.startsWith("Assert") ? failure.split("\n")[0] : failure?.split("\n", 2).at(-1);

function cutDown(kind: Kind, parts: string[], failure: string): string[] {
  for (let size = Math.ceil(parts.length / 2); size > 0; size >>= 1) {
    for (let end = parts.length; end >= size; end -= size) {
      const fewer = parts.toSpliced(end - size, size);
      if (placeOf(failureOf(kind, fewer)) === placeOf(failure)) parts = fewer;
    }
  }
  return parts;
}

const seen = new Set<string | undefined>();
for (const [name, kind] of Object.entries(kinds()).filter(([name]) => names.length === 0 || names.includes(name))) {
  for (const parts of fc.sample(kind.input, { seed: Number(seed), numRuns: Number(runs), unbiased: true })) {
    const failure = failureOf(kind, parts);
    if (failure === undefined || seen.has(placeOf(failure))) continue;
    const isHang = failure.includes("timed out");
    seen.add(isHang ? JSON.stringify(parts) : placeOf(failure));
    console.log(`${failure}\n  ${JSON.stringify(isHang ? parts : cutDown(kind, parts, failure))}`);
  }
  console.log(`${name}: ${runs} runs`);
}
Deno.exit(seen.size === 0 ? 0 : 1);
