/**
 * Writing a buffer's recovery journal; `docs/recovery.md` describes the format.
 *
 * Opening a file writes only a header. Edits are then appended as they are made, against the *base*: the text as it
 * was last read or written. After the first edit the base itself is copied in, a part at a time between the edits, so
 * that recovery comes not to depend on the original file.
 */
import { HostError, type OpenFile } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Change } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Rope } from "../../text/rope.ts";
import { encodeRecord, textRecords } from "./records.ts";

export const JOURNAL_MAGIC = "Denim journal ";
export const JOURNAL_VERSION = 1;

/** Past this many unwritten edits, one record for all that lies between the first and last changed line is cheaper. */
const MOST_PENDING = 200;
/** How many parts of the base each flush copies. */
const BASE_PARTS_PER_FLUSH = 4;

/** A journal is worth writing anew once it is this many times as large as its text, and larger than the slack. */
const BLOAT_FACTOR = 4;
const BLOAT_SLACK = 1 << 20;

interface Pending {
  readonly change: Change;
  readonly after: Rope;
}

function formatRecord({ options: { fileformat, fileencoding, bomb, endofline, binary } }: Buffer): Bytes {
  return encodeRecord({ type: "format", fileformat, fileencoding, bomb, endofline, binary });
}

export class Journal {
  /** When the oldest unwritten edit was made. */
  dirtySince: number | undefined;
  /** Written, but not yet known to be on the disk. */
  isUnsynced = false;
  #size = 0;
  #slack = BLOAT_SLACK;
  /** The first line and the header, while they wait to be written. */
  #start: Bytes | undefined;
  #startSize = 0;
  #pending: Pending[] = [];
  /** The text that the records so far add up to, and how many lines at its start and end no later edit touched. */
  #written: Rope = Rope.empty;
  #head = Infinity;
  #tail = Infinity;
  #base: Iterator<Uint8Array> | undefined;
  #hasEdits = false;
  #format = "";

  /** `file` is new and empty. */
  constructor(
    readonly editor: Editor,
    readonly buffer: Buffer,
    readonly path: Bytes,
    private readonly file: OpenFile,
  ) {}

  get hasWork(): boolean {
    return this.dirtySince !== undefined || (this.#hasEdits && this.#base !== undefined);
  }

  get isBloated(): boolean {
    return this.#size > BLOAT_FACTOR * this.buffer.text.byteCount + this.#slack;
  }

  /** So that a disk without room for a second journal is not tried at every flush. */
  postponeCompaction(): void {
    this.#slack = 2 * this.#size;
  }

  /** A failed write is cut off again, so that later records are not hidden behind a torn one. */
  #append(records: Iterable<Bytes | Uint8Array>): void {
    let size = this.#size;
    try {
      this.file.seek(size);
      for (const record of records) {
        this.file.write(record);
        size += record.length;
      }
    } catch (error) {
      if (error instanceof HostError) this.file.truncate(this.#size);
      throw error;
    }
    this.#size = size;
    this.isUnsynced = true;
  }

  /** The old header stays until the new one covers it, so that the file is a journal at every moment. */
  #writeStart(): void {
    if (this.#start === undefined) return;
    this.file.truncate(this.#startSize);
    this.file.seek(0);
    this.file.write(this.#start);
    this.file.truncate(this.#size = this.#startSize = this.#start.length);
    this.#start = undefined;
    this.isUnsynced = true;
  }

  /**
   * Starts afresh from a buffer that equals its file, or, if it `standsAlone`, from nothing. If this throws a
   * `HostError`, the next flush makes up for it.
   */
  restart({ standsAlone = this.buffer.options.modified } = {}): void {
    const { buffer, editor: { host: { files, system } } } = this;
    const status = buffer.fullPath === undefined || standsAlone ? undefined : files.status(buffer.fullPath);
    const header = {
      type: "header",
      process: system.processId,
      host: system.hostName(),
      user: system.account(system.userId)?.name ?? "",
      path: buffer.fullPath ?? "",
      ...status &&
        { size: status.size, modified: Math.floor(status.modified), inode: status.inode, lines: buffer.lineCount },
    };
    this.#start = `${JOURNAL_MAGIC}${JOURNAL_VERSION}\n${encodeRecord(header)}`;
    this.#written = status ? buffer.text : Rope.empty;
    this.#base = status && textRecords({ type: "base" }, buffer.text);
    this.#hasEdits = false;
    this.#format = "";
    this.#forgetPending();
    if (!status && (standsAlone || !buffer.isEmpty)) this.noteAllChanged();
    this.#writeStart();
  }

  #forgetPending(): void {
    this.#pending = [];
    this.#head = this.#tail = Infinity;
    this.dirtySince = undefined;
  }

  note(change: Change): void {
    const { line, removed, before } = change;
    this.dirtySince ??= this.editor.host.now();
    this.#head = Math.min(this.#head, line - 1);
    this.#tail = Math.min(this.#tail, before.lineCount - (line - 1) - removed);
    if (this.#pending.length <= MOST_PENDING) this.#pending.push({ change, after: this.buffer.text });
  }

  noteAllChanged(): void {
    this.dirtySince ??= this.editor.host.now();
    this.#head = this.#tail = 0;
    this.#pending.length = MOST_PENDING + 1;
  }

  *#replacement(line: number, removed: number, text: Rope): Generator<Bytes | Uint8Array> {
    yield* textRecords({ type: "lines" }, text);
    yield encodeRecord({ type: "replace", line, removed });
  }

  *#pendingRecords(): Generator<Bytes | Uint8Array> {
    const { text } = this.buffer;
    if (formatRecord(this.buffer) !== this.#format) yield formatRecord(this.buffer);
    if (this.#pending.length > MOST_PENDING || this.#pending[0]?.change.before !== this.#written) {
      const head = Math.min(this.#head, this.#written.lineCount, text.lineCount);
      const tail = Math.min(this.#tail, this.#written.lineCount - head, text.lineCount - head);
      yield* this.#replacement(
        head + 1,
        this.#written.lineCount - head - tail,
        text.slice(head + 1, text.lineCount - tail),
      );
    } else {
      for (const { change: { line, removed, added, splice }, after } of this.#pending) {
        if (splice === undefined || removed !== 1 || added !== 1) {
          yield* this.#replacement(line, removed, after.slice(line, line + added - 1));
        } else {
          const typed = after.line(line).slice(splice.column, splice.column + splice.added);
          yield encodeRecord({ type: "splice", line, ...splice }, typed);
        }
      }
    }
  }

  #copyBase(parts: number): void {
    for (; this.#base !== undefined && parts > 0; parts--) {
      const [base, next] = [this.#base, this.#base.next()];
      // If the write fails, the copy stays incomplete, and recovery falls back on the original file.
      this.#base = undefined;
      this.#append([next.done ? encodeRecord({ type: "baseEnd" }) : next.value]);
      if (!next.done) this.#base = base;
    }
  }

  /** Throws a `HostError`, and can then be tried again. With `whole`, the base is copied to its end. */
  flush(whole = false): void {
    this.#writeStart();
    if (this.dirtySince !== undefined) {
      this.#append(this.#pendingRecords());
      this.#format = formatRecord(this.buffer);
      this.#written = this.buffer.text;
      this.#hasEdits = true;
      this.#forgetPending();
    }
    if (this.#hasEdits || whole) this.#copyBase(whole ? Infinity : BASE_PARTS_PER_FLUSH);
  }

  sync(): void {
    this.isUnsynced = false;
    this.file.sync();
  }

  close(): void {
    this.file.close();
  }
}
