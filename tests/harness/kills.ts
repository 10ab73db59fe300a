/** Kills a real editor while it is being typed at, and sees what can be recovered. */
import { assert, assertMatch } from "@std/assert";
import fc from "fast-check";
import { inFolder, startEditor } from "./editor.ts";
import { DENIM, PtySession } from "./pty.ts";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N"];
const FILLER = "filler\n".repeat(30_000);
/** What may come between two words: saves, a change to every line, and commands that keep the editor from its timers. */
const INTERLUDES = [":w\r", ":w\r", ":set bkc=yes|w|set bkc&\r", ":%s/filler/filler/|$\r", "", "", "", "", "", ""];
const LAST_ACTS = ["", "", ":w\r", ":call system('sleep 2')\r", ":while 1|endwhile\r", "\x1a"];
const ALLOWED_LOSS = 1000;

const plans = fc.record({
  steps: fc.array(fc.tuple(fc.constantFrom(...INTERLUDES), fc.nat(150)), { minLength: 1, maxLength: 25, size: "max" }),
  lastAct: fc.constantFrom(...LAST_ACTS),
  delay: fc.oneof(fc.nat(20), fc.nat(1500)),
});
type Plan = typeof plans extends fc.Arbitrary<infer Value> ? Value : never;

function pause(session: PtySession, milliseconds: number): void {
  const end = Date.now() + milliseconds;
  session.until(() => Date.now() >= end);
}

/** Gives how long before the kill each word was on the screen. */
function typeAndKill(folder: string, { steps, lastAct, delay }: Plan): number[] {
  using session = new PtySession([...DENIM, ...FLAGS, "+$", "a"], { folder });
  session.see("filler");
  const times = steps.map(([interlude, wait], index) => {
    pause(session, wait);
    session.type(`${interlude}oword ${index}.\x03`);
    session.see(`word ${index}.`);
    return Date.now();
  });
  session.type(lastAct);
  pause(session, delay);
  session.child.kill("kill");
  return times.map((time) => Date.now() - time);
}

/** Throws if the file is damaged or an old word is lost. Gives the age of the oldest word that was lost, or 0. */
function killOnce(plan: Plan): number {
  return inFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/a`, FILLER);
    const ages = typeAndKill(folder, plan);
    const saved = Deno.readTextFileSync(`${folder}/a`);
    assert(saved.startsWith(FILLER), "The file is damaged");
    const editor = startEditor([...FLAGS, "--cmd", "autocmd SwapExists * let v:swapchoice = 'r'", "a"], {
      directory: folder,
    });
    const text = editor.buffer.text.lines().join("\n");
    editor.script.execute("bwipe!");
    assert(`${text}\n`.startsWith(FILLER), "The recovered text is damaged");
    assertMatch(text.slice(FILLER.length), /^(word \d+\.\n)*[word \d.]*$/);
    const lost = ages.find((_, index) => !text.includes(`word ${index}.`)) ?? 0;
    assert(lost < ALLOWED_LOSS, `A word typed ${lost} ms before the kill is lost: ${JSON.stringify(plan)}`);
    return lost;
  });
}

/** Gives the most that any kill lost, in milliseconds of typing. */
export function killRepeatedly(seed: number, numRuns: number): number {
  return Math.max(...fc.sample(plans, { seed, numRuns, unbiased: true }).map(killOnce));
}
