/** The built script loads its parts on need, and must behave as the source does. */
import { assert, assertEquals } from "@std/assert";
import { Denim } from "../../mod.ts";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

const BUNDLE = DENIM.at(-1);
const PATH = `${Deno.execPath().replace(/\/[^/]*$/, "")}:${Deno.env.get("PATH")}`;

function printed(script, commands, { cwd, env = {} } = {}) {
  const args = ["--clean", "-es", ...[...commands, "%print", "quit!"].flatMap((command) => ["-c", command])];
  return new TextDecoder().decode(new Deno.Command(script, { args, cwd, env: { PATH, ...env } }).outputSync().stdout);
}

Deno.test("imported, the bundle declares what the source does, in the same order", async () => {
  const built = await import(`file://${BUNDLE}`);
  assertEquals(Object.keys(built), ["Denim", "DenimError"]);
  const [fromBundle, fromSource] = [built.Denim, Denim].map((Editor) => {
    using editor = new Editor();
    return [
      editor.evaluate("map(getcompletion('', 'command'), 'exists(\":\" .. v:val) .. v:val')"),
      editor.evaluate("map(getcompletion('', 'function'), 'exists(\"*\" .. matchstr(v:val, \"[^(]*\")) .. v:val')"),
      editor.evaluate("map(glob('$VIMRUNTIME/doc/*.txt', 0, 1), 'readfile(v:val)')"),
    ];
  });
  assert(fromSource.every((list) => list.length > 4));
  assertEquals(fromBundle, fromSource);
});

Deno.test("each chunk of the bundle can be the first that is needed", () => {
  const source = Deno.readTextFileSync(BUNDLE);
  const chunks = new Function(
    `${source.slice(source.lastIndexOf("var chunks=[", 50_000), source.lastIndexOf("\nvar load="))} return chunks`,
  )();
  assert(chunks.length > 100);
  const firstResult = [];
  for (const first of chunks.keys()) {
    const [results, loading] = [[...firstResult], new Set()];
    const load = (address) => {
      const number = address % chunks.length;
      if (results[number] === undefined) {
        assert(!loading.has(number), `chunk ${number} needs itself`);
        loading.add(number);
        results[number] = chunks[number](load);
      }
      return results[number][Math.floor(address / chunks.length)];
    };
    load(first);
    firstResult[0] = results[0];
  }
});

Deno.test("the script gets its environment as it was given", () => {
  const commands = ["call setline(1, getenv('odd.name%'))"];
  assertEquals(printed(BUNDLE, commands, { env: { "odd.name%": "kept" } }), "kept\n");
});

Deno.test("the script knows its own path, also when it was started by a relative one", () => {
  inFolder((folder) => {
    Deno.symlinkSync(BUNDLE, `${folder}/my editor`);
    const commands = ["cd /", "call setline(1, [v:progpath, v:progname])"];
    const args = [
      "-c",
      `exec './my editor' --clean -es ${commands.map((each) => `-c "${each}"`).join(" ")} -c %p -c q!`,
    ];
    const { stdout } = new Deno.Command("sh", { args, cwd: folder, env: { PATH } }).outputSync();
    assertEquals(new TextDecoder().decode(stdout), `${Deno.realPathSync(folder)}/my editor\nmy editor\n`);
  });
});

Deno.test("the loader does without Deno's internal functions", () => {
  inFolder((folder) => {
    const loader = /data:,(.*)/.exec(Deno.readTextFileSync(BUNDLE))[1];
    Deno.writeTextFileSync(
      `${folder}/loader.js`,
      `Object.defineProperty(Deno, "internal", { value: Symbol() });${loader}`,
    );
    Deno.writeTextFileSync(`${folder}/note`, `${"é".repeat(5000)}\nb\na\n`);
    const words = ["--clean", "-es", "-c", "sort", "-c", "write|quit", "note"];
    new Deno.Command(Deno.execPath(), { args: ["run", "-A", "loader.js", BUNDLE, ...words], cwd: folder }).outputSync();
    assertEquals(Deno.readTextFileSync(`${folder}/note`), `a\nb\n${"é".repeat(5000)}\n`);
  });
});

Deno.test({
  name: "under a limit on address space the script sets none of it aside",
  ignore: Deno.build.os !== "linux",
  fn() {
    const size = `+"call setline(1, matchstr(join(readfile('/proc/self/status')), 'VmSize:\\s*\\zs\\d\\+'))"`;
    const args = ["-c", `ulimit -v ${2 ** 30}; exec "$0" --clean -es ${size} +print +quit!`, BUNDLE];
    const kilobytes = Number(
      new TextDecoder().decode(new Deno.Command("sh", { args, env: { PATH } }).outputSync().stdout),
    );
    assert(kilobytes > 0 && kilobytes < 2 ** 26, `${kilobytes} KB`);
  },
});

Deno.test("an editor goes on working when its script is written over", () => {
  inFolder((folder) => {
    Deno.copyFileSync(BUNDLE, `${folder}/denim`);
    using session = new PtySession([`${folder}/denim`, "--clean", "note"], { folder, environment: { PATH } });
    session.type("ib\ra\x1b");
    session.see("2,1");
    session.settle(100);
    Deno.writeTextFileSync(`${folder}/denim`, "something else");
    session.type(":sort\r:wq\r");
    assertEquals(session.exit(), 0);
    assertEquals(Deno.readTextFileSync(`${folder}/note`), "a\nb\n");
  });
});
