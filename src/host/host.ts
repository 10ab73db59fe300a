/**
 * All that the editor asks of the operating system. Every call is synchronous, and only {@link Host.wait} blocks on
 * anything but a disk. Paths, names and data are byte strings.
 */
import type { Bytes } from "../text/bytes.ts";

/** A refusal by the operating system. `code` is the POSIX name, such as "ENOENT". */
export class HostError extends Error {
  constructor(readonly code: string, message: string = code) {
    super(message);
  }
}

/** The result of `action`, or undefined if the operating system refused it. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** Whether the operating system allowed `action`. */
export function succeeds(action: () => void): boolean {
  return attempt(() => (action(), true)) ?? false;
}

export type FileKind = "file" | "directory" | "link" | "fifo" | "socket" | "characterDevice" | "blockDevice" | "other";

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  /** The permission bits, up to 0o7777. */
  readonly mode: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly accessed: number;
  readonly device: number;
  /** 0 where the file system has none. */
  readonly inode: number;
  readonly links: number;
  readonly owner: number;
  readonly group: number;
}

export interface DirectoryEntry {
  readonly name: Bytes;
  /** A link is not followed. */
  readonly kind: FileKind;
}

/** "write" creates or empties; "overwrite" creates or keeps the contents; "create" fails if the file exists. */
export type OpenMode = "read" | "write" | "overwrite" | "append" | "create";

/** Every method throws {@link HostError}. */
export interface OpenFile {
  /** Fills a front part of `target` and gives its length, which is 0 at the end of the file. */
  read(target: Uint8Array): number;
  /** Writes all of it. */
  write(data: Bytes | Uint8Array): void;
  seek(offset: number): void;
  truncate(size: number): void;
  /** Returns once the data is on the disk. */
  sync(): void;
  status(): FileStatus;
  close(): void;
}

/** Questions answer undefined or false when they fail; changes throw {@link HostError}. */
export interface FileSystem {
  /** Follows links. */
  status(path: Bytes): FileStatus | undefined;
  linkStatus(path: Bytes): FileStatus | undefined;
  isDirectory(path: Bytes): boolean;
  canAccess(path: Bytes, purpose: "read" | "write" | "execute"): boolean;
  /** In no order, without `.` and `..`. */
  list(path: Bytes): DirectoryEntry[] | undefined;
  readLink(path: Bytes): Bytes | undefined;
  /** The absolute path of an existing file, without links. */
  realPath(path: Bytes): Bytes | undefined;
  readFile(path: Bytes): Bytes | undefined;
  /** Whether it has an ACL or other extended attributes, which a replacement would lose. */
  hasAttributes(path: Bytes): boolean;
  /** Empty if it no longer exists. */
  currentDirectory(): Bytes;

  /** `permissions` are those of a new file, before the umask. */
  open(path: Bytes, mode: OpenMode, permissions?: number): OpenFile;
  writeFile(path: Bytes, data: Bytes, permissions?: number): void;
  changeDirectory(path: Bytes): void;
  makeDirectory(path: Bytes, options?: { permissions?: number; parents?: boolean }): void;
  /** Makes a new directory inside `parent` that only its owner can enter. */
  makeTemporaryDirectory(parent: Bytes): Bytes;
  /** Removes a file, a link or an empty directory; with `recursive`, any directory. */
  remove(path: Bytes, options?: { recursive?: boolean }): void;
  rename(from: Bytes, to: Bytes): void;
  setPermissions(path: Bytes, mode: number): void;
  setOwner(path: Bytes, owner: number | undefined, group: number | undefined): void;
  setTimes(path: Bytes, accessed: number, modified: number): void;
}

/** Read-only files that appear below a folder. Paths are relative to it, with `/` between their parts. */
export interface FileProvider {
  /** The paths of all the files. Folders follow from them. */
  paths(): Iterable<Bytes>;
  read(path: Bytes): Bytes | undefined;
  /** The files that `paths` leaves out, because listing them all is dear. Each folder is listed once at most. */
  readonly further?: Pick<FileSystem, "list" | "status">;
}

/** The variables that children inherit. */
export interface Environment {
  get(name: Bytes): Bytes | undefined;
  /** Undefined removes it. */
  set(name: Bytes, value: Bytes | undefined): void;
  /** Gives a variable that is not set a value that children do not inherit, until it is set. */
  setPrivate(name: Bytes, value: Bytes): void;
  all(): ReadonlyMap<Bytes, Bytes>;
}

export interface Account {
  readonly id: number;
  readonly name: Bytes;
  readonly home: Bytes;
}

