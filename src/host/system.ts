import { type Bytes, encodeUtf8 } from "../text/bytes.ts";
import { asked } from "./deno_errors.ts";
import type { Account, FileSystem, System } from "./host.ts";
import type { NativeQueries } from "./platform.ts";

/** The colon-separated records of a file such as /etc/passwd. */
function recordsOf(files: FileSystem, path: Bytes): Bytes[][] {
  const lines = (files.readFile(path) ?? "").split("\n");
  return lines.filter((line) => line !== "" && !line.startsWith("#")).map((line) => line.split(":"));
}

/** Deno aborts if it is asked for its path where there is no /proc, as in a chroot. */
function executablePath(files: FileSystem): Bytes {
  if (Deno.build.os !== "linux") return encodeUtf8(Deno.execPath());
  return files.readLink("/proc/self/exe") ?? (Deno.build.standalone ? "denim" : "deno");
}

function mainScript(): string {
  const main = Deno.mainModule;
  return main.startsWith("file:") ? decodeURIComponent(new URL(main).pathname).replace(/^\/(?=[A-Za-z]:)/, "") : main;
}

function program(files: FileSystem, script: string | undefined): Bytes[] {
  const executable = executablePath(files);
  if (Deno.build.standalone) return [executable];
  return [executable, "run", "-A", "--no-check", encodeUtf8(script ?? mainScript())];
}

export function createSystem(files: FileSystem, native: NativeQueries | undefined, script?: string): System {
  const { os } = Deno.build;
  const accounts = (): Account[] =>
    recordsOf(files, "/etc/passwd").map(([name, , id, , , home]) => ({ name, id: Number(id), home: home ?? "" }));
  return {
    allocate: native?.allocate ?? ((size) => new Uint8Array(size)),
    platform: os === "linux" || os === "darwin" || os === "windows" ? os : "other",
    processId: Deno.pid,
    userId: asked(Deno.uid) ?? -1,
    program: () => program(files, script),
    hostName: () => encodeUtf8(asked(Deno.hostname) ?? ""),
    uptime: () => asked(Deno.osUptime) || Infinity,
    account: (user) => native ? native.account(user) : accounts().find(({ id, name }) => user === id || user === name),
    accountNames: () => accounts().map(({ name }) => name),
    groupName: (id) =>
      native ? native.groupName(id) : recordsOf(files, "/etc/group").find((record) => Number(record[2]) === id)?.[0],
    // Deno sends nothing for signal 0, and only looks the process up.
    isProcessAlive: (id) => native ? native.isProcessAlive(id) : asked(() => (Deno.kill(id, 0), true)) ?? false,
  };
}
