/** `deno task kill [SEED [RUNS]]`: sends SIGKILL at random moments of typing and saving, and checks what is recovered. */
import { killRepeatedly } from "../tests/harness/kills.ts";

const [seed = 2, runs = 200] = Deno.args.map(Number);
console.log(`${runs} kills lost at most ${killRepeatedly(seed, runs)} ms of typing.`);
