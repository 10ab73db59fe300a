import type { Bytes } from "../../text/bytes.ts";
import {
  type Child,
  type ExitStatus,
  type Host,
  HostError,
  type Processes,
  type Pty,
  type Redirection,
  type Size,
  type SpawnOptions,
  type Stream,
} from "../host.ts";
import { findProgram } from "../programs.ts";
import { ERRORS, nameOfNumber, O_RDONLY, O_RDWR, O_WRONLY, OS, SIGNALS } from "./constants.ts";
import { closeOnExec, createPipe, DescriptorStream } from "./descriptor.ts";
import { checked, cString, cStringArray, ioctl, libc, stringAt, systemError } from "./libc.ts";
import type { SignalPipe } from "./signals.ts";

const WNOHANG = 1;
const POSIX_SPAWN_SETSIGDEF = 4;
const POSIX_SPAWN_SETSIGMASK = 8;
const SIGNAL_SET_SIZE = 128;
/** Room for the opaque structures of `posix_spawn`. */
const OPAQUE_SIZE = 512;
const DEFAULT_PATH = "/usr/bin:/bin";

class PosixPty extends DescriptorStream implements Pty {
  readonly name: Bytes;
  /** Held open until a child has it: without any holder, reading reports the end. */
  #otherEnd: number;

  constructor(size: Size) {
    super(closeOnExec(checked(libc.posix_openpt(O_RDWR | OS.O_NOCTTY))));
    libc.grantpt(this.descriptor);
    libc.unlockpt(this.descriptor);
    this.name = stringAt(libc.ptsname(this.descriptor));
    this.#otherEnd = libc.open(cString(this.name), O_RDWR | OS.O_NOCTTY | OS.O_CLOEXEC);
    this.resize(size);
  }

  resize({ rows, columns }: Size): void {
    ioctl(this.descriptor, OS.TIOCSWINSZ, Uint16Array.of(rows, columns, 0, 0));
  }

  releaseOtherEnd(): void {
    if (this.#otherEnd >= 0) libc.close(this.#otherEnd);
    this.#otherEnd = -1;
  }

  override close(): void {
    this.releaseOtherEnd();
    super.close();
  }
}

class PosixChild implements Child {
  readonly input: Stream | undefined;
  readonly output: Stream | undefined;
  readonly error: Stream | undefined;
  #status: ExitStatus | undefined;

  constructor(readonly id: number, pipes: readonly (Stream | undefined)[], private readonly leadsGroup: boolean) {
    [this.input, this.output, this.error] = pipes;
  }

  status(): ExitStatus | undefined {
    if (this.#status) return this.#status;
    const word = new Int32Array(1);
    if (libc.waitpid(this.id, word, WNOHANG) === 0) return undefined;
    const signal = word[0] & 0x7f;
    if (signal === 0) return this.#status = { code: (word[0] >> 8) & 0xff };
    return this.#status = { code: -1, signal: nameOfNumber(SIGNALS, signal) ?? String(signal) };
  }

  kill(signal: string | number): void {
    // Once it is reaped, its id may belong to another process.
    if (this.status()) return;
    libc.kill(this.leadsGroup ? -this.id : this.id, typeof signal === "number" ? signal : SIGNALS[signal]);
  }
}

/** What is done in the child between its creation and the start of the program. */
class ChildSetup {
  readonly actions = new Uint8Array(new ArrayBuffer(OPAQUE_SIZE));
  readonly attributes = new Uint8Array(new ArrayBuffer(OPAQUE_SIZE));
  readonly pipes: (Stream | undefined)[] = [];
  readonly #childEnds: number[] = [];

  constructor(detached: boolean) {
    libc.posix_spawn_file_actions_init(this.actions);
    libc.posix_spawnattr_init(this.attributes);
    // Deno ignores SIGPIPE, which a child would inherit.
    libc.posix_spawnattr_setsigdefault(this.attributes, new Uint8Array(SIGNAL_SET_SIZE).fill(0xff, 0, 4));
    libc.posix_spawnattr_setsigmask(this.attributes, new Uint8Array(SIGNAL_SET_SIZE));
    const session = detached ? OS.POSIX_SPAWN_SETSID : 0;
    libc.posix_spawnattr_setflags(this.attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | session);
  }

