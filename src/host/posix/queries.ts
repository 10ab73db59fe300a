import { bytesFromArray } from "../../text/bytes.ts";
import type { NativeQueries } from "../platform.ts";
import { ERRORS, IS_DARWIN, OS } from "./constants.ts";
import { cString, errno, libc, stringAt } from "./libc.ts";

const EXISTS = 0;
const ACCESS_MODE = { read: 4, write: 2, execute: 1 };
const USER_ID_OFFSET = 16;
/** Touching one of these costs one fault in place of 512. */
const LARGE_PAGE = 1 << 21;
const WEB_ASSEMBLY_PAGE = 1 << 16;
const MADV_HUGEPAGE = 14;
const MADV_POPULATE_WRITE = 23;
/** Attributes that the system gives every new file by itself. */
const AUTOMATIC_ATTRIBUTES = ["", "com.apple.provenance"];

/** An ordinary array may be cleared on the spot. The pages of WebAssembly's memory come straight from the system. */
function untouchedMemory(size: number): Uint8Array {
  try {
    return new Uint8Array(new WebAssembly.Memory({ initial: size / WEB_ASSEMBLY_PAGE }).buffer);
  } catch {
    return new Uint8Array(size);
  }
}

export const posixQueries: NativeQueries = {
  isMissing: (path) => libc.access(cString(path), EXISTS) !== 0 && errno() === ERRORS.ENOENT,

  canAccess: (path, purpose) => libc.access(cString(path), ACCESS_MODE[purpose]) === 0,

  hasAttributes(path) {
    const length = libc.listxattr(cString(path), null, 0, 0);
    if (length <= 0) return false;
    const names = new Uint8Array(length);
    if (libc.listxattr(cString(path), names, length, 0) < 0) return true;
    return bytesFromArray(names).split("\0").some((name) => !AUTOMATIC_ATTRIBUTES.includes(name));
  },

  account(user) {
    const entry = typeof user === "number" ? libc.getpwuid(user >>> 0) : libc.getpwnam(cString(user));
    if (entry === null) return undefined;
    const view = new Deno.UnsafePointerView(entry);
    const home = stringAt(view.getPointer(OS.homeDirectoryOffset));
    return { id: view.getUint32(USER_ID_OFFSET), name: stringAt(view.getPointer()), home };
  },

  groupName(id) {
    const entry = libc.getgrgid(id >>> 0);
    return entry === null ? undefined : stringAt(new Deno.UnsafePointerView(entry).getPointer());
  },

  isProcessAlive: (id) => id > 0 && (libc.kill(id, 0) === 0 || errno() === ERRORS.EPERM),

  allocate(size) {
    if (IS_DARWIN || size < LARGE_PAGE) return new Uint8Array(size);
    const length = Math.ceil(size / LARGE_PAGE) * LARGE_PAGE;
    const memory = untouchedMemory(length + LARGE_PAGE);
    const start = -Number(Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory))) & (LARGE_PAGE - 1);
    libc.madvise(memory.subarray(start), length, MADV_HUGEPAGE);
    // Another thread takes the faults. That changes no byte, so it does no harm even once the memory has been freed.
    libc.madviseMeanwhile(Deno.UnsafePointer.of(memory.subarray(start)), length, MADV_POPULATE_WRITE);
    return memory.subarray(start, start + size);
  },
};
