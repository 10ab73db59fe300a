/**
 * Checksums and compression, in plain JavaScript. Deno's own `node:zlib` and `node:crypto` first set up Node's
 * `process`, which takes 45 ms, and aborts where there is no /proc.
 */
import { sha256 } from "@noble/hashes/sha2";
import { viewOf } from "../text/byte_arrays.ts";
import { type Bytes, bytesFromArray, bytesToArray } from "../text/bytes.ts";
import { HostError } from "./host.ts";
import { loadCompression } from "./libraries.ts";

/** Input is unpacked in pieces of this size, so that a bomb is noticed before it has filled the memory. */
const PIECE_BYTES = 1 << 14;

let crcTable: Int32Array | undefined;

function crcOfByte(byte: number): number {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
}

/** Entry `256 * n + byte` is what that byte adds to the checksum when `n` more bytes follow it. */
function makeCrcTable(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let index = 0; index < table.length; index++) {
    const before = index < 256 ? 0 : table[index - 256];
    table[index] = index < 256 ? crcOfByte(index) : table[before & 0xff] ^ (before >>> 8);
  }
  return table;
}

function crcOfWord(table: Int32Array, word: number, following: number): number {
  const base = following << 8;
  return table[base + 768 + (word & 0xff)] ^ table[base + 512 + (word >>> 8 & 0xff)] ^
    table[base + 256 + (word >>> 16 & 0xff)] ^ table[base + (word >>> 24)];
}

export function crc32(data: Bytes | Uint8Array): number {
  const table = crcTable ??= makeCrcTable();
  const bytes = viewOf(typeof data === "string" ? bytesToArray(data) : data);
  let crc = -1;
  let index = 0;
  for (; index + 8 <= data.length; index += 8) {
    crc = crcOfWord(table, crc ^ bytes.getInt32(index, true), 4) ^ crcOfWord(table, bytes.getInt32(index + 4, true), 0);
  }
  for (; index < data.length; index++) crc = table[(crc ^ bytes.getUint8(index)) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** SHA-256, in hexadecimal. */
export function digest(pieces: Iterable<Bytes | Uint8Array>): string {
  const hash = sha256.create();
  for (const piece of pieces) hash.update(typeof piece === "string" ? bytesToArray(piece) : piece);
  return hash.digest().toHex();
}

/** `packed` is raw deflate in base64. */
export function inflate(packed: string): Bytes {
  return bytesFromArray(loadCompression().inflateSync(Uint8Array.fromBase64(packed)));
}

export function gzip(data: Bytes): Bytes {
  return bytesFromArray(loadCompression().gzipSync(bytesToArray(data)));
}

/** Throws a {@link HostError} for data that is damaged, or larger than `limit` once unpacked. */
export function gunzip(data: Bytes, limit: number): Bytes {
  let text = "";
  let memberStart = 0;
  const stream = new (loadCompression().Gunzip)((piece) => text += bytesFromArray(piece));
  stream.onmember = () => memberStart = text.length;
  try {
    for (let start = 0; start < data.length && text.length <= limit; start += PIECE_BYTES) {
      stream.push(bytesToArray(data.slice(start, start + PIECE_BYTES)), start + PIECE_BYTES >= data.length);
    }
  } catch (error) {
    throw new HostError("EINVAL", (error as Error).message);
  }
  if (text.length > limit) throw new HostError("EFBIG", "too large");
  const stored = data.length < 8 ? 0 : new DataView(bytesToArray(data.slice(-8)).buffer).getUint32(0, true);
  if (stored !== crc32(text.slice(memberStart))) throw new HostError("EINVAL", "wrong checksum");
  return text;
}
