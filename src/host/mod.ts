/** Puts a {@link Host} together: for the process's own terminal, or for an editor that a program drives. */
import { type Bytes, convertArraysWith, encodeUtf8 } from "../text/bytes.ts";
import { denoCore } from "./deno_core.ts";
import { CopiedEnvironment } from "./environment.ts";
import { HeadlessTerminal } from "./headless_terminal.ts";
import type { Host, Readiness, WaitRequest } from "./host.ts";
import { MountedFiles } from "./mounted_files.ts";
import { portablePlatform } from "./portable/mod.ts";
import { isLibcAvailable } from "./posix/libc.ts";
import { posixPlatform } from "./posix/mod.ts";
import { posixQueries } from "./posix/queries.ts";
import { createSystem } from "./system.ts";

/** With `directory`, the host shares the process: it keeps its directory and environment to itself. */
function assembleHost(directory?: Bytes, script?: string): Host {
  convertArraysWith(denoCore().encodeBinaryString);
  const ownsProcess = directory === undefined;
  const native = isLibcAvailable() ? posixQueries : undefined;
  const files = new MountedFiles(native, directory);
  const base = { files, environment: new CopiedEnvironment(ownsProcess), system: createSystem(files, native, script) };
  return {
    ...base,
    ...native ? posixPlatform(base, ownsProcess) : portablePlatform(base),
    now: () => performance.now(),
    wallClock: Date.now,
    mount: (path, provider) => files.mount(path, provider),
  };
}

/** `script` is the path of the editor, if that is not Deno's main module. */
export function createHost(script?: string): Host {
  return assembleHost(undefined, script);
}

export interface HeadlessOptions {
  readonly rows?: number;
  readonly columns?: number;
  /** The current directory; by default the process's. */
  readonly directory?: Bytes;
  /**
   * Called when the editor would wait for a key for ever. It may type, or throw to get out. If it does neither, or is
   * not given, the input ends.
   */
  readonly onIdle?: () => void;
}

export interface HeadlessHost extends Host {
  readonly terminal: HeadlessTerminal;
}

/** Real files and processes, with a terminal that is only pretended. */
export function createHeadlessHost(options: HeadlessOptions = {}): HeadlessHost {
  const { rows = 24, columns = 80, directory = encodeUtf8(Deno.cwd()), onIdle } = options;
  const host = assembleHost(directory);
  const terminal = new HeadlessTerminal({ rows, columns });

  function wait(request: WaitRequest): Readiness {
    const signals = request.keepSignals ? [] : terminal.takeSignals();
    const keys = request.keys && terminal.isReadable;
    const hasNews = keys || signals.length > 0;
    if (hasNews || request.timeout !== Infinity || !request.keys || !request.isIdle) {
      return { ...host.wait({ ...request, keys: false, timeout: hasNews ? 0 : request.timeout }), keys, signals };
    }
    const ready = host.wait({ ...request, keys: false, timeout: 0 });
    if (ready.readable.length > 0) return ready;
    onIdle?.();
    signals.push(...terminal.takeSignals());
    if (!terminal.isReadable && signals.length === 0) terminal.endInput();
    return { keys: terminal.isReadable, readable: [], signals };
  }

  return { ...host, terminal, wait };
}
