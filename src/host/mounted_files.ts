/** A file system in which read-only providers, such as the bundled runtime, appear as folders. */
import { type Bytes, bytesToArray } from "../text/bytes.ts";
import { DenoFiles } from "./deno_files.ts";
import {
  type DirectoryEntry,
  type FileProvider,
  type FileStatus,
  HostError,
  type OpenFile,
  type OpenMode,
} from "./host.ts";

type Kind = "file" | "directory";

function refuseChange(): never {
  throw new HostError("EROFS", "Read-only file system");
}

function fixedStatus(kind: Kind, size: () => number): FileStatus {
  const mode = kind === "file" ? 0o444 : 0o555;
  const constant = { modified: 0, accessed: 0, device: 0, inode: 0, links: 1, owner: 0, group: 0 };
  // The size is found late, because that may mean unpacking the file.
  return Object.defineProperty({ kind, mode, ...constant, size: 0 }, "size", { get: size });
}

/** Reads from bytes in memory. */
export class MemoryFile implements OpenFile {
  #offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(target: Uint8Array): number {
    const part = this.bytes.subarray(this.#offset, this.#offset + target.length);
    target.set(part);
    this.#offset += part.length;
    return part.length;
  }

  seek(offset: number): void {
    this.#offset = offset;
  }

  status(): FileStatus {
    return fixedStatus("file", () => this.bytes.length);
  }

  readonly write = refuseChange;
  readonly truncate = refuseChange;
  sync(): void {}
  close(): void {}
}

type Entries = Map<Bytes, Kind>;

/** The provider's own files and their folders, by path. */
function kindsOf(provider: FileProvider): Entries {
  const kinds: Entries = new Map([["", "directory"]]);
  for (const path of provider.paths()) {
    kinds.set(path, "file");
    for (let end = path.indexOf("/"); end >= 0; end = path.indexOf("/", end + 1)) {
      kinds.set(path.slice(0, end), "directory");
    }
  }
  return kinds;
}

class Mount {
  readonly #folders = new Map<Bytes, Entries>();
  #kinds: Entries | undefined;

  constructor(readonly root: Bytes, readonly provider: FileProvider) {}

  /** Undefined if there is no such folder. */
  entries(folder: Bytes): Entries | undefined {
    if (!this.#folders.has(folder) && this.#kind(folder) === "directory") this.#folders.set(folder, this.#list(folder));
    return this.#folders.get(folder);
  }

  #list(folder: Bytes): Entries {
    const prefix = folder && `${folder}/`;
    const entries: Entries = new Map();
    for (const { name, kind } of this.provider.further?.list(folder) ?? []) {
      entries.set(name, kind === "directory" ? kind : "file");
    }
    this.#kinds!.forEach((kind, path) => {
      if (path !== "" && path.startsWith(prefix) && !path.includes("/", prefix.length)) {
        entries.set(path.slice(prefix.length), kind);
      }
    });
    return entries;
  }

  #kind(path: Bytes): Kind | undefined {
    const kind = (this.#kinds ??= kindsOf(this.provider)).get(path) ?? this.provider.further?.status(path)?.kind;
    return kind && (kind === "directory" ? kind : "file");
  }

  status(path: Bytes): FileStatus | undefined {
    const kind = this.#kind(path);
    return kind && fixedStatus(kind, () => kind === "file" ? this.provider.read(path)?.length ?? 0 : 0);
  }
}

function withoutDots(path: Bytes): Bytes {
  const parts: Bytes[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export class MountedFiles extends DenoFiles {
  readonly #mounts: Mount[] = [];

  mount(root: Bytes, provider: FileProvider): void {
    this.#mounts.push(new Mount(root, provider));
  }

  #locate(path: Bytes): { mount: Mount; inside: Bytes } | undefined {
    const mount = this.#mounts.find(({ root }) => path.startsWith(root) && (path[root.length] ?? "/") === "/");
    return mount && { mount, inside: withoutDots(path.slice(mount.root.length)) };
  }

  /** The folders above a mount need not exist, but whoever walks down to it must find them. */
  #statusAboveMount(path: Bytes): FileStatus | undefined {
    const folder = path.endsWith("/") ? path : `${path}/`;
    const isAbove = path !== "" && this.#mounts.some(({ root }) => root.startsWith(folder));
    return isAbove ? fixedStatus("directory", () => 0) : undefined;
  }

  override status(path: Bytes): FileStatus | undefined {
    const found = this.#locate(path);
    return found ? found.mount.status(found.inside) : super.status(path) ?? this.#statusAboveMount(path);
  }

  override linkStatus(path: Bytes): FileStatus | undefined {
    return this.#locate(path) ? this.status(path) : super.linkStatus(path) ?? this.#statusAboveMount(path);
  }

  override canAccess(path: Bytes, purpose: "read" | "write" | "execute"): boolean {
    if (!this.#locate(path)) return super.canAccess(path, purpose);
    return purpose === "read" ? this.status(path) !== undefined : purpose === "execute" && this.isDirectory(path);
  }

  override list(path: Bytes): DirectoryEntry[] | undefined {
    const found = this.#locate(path);
    if (!found) return super.list(path);
    const entries = found.mount.entries(found.inside);
    return entries && Array.from(entries, ([name, kind]) => ({ name, kind }));
  }

  override realPath(path: Bytes): Bytes | undefined {
    const found = this.#locate(path);
    if (!found) return super.realPath(path);
    return this.status(path) && found.mount.root + (found.inside && `/${found.inside}`);
  }

  override readFile(path: Bytes): Bytes | undefined {
    const found = this.#locate(path);
    return found ? found.mount.provider.read(found.inside) : super.readFile(path);
  }

  override open(path: Bytes, mode: OpenMode, permissions?: number): OpenFile {
    if (!this.#locate(path)) return super.open(path, mode, permissions);
    if (mode !== "read") refuseChange();
    const text = this.readFile(path);
    if (text === undefined) throw new HostError("ENOENT", "No such file or directory");
    return new MemoryFile(bytesToArray(text));
  }
}
