import { type Bytes, bytesFromArray, bytesToArray } from "../../text/bytes.ts";
import { HostError, type Stream } from "../host.ts";
import { ERRORS, IS_DARWIN, OS, POLLOUT } from "./constants.ts";
import { checked, errno, fcntl, libc, systemError } from "./libc.ts";

const F_SETFD = 2;
const FD_CLOEXEC = 1;
const F_GETFL = 3;
const F_SETFL = 4;
const PIECE_SIZE = 1 << 16;

export function closeOnExec(descriptor: number): number {
  fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  return descriptor;
}

export function withoutBlocking(descriptor: number): number {
  fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL, 0) | OS.O_NONBLOCK);
  return descriptor;
}

export function createPipe(): [reader: number, writer: number] {
  const ends = new Int32Array(2);
  checked(IS_DARWIN ? libc.pipe(ends) : libc.pipe2(ends, OS.O_CLOEXEC));
  if (IS_DARWIN) ends.forEach(closeOnExec);
  return [ends[0], ends[1]];
}

/** `poll` takes whole milliseconds in 32 bits, and -1 for ever. */
export function pollTimeout(timeout: number): number {
  return timeout === Infinity ? -1 : Math.min(Math.max(Math.ceil(timeout), 0), 0x7fffffff);
}

/** Whether the event, an error or a hang-up came in time. */
export function pollOne(descriptor: number, event: number, timeout: number): boolean {
  const entry = Int32Array.of(descriptor, event);
  for (;;) {
    const count = libc.poll(entry, 1, pollTimeout(timeout));
    if (count >= 0 || errno() !== ERRORS.EINTR) return count > 0;
  }
}

function shouldRetry(): boolean {
  const number = errno();
  return number === ERRORS.EAGAIN || number === ERRORS.EINTR;
}

/** Gives "" if nothing is there yet, and undefined at the end or after an error. */
export function readSome(descriptor: number, scratch: Uint8Array): Bytes | undefined {
  const count = libc.read(descriptor, scratch, scratch.length);
  if (count > 0) return bytesFromArray(scratch.subarray(0, count));
  return count < 0 && shouldRetry() ? "" : undefined;
}

/** Blocks until all is written. Gives up silently if the reader is gone. */
export function writeAll(descriptor: number, data: Bytes): void {
  let rest = bytesToArray(data);
  while (rest.length > 0) {
    const count = libc.write(descriptor, rest, rest.length);
    if (count >= 0) rest = rest.subarray(count);
    else if (shouldRetry()) pollOne(descriptor, POLLOUT, Infinity);
    else return;
  }
}

/** Owns a descriptor. Once it is closed that is -1, which `poll` skips. */
export class DescriptorStream implements Stream {
  #scratch: Uint8Array | undefined;

  constructor(public descriptor: number) {
    withoutBlocking(descriptor);
  }

  read(): Bytes | undefined {
    if (this.descriptor < 0) return undefined;
    return readSome(this.descriptor, this.#scratch ??= new Uint8Array(PIECE_SIZE));
  }

  write(data: Bytes): number {
    if (this.descriptor < 0) throw new HostError("EPIPE", "Broken pipe");
    const piece = bytesToArray(data.slice(0, PIECE_SIZE));
    const count = libc.write(this.descriptor, piece, piece.length);
    if (count < 0 && !shouldRetry()) throw systemError();
    return Math.max(count, 0);
  }

  close(): void {
    if (this.descriptor >= 0) libc.close(this.descriptor);
    this.descriptor = -1;
  }
}
