import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { keeperOf } from "../../src/features/recovery/keeping.ts";
import { replayJournal } from "../../src/features/recovery/replay.ts";
import { Rope } from "../../src/text/rope.ts";
import { inFolder, startEditor } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N"];
const FIXTURES = `${import.meta.dirname}/../fixtures/formats`;
const EDITS = [
  "normal! Ax",
  "normal! dd",
  "normal! yyp",
  "normal! J",
  "normal! u",
  "normal! G",
  "%s/e/é\\r/e",
  "g/./t.",
  "%d",
];

const open = (folder, ...flags) => startEditor([...FLAGS, ...flags], { directory: folder });
const names = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
const replayed = (editor, path, text = Rope.empty) =>
  replayJournal(editor, path, { path: undefined, text }).text.lines();

function withFile(action) {
  inFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/a`, "one\ntwo\nthree\n");
    action(folder);
  });
}

/** Runs commands in another process, which then dies without cleaning up. */
function crash(folder, keys) {
  using session = new PtySession([...DENIM, ...FLAGS, "a"], { folder });
  session.see("three");
  session.type(`${keys}:preserve\r`);
  session.see("File preserved");
}

Deno.test("after any edits the journal gives back the text, whatever became of the file", () =>
  withFile((folder) => {
    const batches = fc.array(fc.array(fc.constantFrom(...EDITS), { minLength: 1, maxLength: 5 }), { maxLength: 4 });
    const property = fc.property(batches, (all) => {
      const editor = open(folder, "a");
      const { journal } = keeperOf(editor.buffer);
      for (const commands of [["normal! Ax"], ...all]) {
        for (const command of commands) editor.script.execute(`silent! ${command}`);
        journal.flush();
        assertEquals(replayed(editor, journal.path), editor.buffer.text.lines());
      }
      editor.script.execute("bwipe!");
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  }));

Deno.test("a journal cut off at any byte gives a text that the buffer once had", () =>
  withFile((folder) => {
    const editor = open(folder, "a");
    const { journal } = keeperOf(editor.buffer);
    const original = editor.buffer.text;
    const states = [original.lines().join()];
    for (const command of ["normal! Ax", "2delete", "$put ='new'"]) {
      editor.script.execute(command);
      journal.flush();
      states.push(editor.buffer.text.lines().join());
    }
    const whole = Deno.readFileSync(journal.path);
    for (let length = 0; length <= whole.length; length++) {
      Deno.writeFileSync(`${folder}/torn`, whole.subarray(0, length));
      assert(states.includes(replayed(editor, `${folder}/torn`, original).join()), `at ${length}`);
    }
  }));

Deno.test("opening a file does not copy it, and the journal is as private as the file", () =>
  inFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/a`, "line\n".repeat(100000), { mode: 0o600 });
    const editor = open(folder, "a");
    const { size, mode } = Deno.statSync(`${folder}/.a.swp`);
    assert(size < 500);
    assertEquals(mode & 0o777, 0o600);
    editor.script.execute("bwipe");
    assertEquals(names(folder), ["a"]);
  }));

Deno.test("after a crash the prompt offers recovery, even if the file has changed", () =>
  withFile((folder) => {
    crash(folder, "Ax\x1b");
    Deno.writeTextFileSync(`${folder}/a`, "other\n");
    using session = new PtySession([...DENIM, ...FLAGS, "a"], { folder });
    session.see("(C)ompare");
    session.type("r\r:wq\r");
    assertEquals(session.exit(), 0);
    assertEquals(Deno.readTextFileSync(`${folder}/a`), "onex\ntwo\nthree\n");
  }));

Deno.test("-r alone lists the journals", () =>
  withFile((folder) => {
    crash(folder, "Ax\x1b");
    using session = new PtySession([...DENIM, ...FLAGS, "-r"], { folder });
    assertEquals(session.exit(), 0);
    assertMatch(session.output, /In current directory:\s+1\. +\.a\.swp\s+file name: ~\/a\s+unsaved changes/);
  }));

Deno.test("a stale journal without changes is removed silently", () =>
  withFile((folder) => {
    crash(folder, "");
    const editor = open(folder, "a");
    assertEquals(editor.script.evaluate("swapname('%')"), ".a.swp");
    assertEquals(names(folder), [".a.swp", "a"]);
  }));

