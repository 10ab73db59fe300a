import { assert, assertEquals, assertThrows } from "@std/assert";
import { type Child, type Host, HostError, type Stream } from "../../src/host/host.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import { portablePlatform } from "../../src/host/portable/mod.ts";

function readToEnd(host: Host, stream: Stream): string {
  let text = "";
  for (let data = stream.read(); data !== undefined; data = stream.read()) {
    text += data;
    if (data === "") host.wait({ timeout: 5000, keys: false, readable: [stream] });
  }
  stream.close();
  return text;
}

function exitOf(host: Host, child: Child): unknown {
  while (!child.status()) host.wait({ timeout: 5000, keys: false, children: [child] });
  return child.status();
}

function inFolder(name: string, body: (host: Host, folder: string) => void, adapt = (host: Host) => host): void {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, () => {
    const directory = Deno.realPathSync(Deno.makeTempDirSync());
    try {
      body(adapt(createHeadlessHost({ directory })), directory);
    } finally {
      Deno.removeSync(directory, { recursive: true });
    }
  });
}

const PLATFORMS = { libc: (host: Host) => host, worker: (host: Host) => ({ ...host, ...portablePlatform(host) }) };

for (const [platform, adapt] of Object.entries(PLATFORMS)) {
  inFolder(`${platform}: every byte passes through a child's pipes`, (host) => {
    const bytes = String.fromCharCode(...Array(256).keys());
    const child = host.processes.spawn({ command: ["cat"], input: "pipe", output: "pipe", error: "null" });
    assertEquals(child.input!.write(bytes), 256);
    child.input!.close();
    assertEquals(readToEnd(host, child.output!), bytes);
    assertEquals(exitOf(host, child), { code: 0 });
  }, adapt);

  inFolder(`${platform}: a child gets the host's directory and environment`, (host, folder) => {
    host.environment.set("GREETING", "hello");
    host.environment.setPrivate("UNSHARED", "no");
    const command = ["sh", "-c", 'echo "$GREETING$UNSHARED"; pwd -P; exit 3'];
    const child = host.processes.spawn({ command, input: "null", output: { file: "out" }, error: "output" });
    assertEquals(exitOf(host, child), { code: 3 });
    assertEquals(host.files.readFile("out"), `hello\n${folder}\n`);
  }, adapt);

  inFolder(`${platform}: a signal ends a child`, (host) => {
    const child = host.processes.spawn({
      command: ["sleep", "30"],
      input: "null",
      output: "null",
      error: "null",
      detached: true,
    });
    child.kill("term");
    assertEquals(exitOf(host, child), { code: -1, signal: "term" });
  }, adapt);

  inFolder(`${platform}: a missing program is an error`, (host) => {
    assertThrows(
      () => host.processes.spawn({ command: ["./none"], input: "null", output: "pipe", error: "null" }),
      HostError,
    );
  }, adapt);

  inFolder(`${platform}: a Unix socket is private, and carries data`, (host, folder) => {
    const path = `${folder}/socket`;
    const listener = host.network.listen(path);
    assertEquals(host.files.status(path)!.mode & 0o077, 0);
    const client = host.network.connect({ path }, 1000);
    while (host.wait({ timeout: 5000, keys: false, readable: [listener] }).readable.length === 0);
    const server = listener.accept()!;
    client.write("ping");
    client.close();
    assertEquals(readToEnd(host, server), "ping");
    listener.close();
  }, adapt);
}

inFolder("a child on a pseudo-terminal has it as its own, at its size", (host) => {
  const pty = host.processes.openPty({ rows: 7, columns: 33 });
  const streams = { input: { pty }, output: { pty }, error: { pty } };
  const child = host.processes.spawn({ command: ["sh", "-c", "stty size </dev/tty"], ...streams, detached: true });
  assertEquals(readToEnd(host, pty), "7 33\r\n");
  assertEquals(exitOf(host, child), { code: 0 });
});

inFolder("mounted files can be listed and read, but not written", (host) => {
  const files = new Map([["doc/help.txt", "text"], ["plugin.vim", ""]]);
  host.mount("/nowhere/runtime", { paths: () => files.keys(), read: (path) => files.get(path) });
  assert(host.files.isDirectory("/nowhere/runtime/doc/"));
  assertEquals(host.files.list("/nowhere/runtime")?.map(({ name }) => name), ["doc", "plugin.vim"]);
  assertEquals(host.files.readFile("/nowhere/runtime/doc/../doc/help.txt"), "text");
  assertEquals(host.files.status("/nowhere/runtime/other"), undefined);
  assertThrows(() => host.files.open("/nowhere/runtime/plugin.vim", "write"), HostError);
});

inFolder("a name that is not UTF-8 never stands for another file", (host) => {
  assertThrows(() => host.files.writeFile("\xff", "text"), HostError);
  assertEquals(host.files.list("."), []);
});
