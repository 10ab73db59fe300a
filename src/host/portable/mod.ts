/** The platform without FFI, as on Windows: a worker does what would block. It has no pseudo-terminals. */
import { type Bytes, bytesToArray, decodeUtf8 } from "../../text/bytes.ts";
import { asked } from "../deno_errors.ts";
import {
  type Child,
  type ExitStatus,
  type Host,
  HostError,
  type Listener,
  type Network,
  type Readiness,
  type Redirection,
  type SpawnOptions,
  type Stream,
  type Terminal,
  type WaitRequest,
} from "../host.ts";
import { isAbsolute } from "../deno_files.ts";
import type { Platform } from "../platform.ts";
import { findProgram } from "../programs.ts";
import { standardInputFile } from "../standard_input.ts";
import { WorkerLink, WorkerStream } from "./link.ts";
import { KEYS, type Report } from "./protocol.ts";

type Base = Pick<Host, "files" | "environment" | "system">;

/** The worker may have to start first. */
const SHORTEST_CONNECT = 500;
/** How long the output of a child that has ended is waited for, since it travels apart from the news of the end. */
const LAST_OUTPUT_WAIT = 50;

function noPty(): never {
  throw new HostError("ENOSYS", "pseudo-terminals need Linux or macOS, and --allow-ffi");
}

function writeAll(target: { writeSync(bytes: Uint8Array): number }, data: Bytes): void {
  asked(() => {
    for (let rest = bytesToArray(data); rest.length > 0;) rest = rest.subarray(target.writeSync(rest));
  });
}

function terminalOf(keys: WorkerStream, onRaw: () => void): Terminal {
  return {
    isTerminal: (stream) => (stream === "input" ? Deno.stdin : Deno.stdout).isTerminal(),
    size: () => asked(Deno.consoleSize),
    setRaw(raw) {
      asked(() => Deno.stdin.setRaw(raw));
      if (raw) onRaw();
    },
    eraseCharacter: () => undefined,
    read: () => keys.read(),
    write: (data) => writeAll(Deno.stdout, data),
    writeError: (data) => writeAll(Deno.stderr, data),
    openInput: () => standardInputFile(() => {}),
    suspend: () => asked(() => Deno.kill(Deno.pid, "SIGTSTP")),
  };
}

/** The output of a child. Once that has ended, a read waits a moment for what is still on its way. */
class ChildOutput extends WorkerStream {
  constructor(private readonly worker: WorkerLink, id: number, private readonly hasEnded: () => boolean) {
    super(worker, id);
  }

  override read(): Bytes | undefined {
    this.prime();
    const deadline = performance.now() + (this.hasEnded() ? LAST_OUTPUT_WAIT : 0);
    do this.worker.receive(this.isReadable ? 0 : deadline - performance.now()); while (
      !this.isReadable && performance.now() < deadline
    );
    return super.read();
  }
}

function spawn(base: Base, link: WorkerLink, options: SpawnOptions): Child {
  const absolute = (path: Bytes): string =>
    decodeUtf8(isAbsolute(path) ? path : `${base.files.currentDirectory()}/${path}`);
  const portable = (target: Redirection) =>
    typeof target === "string" ? target : "pty" in target ? noPty() : { ...target, file: absolute(target.file) };
  const variables = new Map([...base.environment.all(), ...options.environment ?? []]);
  const [name, ...words] = options.command;
  const program = name.includes("/") ? name : findProgram(base, name, variables.get("PATH"));
  if (program === undefined) throw new HostError("ENOENT", "No such file or directory");
  const id = link.nextId();
  let status: ExitStatus | undefined;
  const noteExit = (report: Report) => {
    if (report.kind !== "exited") return;
    status = report.signal ? { code: -1, signal: report.signal.slice(3).toLowerCase() } : { code: report.code };
    link.addressees.delete(id);
  };
  const env = Object.fromEntries(Array.from(variables, (pair) => pair.map(decodeUtf8)));
  const detached = options.detached && Deno.build.os !== "windows";
  const { processId = 0 } = link.request(
    {
      kind: "spawn",
      id,
      command: [program, ...words].map(decodeUtf8),
      streams: [options.input, options.output, options.error].map(portable),
      options: { cwd: absolute(options.directory ?? "."), env, detached },
    },
    Infinity,
    noteExit,
  );
  const outputOf = (target: Redirection, offset: number) =>
    target === "pipe" ? new ChildOutput(link, id + offset, () => status !== undefined) : undefined;
  return {
    id: processId,
    input: options.input === "pipe" ? new WorkerStream(link, id + 1) : undefined,
    output: outputOf(options.output, 2),
    error: outputOf(options.error, 3),
    status: () => (link.receive(0), status),
    kill(signal) {
      const named = typeof signal === "number" ? signal : `SIG${signal.toUpperCase()}` as Deno.Signal;
      if (!status) asked(() => Deno.kill(detached ? -processId : processId, named));
    },
  };
}