for (const signal of ["hup", "term"]) {
  Deno.test(`SIG${signal.toUpperCase()} keeps the last key`, () =>
    withFile((folder) => {
      using session = new PtySession([...DENIM, ...FLAGS, "a"], { folder });
      session.see("three");
      session.type("Atyped");
      session.see("onetyped");
      session.child.kill(signal);
      session.exit();
      assertEquals(open(folder, "-r", "a").buffer.line(1), "onetyped");
    }));
}

Deno.test("a lost terminal keeps the last key", () =>
  withFile((folder) => {
    using session = new PtySession([...DENIM, ...FLAGS, "a"], { folder });
    session.see("three");
    session.type("Atyped");
    session.see("onetyped");
    session.hangUp();
    session.exit();
    assertEquals(open(folder, "-r", "a").buffer.line(1), "onetyped");
  }));

Deno.test("a swap file and an undo file of Vim's are left as they are", () =>
  withFile((folder) => {
    const theirs = { ".a.swp": "b0VIM 9.0".padEnd(1024, "\0"), ".a.un~": "Vim\x9fUnDo\xe5\0\x03" };
    for (const [name, text] of Object.entries(theirs)) {
      Deno.writeFileSync(
        `${folder}/${name}`,
        Uint8Array.from(text, (byte) => byte.charCodeAt(0)),
      );
    }
    const editor = open(
      folder,
      "--cmd",
      "set undofile | autocmd SwapExists * let [seen, v:swapchoice] = [v:swapname, 'd']",
      "a",
    );
    assertMatch(editor.script.evaluate("seen"), /\.a\.swp$/);
    editor.script.execute("1delete | write | bwipe");
    for (const [name, text] of Object.entries(theirs)) {
      assertEquals(String.fromCharCode(...Deno.readFileSync(`${folder}/${name}`)), text);
    }
    editor.script.execute("edit a | undo");
    assertEquals(editor.buffer.line(1), "one");
  }));

Deno.test("undo history with branches outlives the editor, but not a change to the file", () =>
  withFile((folder) => {
    const session = (...commands) => {
      const editor = open(folder, "-n", "--cmd", "set undofile", "a");
      for (const command of commands) editor.script.execute(`${command} | let &undolevels = &undolevels`);
      return editor.buffer.text.lines();
    };
    session("1delete", "undo", "$delete", "write");
    assertEquals(session("undo 1"), ["two", "three"]);
    Deno.writeTextFileSync(`${folder}/a`, "other\n");
    assertEquals(session("undo"), ["other"]);
  }));

Deno.test("two editors merge their viminfo", () =>
  withFile((folder) => {
    const [first, second] = [0, 1].map(() => open(folder, "-n", "-i", "info", "a"));
    first.script.execute("call histadd('cmd', 'first') | let @a = 'a' | 2 | wviminfo");
    second.script.execute("call histadd('cmd', 'second') | let @b = 'b' | wviminfo");
    const third = open(folder, "-n", "-i", "info");
    assertEquals(
      third.script.evaluate("join(sort([histget(':', -1), histget(':', -2)]) + [@a, @b])"),
      "first second a b",
    );
  }));

Deno.test("a viminfo file cannot run code", () =>
  inFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/info`, "!A\tLIS\t[execute('let ran = 1')]\n!B\tLIS\t[1, 'x']\n");
    const editor = open(folder, "--cmd", "set viminfo+=!", "-i", "info");
    assertEquals(editor.script.evaluate("string([exists('ran'), exists('A'), B])"), "[0, 0, [1, 'x']]");
  }));

Deno.test("the stored fixture of each format still opens", () =>
  inFolder((folder) => {
    const copy = (from, to) => Deno.copyFileSync(`${FIXTURES}/${from}`, `${folder}/${to}`);
    copy("journal-1", ".lost.swp");
    assertEquals(open(folder, "-r", "lost").buffer.text.lines(), ["onex", "three", "caf\xc3\xa9"]);
    Deno.writeTextFileSync(`${folder}/a`, "one\ntwo\n");
    copy("undo-1", ".a.un~");
    assertEquals(open(folder, "-n", "--cmd", "set undofile", "-c", "undo 1", "a").buffer.text.lines(), [
      "two",
      "three",
    ]);
    copy("viminfo-4", "info");
    assertEquals(
      open(folder, "-n", "-i", "info").script.evaluate("join([@a, @/, histget(':')], '|')"),
      "two\n|three|wq",
    );
  }));
