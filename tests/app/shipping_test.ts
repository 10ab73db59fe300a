/** Each way in which users get Denim, editing and saving a file outside the checkout. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { DENIM, PtySession } from "../harness/pty.ts";

const ROOT = Deno.realPathSync(`${import.meta.dirname}/../..`);
const BUNDLE = DENIM.at(-1);
const EDIT = ["--clean", "-es", "-c", "s/old/new/", "-c", "wq", "note.txt"];

async function run(command, cwd, env = {}) {
  const path = `${Deno.execPath().replace(/\/[^/]*$/, "")}:${Deno.env.get("PATH")}`;
  const options = { args: command.slice(1), cwd, env: { PATH: path, NO_COLOR: "1", ...env }, stdin: "null" };
  const { code, stdout, stderr } = await new Deno.Command(command[0], options).output();
  return { code, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

async function succeed(command, cwd, env) {
  const { code, output } = await run(command, cwd, env);
  assertEquals(code, 0, output);
  return output;
}

function shipping(name, action, ignore = false) {
  Deno.test(name, { ignore }, async () => {
    const folder = await Deno.makeTempDir({ prefix: "denim" });
    const edit = async (command, env) => {
      await Deno.writeTextFile(`${folder}/note.txt`, "old\n");
      await succeed([...command, ...EDIT], folder, env);
      assertEquals(await Deno.readTextFile(`${folder}/note.txt`), "new\n");
    };
    try {
      await action(folder, edit);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

shipping("it runs from a URL with an empty cache", async (folder, edit) => {
  const serve = () => new Response(Deno.readFileSync(BUNDLE), { headers: { "content-type": "text/javascript" } });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, serve);
  await edit([Deno.execPath(), "run", "-A", `http://127.0.0.1:${server.addr.port}/denim.js`], {
    DENO_DIR: `${folder}/cache`,
  });
});

shipping("it runs through a link of any name", async (folder, edit) => {
  await Deno.symlink(BUNDLE, `${folder}/vi`);
  await edit([`${folder}/vi`]);
});

shipping("deno install takes the bundle", async (folder, edit) => {
  await succeed([Deno.execPath(), "install", "-g", "-A", "--root", folder, "--name", "denim", BUNDLE], folder);
  await edit([`${folder}/bin/denim`]);
});

shipping("a clone installs with one task", async (folder, edit) => {
  await succeed(["git", "clone", "-q", `file://${ROOT}`, "clone"], folder);
  await succeed([Deno.execPath(), "task", "install"], `${folder}/clone`, { DENO_INSTALL_ROOT: folder });
  await edit([`${folder}/bin/denim`]);
}, ![...Deno.readDirSync(ROOT)].some(({ name }) => name === ".git"));

shipping("it runs without FFI", (_, edit) => edit([Deno.execPath(), "run", "-A", "--deny-ffi", BUNDLE]));

shipping("a missing permission gives one line that names the flag", async (folder) => {
  const { code, output } = await run(
    [Deno.execPath(), "run", "--no-prompt", "--allow-read", "--allow-env", BUNDLE],
    folder,
  );
  assertEquals([code, output], [1, "denim: run it with --allow-write, or with -A\n"]);
});

shipping("a further runtime folder can be packed in", async (folder) => {
  await Deno.mkdir(`${folder}/extra/autoload`, { recursive: true });
  await Deno.writeTextFile(`${folder}/extra/autoload/packed.vim`, "let packed#word = 'inside'\n");
  await succeed([Deno.execPath(), "task", "build", "--embed-runtime", `${folder}/extra`, "--out", folder], ROOT);
  await Deno.remove(`${folder}/extra`, { recursive: true });
  const commands = ["-c", "call setline(1, packed#word)", "-c", "print", "-c", "q!"];
  assertEquals(await succeed([`${folder}/denim.js`, "--clean", "-es", ...commands], folder), "inside\n");
});

// With Deno itself as the base, every step of compiling runs without a network, though the result is no editor.
shipping("compiling writes an executable and its checksum", async (folder) => {
  await succeed([Deno.execPath(), "task", "compile", "--out", folder], ROOT, { DENORT_BIN: Deno.execPath() });
  assertMatch(await succeed(["sha256sum", "-c", "SHA256SUMS"], folder), /denim-\S+: OK/);
}, Deno.build.os !== "linux");

shipping(
  "as an unknown user, in a read-only root with only Deno and the bundle, it edits in colour and has help",
  async (folder) => {
    const libraries = (await succeed(["ldd", Deno.execPath()], folder)).match(/\/\S+/g);
    for (
      const [from, to] of [[Deno.execPath(), "/deno"], [BUNDLE, "/denim.js"], ...libraries.map((path) => [path, path])]
    ) {
      await Deno.mkdir(`${folder}${to}`.replace(/\/[^/]*$/, ""), { recursive: true });
      await Deno.copyFile(from, folder + to);
    }
    await Deno.writeTextFile(`${folder}/a.c`, "int old;\n");
    await Deno.chmod(folder, 0o755);
    await Deno.chmod(`${folder}/a.c`, 0o666);
    const command = [
      "env",
      "-i",
      "TERM=xterm-256color",
      "DENO_DIR=/cache",
      "/usr/sbin/chroot",
      "--userspec=54321:54321",
      folder,
      "/deno",
      "run",
      "-A",
      "/denim.js",
      "a.c",
    ];
    using session = new PtySession(command, { folder });
    session.see("E303");
    session.type("\r");
    session.see("int old;");
    assert(!session.screen.terminal.buffer.active.getLine(0).getCell(0).isFgDefault());
    session.type(":help :substitute\r");
    session.see("s[ubstitute]");
    session.type(":q\r:s/old/new/|wq!\r");
    assertEquals(session.exit(), 0);
    assertStringIncludes(await Deno.readTextFile(`${folder}/a.c`), "int new;");
  },
  Deno.uid() !== 0 || Deno.build.os !== "linux",
);
