/** The file system, through Deno's synchronous calls. */
import { type Bytes, bytesFromArray, bytesToArray, decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import { asked, translated } from "./deno_errors.ts";
import {
  type DirectoryEntry,
  type FileKind,
  type FileStatus,
  type FileSystem,
  HostError,
  type OpenFile,
  type OpenMode,
} from "./host.ts";
import type { NativeQueries } from "./platform.ts";

const OPEN_OPTIONS: Readonly<Record<OpenMode, Deno.OpenOptions>> = {
  read: { read: true },
  write: { write: true, create: true, truncate: true },
  overwrite: { write: true, create: true },
  append: { append: true, create: true },
  create: { write: true, createNew: true },
};

/** A larger write makes Linux look for large pages to cache it in, which can take ten times as long. */
const LARGEST_WRITE = 1 << 18;

const OWNER_BIT = { read: 0o400, write: 0o200, execute: 0o100 };

function kindOf(info: Deno.DirEntry | Deno.FileInfo): FileKind {
  if (info.isFile) return "file";
  if (info.isDirectory) return "directory";
  if (info.isSymlink) return "link";
  if (!("isFifo" in info)) return "other";
  if (info.isFifo) return "fifo";
  if (info.isSocket) return "socket";
  if (info.isCharDevice) return "characterDevice";
  return info.isBlockDevice ? "blockDevice" : "other";
}

function statusOf(info: Deno.FileInfo): FileStatus {
  return {
    kind: kindOf(info),
    size: info.size,
    mode: (info.mode ?? 0o666) & 0o7777,
    modified: info.mtime?.getTime() ?? 0,
    accessed: info.atime?.getTime() ?? 0,
    device: info.dev,
    inode: info.ino ?? 0,
    links: info.nlink ?? 1,
    owner: info.uid ?? -1,
    group: info.gid ?? -1,
  };
}

class DenoFile implements OpenFile {
  constructor(private readonly file: Deno.FsFile) {}

  read(target: Uint8Array): number {
    return translated(() => this.file.readSync(target)) ?? 0;
  }

  write(data: Bytes | Uint8Array): void {
    let rest = typeof data === "string" ? bytesToArray(data) : data;
    while (rest.length > 0) {
      rest = rest.subarray(translated(() => this.file.writeSync(rest.subarray(0, LARGEST_WRITE))));
    }
  }

  seek(offset: number): void {
    translated(() => this.file.seekSync(offset, Deno.SeekMode.Start));
  }

  truncate(size: number): void {
    translated(() => this.file.truncateSync(size));
  }

  sync(): void {
    translated(() => this.file.syncSync());
  }

  status(): FileStatus {
    return statusOf(translated(() => this.file.statSync()));
  }

  close(): void {
    translated(() => this.file.close());
  }
}

export function isAbsolute(path: Bytes): boolean {
  return path.startsWith("/") || (Deno.build.os === "windows" && /^([A-Za-z]:)?[\\/]/.test(path));
}

export class DenoFiles implements FileSystem {
  /** With `directory`, that is the current directory in place of the process's, which is then never changed. */
  constructor(private readonly native: NativeQueries | undefined, private directory?: Bytes) {}

  #resolve(path: Bytes): Bytes {
    return this.directory === undefined || path === "" || isAbsolute(path) ? path : `${this.directory}/${path}`;
  }

  /** Deno's paths are Unicode. Any other name is refused, because its nearest spelling names another file. */
  #name(path: Bytes): string {
    const resolved = this.#resolve(path);
    const name = decodeUtf8(resolved);
    if (name.includes("\ufffd") && encodeUtf8(name) !== resolved) throw new HostError("EILSEQ", "Name is not UTF-8");
    return name;
  }

  status(path: Bytes): FileStatus | undefined {
    if (this.native?.isMissing(this.#resolve(path))) return undefined;
    return asked(() => statusOf(Deno.statSync(this.#name(path))));
  }

  linkStatus(path: Bytes): FileStatus | undefined {
    return asked(() => statusOf(Deno.lstatSync(this.#name(path))));
  }

  isDirectory(path: Bytes): boolean {
    return this.status(path)?.kind === "directory";
  }

  canAccess(path: Bytes, purpose: "read" | "write" | "execute"): boolean {
    if (this.native) return this.native.canAccess(this.#resolve(path), purpose);
    const status = this.status(path);
    if (status === undefined) return false;
    if (Deno.build.os === "windows") return purpose !== "write" || (status.mode & OWNER_BIT.write) !== 0;
    const user = asked(Deno.uid);
    if (user === 0) return purpose !== "execute" || (status.mode & 0o111) !== 0;
    const shift = status.owner === user ? 0 : status.group === asked(Deno.gid) ? 3 : 6;
    return (status.mode & (OWNER_BIT[purpose] >> shift)) !== 0;
  }

  list(path: Bytes): DirectoryEntry[] | undefined {
    if (this.native?.isMissing(this.#resolve(path))) return undefined;
    const entryOf = (entry: Deno.DirEntry) => ({ name: encodeUtf8(entry.name), kind: kindOf(entry) });
    return asked(() => Array.from(Deno.readDirSync(this.#name(path)), entryOf));
  }

  readLink(path: Bytes): Bytes | undefined {
    // That spares the exception, which takes far longer.
    if (this.linkStatus(path)?.kind !== "link") return undefined;
    return asked(() => encodeUtf8(Deno.readLinkSync(this.#name(path))));
  }

  realPath(path: Bytes): Bytes | undefined {
    return asked(() => encodeUtf8(Deno.realPathSync(this.#name(path))));
  }

  readFile(path: Bytes): Bytes | undefined {
    return asked(() => bytesFromArray(Deno.readFileSync(this.#name(path))));
  }

  hasAttributes(path: Bytes): boolean {
    return this.native?.hasAttributes(this.#resolve(path)) ?? false;
  }

  currentDirectory(): Bytes {
    return this.directory ?? encodeUtf8(asked(Deno.cwd) ?? "");
  }

  open(path: Bytes, mode: OpenMode, permissions = 0o666): OpenFile {
    return new DenoFile(
      translated(() => Deno.openSync(this.#name(path), { ...OPEN_OPTIONS[mode], mode: permissions })),
    );
  }

  writeFile(path: Bytes, data: Bytes, permissions = 0o666): void {
    const file = this.open(path, "write", permissions);
    try {
      file.write(data);
    } finally {
      file.close();
    }
  }

  changeDirectory(path: Bytes): void {
    if (this.directory === undefined) return translated(() => Deno.chdir(this.#name(path)));
    const target = translated(() => encodeUtf8(Deno.realPathSync(this.#name(path))));
    if (!this.isDirectory(target)) throw new HostError("ENOTDIR", "Not a directory");
    this.directory = target;
  }

  makeDirectory(path: Bytes, { permissions = 0o777, parents = false } = {}): void {
    translated(() => Deno.mkdirSync(this.#name(path), { mode: permissions, recursive: parents }));
  }

  makeTemporaryDirectory(parent: Bytes): Bytes {
    for (;;) {
      const letters = Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => (byte % 36).toString(36));
      const path = `${parent.replace(/\/$/, "")}/v${letters.join("")}`;
      if (this.status(path) !== undefined) continue;
      translated(() => Deno.mkdirSync(this.#name(path), { mode: 0o700 }));
      return path;
    }
  }

  remove(path: Bytes, { recursive = false } = {}): void {
    translated(() => Deno.removeSync(this.#name(path), { recursive }));
  }

  rename(from: Bytes, to: Bytes): void {
    translated(() => Deno.renameSync(this.#name(from), this.#name(to)));
  }

  setPermissions(path: Bytes, mode: number): void {
    translated(() => Deno.chmodSync(this.#name(path), mode));
  }

  setOwner(path: Bytes, owner: number | undefined, group: number | undefined): void {
    translated(() => Deno.chownSync(this.#name(path), owner ?? null, group ?? null));
  }

  setTimes(path: Bytes, accessed: number, modified: number): void {
    translated(() => Deno.utimeSync(this.#name(path), new Date(accessed), new Date(modified)));
  }
}
