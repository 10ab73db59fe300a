/**
 * Runs other people's plugins in Vim and in Denim with the same keys, and compares the screens, with their colours,
 * after each step, and the files at the end. It needs Vim and Debian's packages of the plugins.
 *
 * `deno task plugins [--show] [SCENARIO…]`. `--show` prints all the screens too.
 */
import { parseArgs } from "node:util";
import { DENIM } from "../tests/harness/pty.ts";
import { EDITING_PLUGINS } from "./plugins/editing.ts";
import { GIT_PLUGINS } from "./plugins/git.ts";
import { INTERFACE_PLUGINS } from "./plugins/interface.ts";
import { type Outcome, play, type Scenario } from "./plugins/scenario.ts";
import { describeDifference } from "./plugins/snapshot.ts";
import { DAILY_WORK } from "./plugins/work.ts";

const SCENARIOS: Record<string, Scenario> = { ...GIT_PLUGINS, ...INTERFACE_PLUGINS, ...EDITING_PLUGINS, ...DAILY_WORK };

function differences({ steps }: Scenario, vim: Outcome, denim: Outcome): string[] {
  const screens = steps.flatMap((keys, step) => {
    const difference = describeDifference(vim.screens[step], denim.screens[step]);
    return difference === "" ? [] : [`step ${step + 1}, ${JSON.stringify(keys)}\n${difference}`];
  });
  const names = new Set([...vim.files.keys(), ...denim.files.keys()]);
  const files = [...names].filter((name) => vim.files.get(name) !== denim.files.get(name));
  return [...screens, ...files.map((name) => `the file ${name} differs`)];
}

function show({ steps }: Scenario, editor: string, { screens }: Outcome): void {
  for (const [step, keys] of steps.entries()) {
    console.log(`== ${editor} ${step + 1}: ${JSON.stringify(keys)}\n${screens[step].rows.join("\n")}`);
  }
}

const { values, positionals } = parseArgs({ options: { show: { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.find((name) => !(name in SCENARIOS));
if (unknown !== undefined) {
  console.error(`There is no scenario "${unknown}". There are: ${Object.keys(SCENARIOS).join(", ")}.`);
  Deno.exit(2);
}

const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "denim" }));
for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  const scenario = SCENARIOS[name];
  const vim = play(scenario, ["vim"], folder);
  const denim = play(scenario, DENIM, folder);
  if (values.show) {
    show(scenario, "Vim", vim);
    show(scenario, "Denim", denim);
  }
  const found = differences(scenario, vim, denim);
  console.log(`${name}: ${scenario.steps.length} steps, ${found.length} differences`);
  for (const difference of found) console.log(`  ${difference}`);
  if (found.length > 0) Deno.exitCode = 1;
}
Deno.removeSync(folder, { recursive: true });
