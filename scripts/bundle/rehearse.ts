/**
 * `rehearse.ts PROGRAM REPORT KEYS WORD…` runs the editor in a trial, and writes a {@link Report}. Whenever the editor
 * is idle it asks for a key, by writing a NUL to standard error. It ends once it has had so many.
 */
import type { main } from "../../src/app/main.ts";
import type { launch } from "../../src/host/launch.ts";
import { Trial, type TrialProgram } from "./trial.ts";

export interface Rehearsal {
  readonly program: TrialProgram;
  readonly launch: string;
  readonly main: string;
}

export interface Report {
  /** A name of each statement that was needed. */
  readonly used: readonly string[];
  readonly ran: readonly number[];
}

const [input, output, keyCount, ...words] = Deno.args;
const rehearsal: Rehearsal = JSON.parse(Deno.readTextFileSync(input));
const trial = new Trial(rehearsal.program);
addEventListener("unload", () => {
  const report: Report = { used: [...trial.needs.keys()], ran: [...trial.ran] };
  Deno.writeTextFileSync(output, JSON.stringify(report));
});
let keysLeft = Number(keyCount);
function willIdle(): void {
  if (keysLeft-- === 0) Deno.exit(0);
  Deno.stderr.writeSync(new Uint8Array(1));
}
const invocation = { script: `${Deno.cwd()}/denim`, words, willIdle };
(trial.value(rehearsal.launch) as typeof launch)(trial.value(rehearsal.main) as typeof main, invocation);
