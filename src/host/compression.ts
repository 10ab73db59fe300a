/**
 * Checksums and compression, in plain JavaScript. Deno's own `node:zlib` and `node:crypto` first set up Node's `process`,
 * which takes 45 ms, and aborts where there is no /proc.
 */
import { sha256 } from "@noble/hashes/sha2";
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

export function crc32(data: Bytes): number {
  const table = crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));
  let crc = -1;
  for (let index = 0; index < data.length; index++) crc = table[(crc ^ data.charCodeAt(index)) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** SHA-256, in hexadecimal. */
export function digest(pieces: Iterable<Bytes>): string {
  const hash = sha256.create();
  for (const piece of pieces) hash.update(bytesToArray(piece));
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
