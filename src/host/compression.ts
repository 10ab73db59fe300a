/** Checksums and gzip. The modules behind them are loaded on first use, which keeps start-up short. */
import { type Bytes, bytesFromArray, bytesToArray } from "../text/bytes.ts";
import { HostError } from "./host.ts";

export function crc32(data: Bytes): number {
  return process.getBuiltinModule("node:zlib").crc32(bytesToArray(data));
}

/** SHA-256, in hexadecimal. */
export function digest(pieces: Iterable<Bytes>): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const piece of pieces) hash.update(bytesToArray(piece));
  return hash.digest("hex");
}

export function gzip(data: Bytes): Bytes {
  return bytesFromArray(process.getBuiltinModule("node:zlib").gzipSync(bytesToArray(data)));
}

/** Throws a {@link HostError} for data that is damaged, or larger than `limit` once unpacked. */
export function gunzip(data: Bytes, limit: number): Bytes {
  try {
    return bytesFromArray(
      process.getBuiltinModule("node:zlib").gunzipSync(bytesToArray(data), { maxOutputLength: limit }),
    );
  } catch (error) {
    throw new HostError("EINVAL", (error as Error).message);
  }
}