  enter(directory: Bytes): void {
    libc.posix_spawn_file_actions_addchdir_np(this.actions, cString(directory));
  }

  redirect(descriptor: number, target: Redirection): void {
    if (target === "inherit") return;
    if (target === "null") return this.#open(descriptor, "/dev/null", O_RDWR);
    if (target === "output") return void libc.posix_spawn_file_actions_adddup2(this.actions, 1, descriptor);
    if (target === "pipe") return this.#pipe(descriptor);
    // A session leader that opens a terminal gets it as its controlling one.
    if ("pty" in target) return this.#open(descriptor, target.pty.name, O_RDWR);
    const writing = O_WRONLY | OS.O_CREAT | (target.append ? OS.O_APPEND : OS.O_TRUNC);
    this.#open(descriptor, target.file, descriptor === 0 ? O_RDONLY : writing);
  }

  #open(descriptor: number, path: Bytes, flags: number): void {
    libc.posix_spawn_file_actions_addopen(this.actions, descriptor, cString(path), flags, 0o644);
  }

  #pipe(descriptor: number): void {
    const [reader, writer] = createPipe();
    const [theirs, ours] = descriptor === 0 ? [reader, writer] : [writer, reader];
    libc.posix_spawn_file_actions_adddup2(this.actions, theirs, descriptor);
    this.#childEnds.push(theirs);
    this.pipes[descriptor] = new DescriptorStream(ours);
  }

  dispose(): void {
    for (const descriptor of this.#childEnds) libc.close(descriptor);
    libc.posix_spawn_file_actions_destroy(this.actions);
    libc.posix_spawnattr_destroy(this.attributes);
  }
}

export class PosixProcesses implements Processes {
  readonly hasPty = true;

  /** Without `signals` the process is shared, and its current directory is not the editor's. */
  constructor(
    private readonly host: Pick<Host, "files" | "environment" | "system">,
    private readonly signals: SignalPipe | undefined,
  ) {}

  openPty(size: Size): Pty {
    return new PosixPty(size);
  }

  spawn(options: SpawnOptions): Child {
    this.signals?.catch("chld");
    const redirections = [options.input, options.output, options.error];
    const setup = new ChildSetup(options.detached ?? false);
    try {
      if (!this.signals) setup.enter(this.host.files.currentDirectory());
      redirections.forEach((target, descriptor) => setup.redirect(descriptor, target));
      if (options.directory !== undefined) setup.enter(options.directory);
      const child = new PosixChild(this.#start(options, setup), setup.pipes, options.detached ?? false);
      for (const target of redirections) {
        if (typeof target === "object" && "pty" in target) (target.pty as PosixPty).releaseOtherEnd();
      }
      return child;
    } catch (error) {
      for (const pipe of setup.pipes) pipe?.close();
      throw error;
    } finally {
      setup.dispose();
    }
  }

  #start({ command, environment }: SpawnOptions, { actions, attributes }: ChildSetup): number {
    const variables = new Map([...this.host.environment.all(), ...environment ?? []]);
    const name = command[0] ?? "";
    const program = name.includes("/") ? name : findProgram(this.host, name, variables.get("PATH") ?? DEFAULT_PATH);
    if (program === undefined) throw new HostError("ENOENT", "No such file or directory");
    const assignments = cStringArray(Array.from(variables, ([key, value]) => `${key}=${value}`));
    const id = new Int32Array(1);
    const start = (path: Bytes, words: readonly Bytes[]) =>
      libc.posix_spawn(id, cString(path), actions, attributes, cStringArray(words), assignments);
    let failure = start(program, command);
    if (failure === ERRORS.ENOEXEC) failure = start("/bin/sh", ["sh", program, ...command.slice(1)]);
    if (failure !== 0) throw systemError(failure);
    return id[0];
  }
}