class WorkerListener implements Listener {
  readonly #connections: number[] = [];
  #isAccepting = false;
  readonly #id: number;

  constructor(private readonly link: WorkerLink, path: Bytes) {
    this.#id = link.nextId();
    link.request({ kind: "listen", id: this.#id, path: decodeUtf8(path) }, Infinity, (report) => {
      if (report.kind === "accepted") this.#connections.push(report.connection);
      this.#isAccepting = false;
    });
  }

  get isReadable(): boolean {
    return this.#connections.length > 0;
  }

  prime(): void {
    if (!this.#isAccepting) this.link.send({ kind: "accept", id: this.#id });
    this.#isAccepting = true;
  }

  accept(): Stream | undefined {
    return this.isReadable ? new WorkerStream(this.link, this.#connections.shift()!) : undefined;
  }

  close(): void {
    if (this.link.addressees.delete(this.#id)) this.link.send({ kind: "close", id: this.#id });
  }
}

function networkOf(link: WorkerLink): Network {
  return {
    listen: (path) => new WorkerListener(link, path),
    connect(target, timeout) {
      const id = link.nextId();
      const address = "path" in target
        ? { transport: "unix", path: decodeUtf8(target.path) } as const
        : { hostname: decodeUtf8(target.host), port: target.port };
      link.request({ kind: "connect", id, address }, Math.max(timeout, SHORTEST_CONNECT));
      return new WorkerStream(link, id);
    },
  };
}

export function portablePlatform(base: Base): Platform {
  const link = new WorkerLink();
  const keys = new WorkerStream(link, KEYS);
  let signals: "unwanted" | "wanted" | "caught" = "unwanted";

  function wait(request: WaitRequest): Readiness {
    const readable = (request.readable ?? []) as (WorkerStream | WorkerListener)[];
    const watched = request.keys ? [keys, ...readable] : readable;
    // Starting the worker is put off until here, which is after the first frame.
    if (signals === "wanted") link.send({ kind: "catchSignals" });
    if (signals === "wanted") signals = "caught";
    for (const source of watched) source.prime();
    const isReady = request.children?.some((child) => child.status()) || watched.some((source) => source.isReadable) ||
      request.writable?.some((stream) => (stream as WorkerStream).isWritable) ||
      (!request.keepSignals && link.signals.size > 0);
    link.receive(isReady ? 0 : request.timeout);
    const taken = request.keepSignals ? [] : [...link.signals];
    for (const signal of taken) link.signals.delete(signal);
    return {
      keys: request.keys && keys.isReadable,
      readable: readable.filter((source) => source.isReadable),
      signals: taken,
    };
  }

  return {
    terminal: terminalOf(keys, () => signals = signals === "caught" ? "caught" : "wanted"),
    processes: { hasPty: false, openPty: noPty, spawn: (options) => spawn(base, link, options) },
    network: networkOf(link),
    wait,
  };
}
