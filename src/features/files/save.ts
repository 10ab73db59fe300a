/**
 * Puts new contents in a file so that, whichever call fails and whenever the machine stops, the old or the new contents
 * are whole somewhere on disk.
 *
 * Where a new file can be made that is the same to everyone else (owner, group, mode, no further links or attributes),
 * it is written beside the old one and renamed over it. Otherwise a copy is secured, and the file is written in place.
 */
import { type ErrorCode, errorText, VimError } from "../../errors/error.ts";
import {
  attempt,
  type FileStatus,
  type FileSystem,
  HostError,
  type OpenFile,
  type OpenMode,
  succeeds,
} from "../../host/host.ts";
import { headOf, joinPath, tailOf } from "../../model/paths/names.ts";
import { type Bytes, copyBytes } from "../../text/bytes.ts";

export interface SavePlan {
  readonly pieces: () => Iterable<Bytes | Uint8Array>;
  readonly append: boolean;
  /** `!`: write a read-only file, and do without a copy if there is no room for one. */
  readonly force: boolean;
  readonly sync: boolean;
  /** "replace" breaks hard links, and "auto" does not. */
  readonly method: "auto" | "inPlace" | "replace";
  readonly breakSymbolicLink: boolean;
  /** Where the copy of a file that is written in place may go, after the file's own folder. */
  readonly copyFolders: () => readonly Bytes[];
}

/** Small enough for a string of the young generation, whose memory is used again. */
const BLOCK_SIZE = 1 << 16;
/** Leaves room for our additions within the 255 bytes of a file name. */
const LONGEST_STEM = 60;
const NAMES_TO_TRY = 100;

/** Runs a step, and gives its failure Vim's message, followed by the system's reason. */
function step<Result>(code: ErrorCode, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const isImplied = error.code === (code === "E212" ? "ENOENT" : "ENOSPC");
    throw new VimError(errorText(code) + (isImplied ? "" : `: ${error.message}`));
  }
}

/** Joined anew, because the engine reads a flat string twice as fast as the slices that a rope's leaves are. */
function* inBlocks(pieces: Iterable<Bytes | Uint8Array>): Generator<Bytes | Uint8Array> {
  let parts: Bytes[] = [];
  let length = 0;
  for (const piece of pieces) {
    if (typeof piece !== "string") {
      if (length > 0) yield parts.join("");
      [parts, length] = [[], 0];
      yield piece;
      continue;
    }
    for (let start = 0; start < piece.length;) {
      const part = piece.slice(start, start + BLOCK_SIZE - length);
      parts.push(part);
      length += part.length;
      start += part.length;
      if (length < BLOCK_SIZE) continue;
      yield parts.join("");
      parts = [];
      length = 0;
    }
  }
  yield parts.join("");
}

/** Gives the number of bytes. */
function writePieces(file: OpenFile, pieces: Iterable<Bytes | Uint8Array>): number {
  const block = new Uint8Array(BLOCK_SIZE);
  let total = 0;
  for (const text of inBlocks(pieces)) {
    if (typeof text === "string") copyBytes(text, block);
    file.write(typeof text === "string" ? block.subarray(0, text.length) : text);
    total += text.length;
  }
  return total;
}

function using<Result>(file: OpenFile, action: (file: OpenFile) => Result): Result {
  let result: Result;
  try {
    result = action(file);
  } catch (error) {
    attempt(() => file.close());
    throw error;
  }
  file.close();
  return result;
}

/** Some file systems cannot do it, which is no failure. */
function synchronize(file: OpenFile): void {
  try {
    file.sync();
  } catch (error) {
    if (!(error instanceof HostError && ["EINVAL", "ENOTSUP", "EOPNOTSUPP"].includes(error.code))) throw error;
  }
}

/** Copies over the front of `to` and cuts off the rest, so that no new room is needed where it was as long. */
export function copyContents(files: FileSystem, from: Bytes, to: OpenFile): void {
  using(to, () => {
    const block = new Uint8Array(BLOCK_SIZE);
    let size = 0;
    using(files.open(from, "read"), (source) => {
      for (let count = source.read(block); count > 0; count = source.read(block)) {
        to.write(block.subarray(0, count));
        size += count;
      }
    });
    to.truncate(size);
    synchronize(to);
  });
}

class Save {
  constructor(private readonly files: FileSystem, private readonly plan: SavePlan) {}

  run(path: Bytes): void {
    const { files, plan } = this;
    const old = files.status(path);
    if (!old) return this.#create(path);
    if (old.kind !== "file") return this.#fill(this.#open(path, "overwrite"), { isDevice: true });
    if (plan.append) return this.#whileWritable(path, old, () => this.#append(path, old));
    const target = plan.breakSymbolicLink ? path : files.realPath(path) ?? path;
    const isReplaceable = plan.method === "replace" ||
      (plan.method === "auto" && old.links <= 1 && !files.hasAttributes(target));
    if (isReplaceable && this.#replace(target, old, true)) return;
    this.#whileWritable(target, old, () => {
      const isLocked = !files.canAccess(target, "write");
      // As in Vim, `!` may put a file of our own in the place of another user's.
      if (isLocked && plan.force && old.links <= 1 && this.#replace(target, old, false)) return;
      this.#overwrite(target, old);
    });
  }

