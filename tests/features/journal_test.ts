/** The journal when things go wrong: failing calls, kills, and an editor that does not come back to its timers. */
import { assert, assertEquals } from "@std/assert";
import { readFlags } from "../../src/app/flags.ts";
import { createEditor, start } from "../../src/app/start.ts";
import { keeperOf } from "../../src/features/recovery/keeping.ts";
import { replayJournal } from "../../src/features/recovery/replay.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import type { Editor } from "../../src/model/editor.ts";
import { didIdle } from "../../src/model/input/ports.ts";
import { Rope } from "../../src/text/rope.ts";
import { inFolder, startEditor } from "../harness/editor.ts";
import { faulty } from "../harness/faults.ts";
import { killRepeatedly } from "../harness/kills.ts";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "--cmd", "set nofsync swapsync= noshelltemp", "a"];
const TEXT = "one\ntwo\nthree\n";
/** The long line makes the journal much larger than the text, so that it is compacted. */
const COMMANDS = [
  "normal! Ax",
  "2delete",
  "write",
  "$put ='new'",
  "$put =repeat('x', 1100000)",
  "$delete",
  "normal! Ay",
];

/** Undefined where recovery would warn that the original has changed. */
function recovered(editor: Editor, folder: string): string | undefined {
  const original = { path: `${folder}/a`, text: Rope.fromText(Deno.readTextFileSync(`${folder}/a`)) };
  const { text, isDoubtful } = replayJournal(editor, `${folder}/.a.swp`, original);
  return isDoubtful ? undefined : text.lines().join();
}

/** Runs the commands, each followed by a flush, with failures in all but the save of the file itself. */
function edit(folder: string, fails: () => boolean, afterEach: (editor: Editor) => void): void {
  Deno.writeTextFileSync(`${folder}/a`, TEXT);
  const host = createHeadlessHost({ directory: folder });
  const [sound, failing] = [host.files, faulty(host.files, () => editor.phase === "running" && fails())];
  const files = new Proxy(sound, {
    get: (_, name) => (...args: unknown[]) => {
      const target = /\.swp/.test(String(args[0])) ? failing : sound;
      return Reflect.get(target, name).apply(target, args);
    },
  });
  let time = 0;
  const editor = createEditor({ ...host, files, now: () => time });
  start(editor, readFlags(FLAGS));
  for (const command of COMMANDS) {
    editor.script.execute(`silent ${command}`);
    time += 10_000;
    didIdle(editor);
    afterEach(editor);
  }
  editor.script.execute("bwipe!");
}

function forEachCall(check: (folder: string, failAt: number, count: () => number) => void): void {
  for (let failAt = 1, calls = Infinity; failAt <= calls; failAt++) {
    calls = 0;
    inFolder((folder) => check(folder, failAt, () => ++calls));
  }
}

Deno.test("when one call of the journal fails, the next flush catches up", () => {
  const reader = startEditor();
  forEachCall((folder, failAt, count) =>
    edit(folder, () => count() === failAt, ({ buffer }) => {
      const { journal } = keeperOf(buffer);
      if (journal!.dirtySince !== undefined) journal!.flush();
      if (buffer.text.byteCount > 100 || !buffer.options.modified) return;
      assertEquals(recovered(reader, folder), buffer.text.lines().join(), `call ${failAt}`);
    })
  );
});

Deno.test("when the disk stops at any call of the journal, it gives a text that the buffer had, or a warning", () => {
  const reader = startEditor();
  forEachCall((folder, failAt, count) => {
    const states = ["one,two,three"];
    edit(folder, () => count() >= failAt, ({ buffer }) => {
      states.push(buffer.text.lines().join());
      if (states.length <= COMMANDS.length) return;
      assert(states.includes(recovered(reader, folder) ?? states[0]), `call ${failAt}`);
    });
  });
});

Deno.test("a journal much larger than its text is compacted", () =>
  inFolder((folder) => {
    const sizes: number[] = [];
    edit(folder, () => false, () => sizes.push(Deno.statSync(`${folder}/.a.swp`).size));
    assert(Math.max(...sizes) > 1e6 && sizes.at(-1)! < 1000, sizes.join());
    assertEquals([...Deno.readDirSync(folder)].map(({ name }) => name), ["a"]);
  }));

for (const command of ["call system('cat', 'x')", "stop", "while getfsize('.a.swp') == size | endwhile"]) {
  Deno.test(`an edit does not wait for the end of :${command}`, () =>
    inFolder((folder) => {
      Deno.writeTextFileSync(`${folder}/a`, TEXT);
      const editor = startEditor(FLAGS, { directory: folder });
      editor.script.execute(`let size = getfsize('.a.swp') | 1delete | ${command}`);
      assertEquals(recovered(editor, folder), "two,three");
    }));
}

Deno.test("SIGKILL at a random moment loses nothing older than a second", () => void killRepeatedly(1, 2));
