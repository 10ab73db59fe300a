/**
 * The framing that journals and undo files share. After a first line that names the format and its version come
 * records: a line of `CHECKSUM LENGTH`, then that many bytes, which are a line of JSON and any text. A record that is
 * cut short or fails its CRC-32 ends the file, so a torn write loses only itself.
 */
import { crc32 } from "../../host/compression.ts";
import { attempt, type FileSystem, type OpenFile } from "../../host/host.ts";
import { type Bytes, bytesFromArray, copyBytes } from "../../text/bytes.ts";
import type { Rope } from "../../text/rope.ts";

export interface StoredRecord {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly text: Bytes;
}

/** Text is stored in parts of about this size. */
const PART_BYTES = 1 << 20;
const LONGEST_FRAME_LINE = 24;

function frameLine(body: Bytes | Uint8Array): Bytes {
  return `${crc32(body).toString(16)} ${body.length}\n`;
}

export function encodeRecord(fields: object, text: Bytes = ""): Bytes {
  const body = `${JSON.stringify(fields)}\n${text}`;
  return frameLine(body) + body;
}

/** `parts` go into `block` after the room for the frame's line. */
function frameIn(block: Uint8Array, parts: readonly (Bytes | Uint8Array)[]): Uint8Array {
  let end = LONGEST_FRAME_LINE;
  for (const part of parts) {
    copyBytes(part, block, end);
    end += part.length;
  }
  const frame = frameLine(block.subarray(LONGEST_FRAME_LINE, end));
  copyBytes(frame, block, LONGEST_FRAME_LINE - frame.length);
  return block.subarray(LONGEST_FRAME_LINE - frame.length, end);
}

/**
 * Records with the same fields that hold the text between them, in whole lines. Each lasts until the next is asked for.
 */
export function* textRecords(fields: object, text: Rope): Generator<Uint8Array> {
  const head = `${JSON.stringify(fields)}\n`;
  let block = new Uint8Array(0);
  let parts: (Bytes | Uint8Array)[] = [];
  let size = 0;
  for (const { held, firstLine, lineCount } of text.chunks()) {
    parts.push(held);
    size += held.length;
    if (size < PART_BYTES && firstLine + lineCount <= text.lineCount) continue;
    const room = LONGEST_FRAME_LINE + head.length + size;
    if (room > block.length) block = new Uint8Array(room + (room >> 3));
    yield frameIn(block, [head, ...parts]);
    [parts, size] = [[], 0];
  }
}

function readAt(file: OpenFile, offset: number, length: number): Bytes {
  const block = new Uint8Array(length);
  file.seek(offset);
  let filled = 0;
  for (let count = 1; count > 0 && filled < length; filled += count) count = file.read(block.subarray(filled));
  return bytesFromArray(block.subarray(0, filled));
}

function parseBody(body: Bytes): StoredRecord | undefined {
  const end = body.indexOf("\n");
  try {
    const fields: unknown = JSON.parse(body.slice(0, end));
    return typeof fields === "object" && fields !== null
      ? { fields: fields as StoredRecord["fields"], text: body.slice(end + 1) }
      : undefined;
  } catch {
    return undefined;
  }
}

/** The first bytes of a regular file; undefined if it cannot be read. */
export function readStart(files: FileSystem, path: Bytes, length: number): Bytes | undefined {
  const file = files.status(path)?.kind === "file" ? attempt(() => files.open(path, "read")) : undefined;
  try {
    return file && attempt(() => readAt(file, 0, length));
  } finally {
    file?.close();
  }
}

/** The sound records from `offset` on. */
export function* readRecords(files: FileSystem, path: Bytes, offset: number): Generator<StoredRecord> {
  const file = attempt(() => files.open(path, "read"));
  if (file === undefined) return;
  try {
    const { size } = file.status();
    for (;;) {
      const [frame, checksum, length] = /^([\da-f]{1,8}) (\d{1,9})\n/.exec(readAt(file, offset, LONGEST_FRAME_LINE)) ??
        [];
      if (frame === undefined || offset + frame.length + Number(length) > size) return;
      const body = readAt(file, offset + frame.length, Number(length));
      const record = crc32(body) === parseInt(checksum, 16) ? parseBody(body) : undefined;
      if (record === undefined) return;
      yield record;
      offset += frame.length + body.length;
    }
  } finally {
    file.close();
  }
}

export function countField({ fields }: StoredRecord, name: string): number {
  const value = fields[name];
  return Number.isSafeInteger(value) && (value as number) >= 0 ? value as number : 0;
}

export function textField({ fields }: StoredRecord, name: string): Bytes {
  return typeof fields[name] === "string" ? fields[name] : "";
}