export interface System {
  readonly platform: "linux" | "darwin" | "windows" | "other";
  readonly processId: number;
  /** -1 where there is none. */
  readonly userId: number;
  /** The command that starts this editor again. */
  program(): Bytes[];
  hostName(): Bytes;
  /** Whole seconds since the machine started; Infinity if that is not known. */
  uptime(): number;
  /** A user by name or id. */
  account(user: Bytes | number): Account | undefined;
  accountNames(): Bytes[];
  groupName(id: number): Bytes | undefined;
  isProcessAlive(id: number): boolean;
  /** Memory that is about to be filled from front to back. All of it may be taken up at once. */
  allocate(size: number): Uint8Array;
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** The user's terminal, and the standard streams where there is none. */
export interface Terminal {
  isTerminal(stream: "input" | "output"): boolean;
  size(): Size | undefined;
  /** Raw mode has no echo, no line editing and no signal keys. */
  setRaw(raw: boolean): void;
  /** The byte that erases a character in the terminal's line editing. */
  eraseCharacter(): Bytes | undefined;
  /** The keys that have arrived, without waiting. Undefined once the input has ended. */
  read(): Bytes | undefined;
  /** Writes all of it to standard output. */
  write(data: Bytes): void;
  writeError(data: Bytes): void;
  /** Standard input as a file, for `denim -`. Closing it makes keys come from the terminal. */
  openInput(): OpenFile;
  /** Stops this process, as CTRL-Z does, and returns when it is continued. */
  suspend(): void;
}

/** A pipe, a socket or a pseudo-terminal. No call blocks. */
export interface Stream {
  /** What has arrived, which may be nothing. Undefined once the other end is closed. */
  read(): Bytes | undefined;
  /** How many bytes it took. Throws {@link HostError} if the other end is closed. */
  write(data: Bytes): number;
  close(): void;
}

/** The editor's end of a pseudo-terminal. */
export interface Pty extends Stream {
  /** The device that is the other end. */
  readonly name: Bytes;
  resize(size: Size): void;
}

/** What one of a child's standard streams is connected to. */
export type Redirection =
  | "inherit"
  | "null"
  | "pipe"
  /** For standard error: wherever standard output goes. */
  | "output"
  | { readonly file: Bytes; readonly append?: boolean }
  | { readonly pty: Pty };

export interface SpawnOptions {
  /** The program is looked for in `$PATH`. No shell is involved. */
  readonly command: readonly Bytes[];
  readonly input: Redirection;
  readonly output: Redirection;
  readonly error: Redirection;
  readonly directory?: Bytes;
  /** Added to the editor's environment. */
  readonly environment?: ReadonlyMap<Bytes, Bytes>;
  /** In a session of its own, out of reach of the user's terminal. A pty becomes its controlling terminal. */
  readonly detached?: boolean;
}

export interface ExitStatus {
  /** -1 if a signal ended it. */
  readonly code: number;
  /** In lower case and without "sig": "term". */
  readonly signal?: string;
}

export interface Child {
  readonly id: number;
  /** Those that were asked for as "pipe". The caller closes them. */
  readonly input: Stream | undefined;
  readonly output: Stream | undefined;
  readonly error: Stream | undefined;
  /** Undefined while it runs. */
  status(): ExitStatus | undefined;
  /** Sends a signal, named as in {@link ExitStatus} or by number; to its whole group if it is detached. */
  kill(signal: string | number): void;
}

/** Every method throws {@link HostError}. */
export interface Processes {
  readonly hasPty: boolean;
  spawn(options: SpawnOptions): Child;
  openPty(size: Size): Pty;
}

export type SocketAddress = { readonly path: Bytes } | { readonly host: Bytes; readonly port: number };

/** A listening socket. It counts as readable when a connection is waiting. */
export interface Listener {
  accept(): Stream | undefined;
  close(): void;
}

/** Every method throws {@link HostError}. */
export interface Network {
  connect(address: SocketAddress, timeout: number): Stream;
  /** Listens on a Unix socket that only its owner can open. */
  listen(path: Bytes): Listener;
}

export type Signal = "winch" | "int" | "term" | "hup" | "quit" | "usr1" | "tstp" | "cont" | "pwr";

/** Is shown bytes from the terminal the moment that they come, and gives what to send back, if anything. */
export type EarlyEcho = (bytes: Bytes) => Bytes | undefined;

export interface WaitRequest {
  /** The bytes are still there to be read. A host may leave this uncalled. */
  readonly echo?: EarlyEcho;
  /** In milliseconds; may be 0 or Infinity. */
  readonly timeout: number;
  /** Wake when the terminal has input. */
  readonly keys: boolean;
  readonly readable?: readonly (Stream | Listener)[];
  readonly writable?: readonly Stream[];
  /** Wake when one of them ends. */
  readonly children?: readonly Child[];
  /** Nothing more will happen until the user types, unless a job or a timer has news. */
  readonly isIdle?: boolean;
  /** Leave signals for a later wait. */
  readonly keepSignals?: boolean;
}

export interface Readiness {
  readonly keys: boolean;
  readonly readable: readonly (Stream | Listener)[];
  /** Each is given once. */
  readonly signals: readonly Signal[];
}

export interface Host {
  readonly files: FileSystem;
  readonly environment: Environment;
  readonly system: System;
  readonly terminal: Terminal;
  readonly processes: Processes;
  readonly network: Network;
  /** Milliseconds, with a fraction, on a clock that never jumps. */
  now(): number;
  /** Milliseconds since 1970. */
  wallClock(): number;
  /** The one blocking call. It may return early, with nothing ready. */
  wait(request: WaitRequest): Readiness;
  mount(path: Bytes, provider: FileProvider): void;
}
