/** The editor under its other names, and as the helper of other programs. */
import { assertEquals } from "@std/assert";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

const environment = { PATH: `${Deno.execPath().replace(/\/[^/]*$/, "")}:${Deno.env.get("PATH")}` };

function named(name: string, action: (program: string, folder: string) => void): void {
  inFolder((folder) => {
    Deno.symlinkSync(DENIM.at(-1)!, `${folder}/${name}`);
    Deno.writeTextFileSync(`${folder}/a`, "one\nold\n");
    action(`${folder}/${name}`, folder);
  });
}

const shell = (folder: string, command: string) => new PtySession(["sh", "-c", command], { folder, environment });

Deno.test("as view it refuses to write without !", () =>
  named("view", (view, folder) => {
    using session = shell(folder, `${view} a`);
    session.see("[readonly]");
    session.type(":s/one/1/|w\r");
    session.see("E45");
    session.type(":q!\r");
    assertEquals([session.exit(), Deno.readTextFileSync(`${folder}/a`)], [0, "one\nold\n"]);
  }));

Deno.test("as ex it runs a script from a pipe", () =>
  named("ex", (ex, folder) => {
    using session = shell(folder, `printf '%s\\n' /old/c new . 1p x | ${ex} -s a > printed`);
    assertEquals(session.exit(), 0);
    assertEquals(["a", "printed"].map((name) => Deno.readTextFileSync(`${folder}/${name}`)), ["one\nnew\n", "one\n"]);
  }));

const GIT = "git -c user.name=a -c user.email=a@example.com";

Deno.test("git difftool shows both versions, and what is written goes to the work tree", () =>
  named("denim", (denim, folder) => {
    const change = `git init -q && git add a && ${GIT} commit -qm a && echo new >> a`;
    using session = shell(folder, `${change} && git -c difftool.vimdiff.path=${denim} difftool -y -t vimdiff`);
    session.see("-------");
    session.type(":set noreadonly | $diffget | wq\r:q\r");
    assertEquals([session.exit(), Deno.readTextFileSync(`${folder}/a`)], [0, "one\nold\n"]);
  }));

Deno.test("git commit takes its message, and :cquit aborts it", () =>
  named("denim", (denim, folder) => {
    const commit = `GIT_EDITOR=${denim} ${GIT} commit -q`;
    using session = shell(
      folder,
      `git init -q && git add a && ${commit} || { git mv a aborted; ${commit}; }; git log --format=%s > log`,
    );
    session.see("new file");
    session.type("ifirst\x03:w|cquit\r");
    session.see("new file:   aborted");
    session.type("isecond\x03ZZ");
    assertEquals([session.exit(), Deno.readTextFileSync(`${folder}/log`)], [0, "second\n"]);
  }));
