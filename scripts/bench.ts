/**
 * Times Denim beside Vim and Neovim, where they are installed, and prints a table of medians.
 *
 * `deno task bench [--runs N] [--scale N] [WORKLOAD…]`. The editors take turns, so that a busy machine slows them
 * alike. `--scale` multiplies the size of the large files.
 */
import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { encodeUtf8 } from "../src/text/bytes.ts";
import { PtySession } from "../tests/harness/pty.ts";
import { HEADING, INPUTS } from "./bench/inputs.ts";
import { type BatchWorkload, type ScreenWorkload, type Workload, WORKLOADS } from "./bench/workloads.ts";
import { build } from "./build.ts";

interface Measurement {
  readonly milliseconds: number;
  /** A checksum of what was written, which must be the same for every editor. */
  readonly result?: string;
}

const TYPED = "αβγδεζηθι";

function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/** Undefined if the editor cannot do it, as Neovim cannot run Vim9 script. */
function timeBatch(editor: string, folder: string, { input, script }: BatchWorkload): Measurement | undefined {
  Deno.writeTextFileSync(`${folder}/work.vim`, `set nofsync\n${script}\n`);
  const args = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-es", "-S", "work.vim", "-c", "qall!", input];
  const start = performance.now();
  const { success } = new Deno.Command(editor, { args, cwd: folder, env: { LC_ALL: "C.UTF-8" } }).outputSync();
  const milliseconds = performance.now() - start;
  if (![...Deno.readDirSync(folder)].some(({ name }) => name === "out")) return undefined;
  const result = createHash("sha256").update(Deno.readFileSync(`${folder}/out`)).digest("hex");
  Deno.removeSync(`${folder}/out`);
  return success ? { milliseconds, result } : undefined;
}

function timeEcho(session: PtySession, character: string): number {
  session.settle(30);
  const start = performance.now();
  session.type(character);
  session.until(() => session.output.includes(encodeUtf8(character)), "the echo");
  return performance.now() - start;
}

/** The keys must lead to FINISHED on the screen. */
function timeKeys(session: PtySession, keys: string): number {
  session.settle();
  const start = performance.now();
  session.type(keys);
  session.until(() => session.output.includes("FINISHED"), "the end of the output");
  return performance.now() - start;
}

function timeCommand(session: PtySession, editor: string, command: string): number {
  // Neovim drops the last output of a job that ends at once.
  const line = `${command}; echo FINI''SHED; cat`;
  return timeKeys(session, editor === "nvim" ? `:terminal ${line}\rG` : `:terminal ++curwin ++shell ${line}\r`);
}

function timePaste(session: PtySession, path: string, lineCount: number): number {
  const lines = Deno.readTextFileSync(path).split("\n", lineCount);
  return timeKeys(session, `\x1b[200~${lines.join("\r")}\rFINISHED\x1b[201~`);
}

function timeScreen(editor: string, folder: string, workload: ScreenWorkload): Measurement {
  const { input, keys, command, ex, pastedLines } = workload;
  const start = performance.now();
  const environment = { PATH: Deno.env.get("PATH") ?? "", TERM: "xterm-256color" };
  using session = new PtySession([editor, "--clean", "-n", input], { folder, rows: 50, columns: 160, environment });
  session.until(() => session.output.includes(HEADING), "the first frame");
  if (command !== undefined) return { milliseconds: timeCommand(session, editor, command) };
  if (ex !== undefined) return { milliseconds: timeKeys(session, `:${ex} | echo toupper('finished')\r`) };
  if (keys === undefined) return { milliseconds: performance.now() - start };
  session.settle();
  session.type(keys);
  session.settle();
  if (pastedLines !== undefined) return { milliseconds: timePaste(session, `${folder}/${input}`, pastedLines) };
  return { milliseconds: median(Array.from(TYPED, (character) => timeEcho(session, character))) };
}

/** A cell for each editor, and then the faster peer's time over Denim's. Denim is the first editor. */
function compare(editors: readonly string[], folder: string, workload: Workload, runs: number): string[] {
  const time = (editor: string) =>
    "script" in workload ? timeBatch(editor, folder, workload) : timeScreen(editor, folder, workload);
  const rounds = Array.from({ length: runs }, () => editors.map(time));
  const medians = editors.map((_, index) => median(rounds.map((round) => round[index]?.milliseconds ?? Infinity)));
  const cells = medians.map((each) => each === Infinity ? "-" : each.toFixed(each < 10 ? 1 : 0));
  const results = new Set(rounds.flat().flatMap((each) => each ? [each.result] : []));
  if (results.size > 1 || cells[0] === "-") {
    Deno.exitCode = 1;
    return [...cells, "wrong"];
  }
  const fastestPeer = Math.min(...medians.slice(1));
  return [...cells, fastestPeer === Infinity ? "-" : (fastestPeer / medians[0]).toFixed(2)];
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(`| ${name.padEnd(12)} | ${cells.map((cell) => cell.padStart(8)).join(" | ")} |`);
}

function refuse(complaint: string): never {
  console.error(complaint);
  Deno.exit(2);
}

const { values: flags, positionals } = parseArgs({
  args: Deno.args,
  options: { runs: { type: "string", default: "3" }, scale: { type: "string", default: "1" } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
if (!names.every((name) => Object.hasOwn(WORKLOADS, name))) refuse(`Workloads: ${Object.keys(WORKLOADS).join(" ")}`);
if (![flags.runs, flags.scale].every((each) => /^[1-9]\d*$/.test(each))) refuse("--runs and --scale take a count");

const denim = await build({});
// Asking Denim too fills Deno's code cache.
const editors = [denim, "vim", "nvim"].filter(isInstalled);
if (editors[0] !== denim) refuse(`Cannot run ${denim}`);
const folder = Deno.makeTempDirSync({ prefix: "denim-bench-" });
try {
  for (const input of new Set(names.map((name) => WORKLOADS[name].input))) {
    Deno.writeTextFileSync(`${folder}/${input}`, INPUTS[input](Number(flags.scale)));
  }
  const headings = [...editors.with(0, "denim").map((name) => `${name} ms`), "speed"];
  printRow("workload", headings);
  printRow("-".repeat(12), headings.map(() => "-------:"));
  for (const name of names) printRow(name, compare(editors, folder, WORKLOADS[name], Number(flags.runs)));
} finally {
  Deno.removeSync(folder, { recursive: true });
}
