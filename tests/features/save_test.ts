import { assert, assertEquals } from "@std/assert";
import { VimError } from "../../src/errors/error.ts";
import { saveFile, type SavePlan } from "../../src/features/files/save.ts";
import type { FileSystem } from "../../src/host/host.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import { faulty } from "../harness/faults.ts";

const OLD = "old line\n".repeat(100);
const NEW = "a new and longer line\n".repeat(20000);

function plan(overrides: Partial<SavePlan> = {}): SavePlan {
  const usual = { append: false, force: false, sync: true, breakSymbolicLink: false, copyFolders: () => [] };
  return { ...usual, pieces: () => [NEW], method: "auto", ...overrides };
}

function withFile(body: (files: FileSystem, folder: string) => void): void {
  const directory = Deno.makeTempDirSync();
  try {
    const { files } = createHeadlessHost({ directory });
    files.writeFile("file", OLD, 0o640);
    body(files, directory);
  } finally {
    Deno.removeSync(directory, { recursive: true });
  }
}

function saves(files: FileSystem, request: SavePlan): boolean {
  try {
    saveFile(files, "file", request);
    return true;
  } catch (error) {
    assert(error instanceof VimError, String(error));
    return false;
  }
}

const allContents = (files: FileSystem) => files.list(".")!.map(({ name }) => files.readFile(name));

const SCENARIOS = { replacing: plan(), "in place": plan({ method: "inPlace" }), appending: plan({ append: true }) };

for (const [name, request] of Object.entries(SCENARIOS)) {
  const expected = request.append ? OLD + NEW : NEW;
  const forEachCall = (check: (files: FileSystem, failAt: number, count: () => number) => void) => {
    for (let failAt = 1, calls = Infinity; failAt <= calls; failAt++) {
      calls = 0;
      withFile((files) => check(files, failAt, () => ++calls));
    }
  };

  Deno.test(`${name}: when one call fails, the file has its old contents or the save succeeded`, () => {
    forEachCall((files, failAt, count) => {
      const isSaved = saves(faulty(files, () => count() === failAt), request);
      assertEquals(files.readFile("file"), isSaved ? expected : OLD, `call ${failAt}`);
      assertEquals(files.status("file")!.mode, 0o640);
    });
  });

  Deno.test(`${name}: when the disk stops at any call, the old or the new contents are whole on it`, () => {
    forEachCall((files, failAt, count) => {
      saves(faulty(files, () => count() >= failAt), request);
      const isWhole = (text = "") => text === expected || (request.append ? text.startsWith(OLD) : text === OLD);
      assert(allContents(files).some(isWhole), `call ${failAt}`);
    });
  });
}

Deno.test("a save keeps hard links, symbolic links and the mode, and leaves nothing behind", () => {
  withFile((files, folder) => {
    Deno.symlinkSync("file", `${folder}/symbolic`);
    saveFile(files, "symbolic", plan({ pieces: () => ["first"] }));
    assertEquals([files.readLink("symbolic"), files.readFile("file"), files.status("file")!.mode], [
      "file",
      "first",
      0o640,
    ]);
    Deno.linkSync(`${folder}/file`, `${folder}/hard`);
    saveFile(files, "file", plan({ pieces: () => ["2nd"] }));
    assertEquals(allContents(files), ["2nd", "2nd", "2nd"]);
  });
});

Deno.test("a file that cannot be renamed over, as a bind-mounted one, is written in place", () => {
  withFile((files) => {
    const { inode } = files.status("file")!;
    assert(saves(faulty(files, (call) => call === "rename"), plan()));
    assertEquals([files.status("file")!.inode, allContents(files)], [inode, [NEW]]);
  });
});

Deno.test("another user's file stays theirs", { ignore: Deno.uid() !== 0 }, () => {
  withFile((files) => {
    files.setOwner("file", 1234, 4321);
    saveFile(files, "file", plan());
    const { owner, group } = files.status("file")!;
    assertEquals([owner, group, files.readFile("file")], [1234, 4321, NEW]);
  });
});