  #open(path: Bytes, mode: OpenMode): OpenFile {
    return step("E212", () => this.files.open(path, mode));
  }

  #remove(path: Bytes): void {
    attempt(() => this.files.remove(path));
  }

  /** Writes the contents and closes the file. */
  #fill(file: OpenFile, { isDevice = false, truncates = false } = {}): void {
    step("E512", () =>
      using(file, () => {
        const size = step("E514", () => writePieces(file, this.plan.pieces()));
        if (truncates) step("E514", () => file.truncate(size));
        if (this.plan.sync && !isDevice) step("E667", () => synchronize(file));
      }));
  }

  #create(path: Bytes): void {
    const file = this.#open(path, this.plan.append ? "append" : "write");
    try {
      this.#fill(file);
    } catch (error) {
      this.#remove(this.files.realPath(path) ?? path);
      throw error;
    }
  }

  #append(path: Bytes, old: FileStatus): void {
    const file = this.#open(path, "append");
    try {
      this.#fill(file);
    } catch (error) {
      attempt(() => using(this.files.open(path, "overwrite"), (damaged) => damaged.truncate(old.size)));
      const isRestored = this.files.status(path)?.size === old.size;
      if (isRestored) attempt(() => this.files.setTimes(path, old.accessed, old.modified));
      throw error;
    }
  }

  #whileWritable(path: Bytes, old: FileStatus, action: () => void): void {
    const { files } = this;
    const unlocks = this.plan.force && !(old.mode & 0o200) &&
      succeeds(() => files.setPermissions(path, old.mode | 0o200));
    try {
      action();
    } finally {
      if (unlocks) attempt(() => files.setPermissions(path, old.mode));
    }
  }

  /** A new file that only its owner can read. */
  #createScratch(folder: Bytes, path: Bytes, ending: string): { name: Bytes; file: OpenFile } | undefined {
    const stem = tailOf(path).slice(0, LONGEST_STEM).replace(/[\x80-\xff]+$/, "");
    for (let number = 0; number < NAMES_TO_TRY; number++) {
      const name = joinPath(folder, `.${stem}.${number}.${ending}`);
      if (this.files.linkStatus(name)) continue;
      const file = attempt(() => this.files.open(name, "create", 0o600));
      return file && { name, file };
    }
  }

  #takeOwner(name: Bytes, { owner, group }: FileStatus): boolean {
    const made = this.files.status(name);
    return (made?.owner === owner && made.group === group) || succeeds(() => this.files.setOwner(name, owner, group));
  }

  /** False if the file has to be written in place after all. */
  #replace(path: Bytes, old: FileStatus, keepsOwner: boolean): boolean {
    const { files } = this;
    const folder = headOf(path) || ".";
    const scratch = this.#createScratch(folder, path, "new");
    if (!scratch) return false;
    let isReplaced = false;
    try {
      const isAlike = this.#takeOwner(scratch.name, old) && !files.hasAttributes(scratch.name);
      if (!isAlike && keepsOwner && this.plan.method !== "replace") return attempt(() => scratch.file.close()), false;
      this.#fill(scratch.file);
      // A bind-mounted file refuses the rename.
      isReplaced = succeeds(() => files.setPermissions(scratch.name, isAlike ? old.mode : old.mode & 0o777)) &&
        succeeds(() => files.rename(scratch.name, path));
      if (isReplaced && this.plan.sync) attempt(() => using(files.open(folder, "read"), synchronize));
      return isReplaced;
    } finally {
      if (!isReplaced) this.#remove(scratch.name);
    }
  }

  #secureCopy(path: Bytes): Bytes | undefined {
    const copyInto = (folder: Bytes) => {
      const scratch = this.#createScratch(folder, path, "old");
      if (scratch && succeeds(() => copyContents(this.files, path, scratch.file))) return scratch.name;
      if (scratch) this.#remove(scratch.name);
    };
    let copy = copyInto(headOf(path) || ".");
    for (const folder of copy ? [] : this.plan.copyFolders()) copy ??= copyInto(folder);
    return copy;
  }

  #overwrite(path: Bytes, old: FileStatus): void {
    const { files } = this;
    const file = this.#open(path, "overwrite");
    const copy = old.size > 0 ? this.#secureCopy(path) : undefined;
    if (!copy && old.size > 0 && !this.plan.force) {
      attempt(() => file.close());
      throw new VimError(errorText("E509"));
    }
    try {
      this.#fill(file, { truncates: true });
    } catch (error) {
      const isRestored = copy && succeeds(() => copyContents(files, copy, files.open(path, "overwrite")));
      if (isRestored) {
        attempt(() => files.setTimes(path, old.accessed, old.modified));
        this.#remove(copy);
      } else if (error instanceof VimError && old.size > 0) {
        const advice = copy ? `its old contents are in "${copy}"` : "don't quit until it is written";
        throw new VimError(`${error.message}; the file is damaged: ${advice}`);
      }
      throw error;
    }
    if (copy) this.#remove(copy);
  }
}

/** Throws a `VimError` that says why it failed. */
export function saveFile(files: FileSystem, path: Bytes, plan: SavePlan): void {
  new Save(files, plan).run(path);
}
