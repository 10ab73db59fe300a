/** The C library. Each function is looked up at its first use. */
import { type Bytes, bytesFromArray, bytesToArray } from "../../text/bytes.ts";
import { HostError } from "../host.ts";
import { ERRORS, IS_DARWIN, nameOfNumber, OS } from "./constants.ts";

const int = "i32";
const data = "buffer";
const pointer = "pointer";
const size = "usize";

function returning<const Result extends Deno.NativeResultType, const Parameters extends readonly Deno.NativeType[]>(
  result: Result,
  ...parameters: Parameters
): { parameters: Parameters; result: Result } {
  return { parameters, result };
}

const FUNCTIONS = {
  accept: returning(int, int, pointer, pointer),
  access: returning(int, data, int),
  bind: returning(int, int, data, int),
  cfmakeraw: returning("void", data),
  close: returning(int, int),
  connect: returning(int, int, data, int),
  dlsym: returning(pointer, pointer, data),
  dup2: returning(int, int, int),
  errnoLocation: { ...returning(pointer), name: OS.errnoFunction },
  // Apple's arm64 passes variadic arguments on the stack, so there the eight argument registers are filled first.
  fcntl: returning(int, int, int, int),
  fcntlOnStack: { ...returning(int, int, int, int, int, int, int, int, int, size), name: "fcntl" },
  fdopen: returning(pointer, int, data),
  freeaddrinfo: returning("void", pointer),
  gai_strerror: returning(pointer, int),
  getaddrinfo: returning(int, data, data, data, data),
  getgrgid: returning(pointer, "u32"),
  getpwnam: returning(pointer, data),
  getpwuid: returning(pointer, "u32"),
  getsockopt: returning(int, int, int, int, data, data),
  grantpt: returning(int, int),
  ioctl: returning(int, int, size, data),
  ioctlOnStack: { ...returning(int, int, size, int, int, int, int, int, int, data), name: "ioctl" },
  isatty: returning(int, int),
  kill: returning(int, int, int),
  listen: returning(int, int, int),
  // Linux has no fourth parameter, and ignores it.
  listxattr: returning(int, data, data, size, int),
  madvise: returning(int, data, size, int),
  madviseMeanwhile: { ...returning(int, pointer, size, int), name: "madvise", nonblocking: true },
  open: returning(int, data, int),
  pipe: returning(int, data),
  pipe2: returning(int, data, int),
  poll: returning(int, data, "u32", int),
  posix_openpt: returning(int, int),
  posix_spawn: returning(int, data, data, data, data, data, data),
  posix_spawn_file_actions_addchdir_np: returning(int, data, data),
  posix_spawn_file_actions_adddup2: returning(int, data, int, int),
  posix_spawn_file_actions_addopen: returning(int, data, int, data, int, int),
  posix_spawn_file_actions_destroy: returning(int, data),
  posix_spawn_file_actions_init: returning(int, data),
  posix_spawnattr_destroy: returning(int, data),
  posix_spawnattr_init: returning(int, data),
  posix_spawnattr_setflags: returning(int, data, "i16"),
  posix_spawnattr_setsigdefault: returning(int, data, data),
  posix_spawnattr_setsigmask: returning(int, data, data),
  ptsname: returning(pointer, int),
  read: returning(int, int, data, size),
  setsockopt: returning(int, int, int, int, data, int),
  setvbuf: returning(int, pointer, pointer, int, size),
  sigaction: returning(int, int, data, data),
  socket: returning(int, int, int, int),
  strerror: returning(pointer, int),
  tcgetattr: returning(int, int, data),
  tcsetattr: returning(int, int, int, data),
  umask: returning(int, int),
  unlockpt: returning(int, int),
  usleep: returning(int, "u32"),
  waitpid: returning(int, int, data, int),
  write: returning(int, int, data, size),
} as const;

type Functions = typeof FUNCTIONS;
type Argument<Type> = Type extends "buffer" ? ArrayBufferView | null
  : Type extends "pointer" ? Deno.PointerValue
  : number;
type Arguments<Types> = { -readonly [Index in keyof Types]: Argument<Types[Index]> };
type Libc = {
  readonly [Name in keyof Functions]: (
    ...args: Extract<Arguments<Functions[Name]["parameters"]>, unknown[]>
  ) => Argument<Functions[Name]["result"]>;
};

/** Binding a function compiles a trampoline for it, which takes as long as these many calls through its address. */
const CALLS_BEFORE_BINDING = 250;

const bound = new Set<keyof Functions>();

function definitionOf(key: keyof Functions): Deno.ForeignFunction {
  return { name: key, ...FUNCTIONS[key] };
}

function install<Value>(key: keyof Functions, value: Value): Value {
  Object.defineProperty(libc, key, { value, configurable: true });
  return value;
}

/** Makes calls of a function as quick as they can be. */
export function bind(key: keyof Functions): void {
  if (bound.has(key)) return;
  bound.add(key);
  install(key, Deno.dlopen(OS.library, { call: definitionOf(key) }).symbols.call);
}

/** Reached only for a function that has not been used yet. */
const binder = new Proxy({}, {
  get(_, key: keyof Functions): unknown {
    const definition = definitionOf(key);
    const { address } = Deno.dlopen(OS.library, { address: { name: definition.name, type: "pointer" } }).symbols;
    const unbound = new Deno.UnsafeFnPointer(address as Deno.PointerObject<Deno.ForeignFunction>, definition);
    let calls = 0;
    return install(key, (...args: []) => {
      if (++calls === CALLS_BEFORE_BINDING) bind(key);
      return unbound.call(...args);
    });
  },
});

export const libc: Libc = Object.create(binder);

const VARIADICS_ON_STACK = IS_DARWIN && Deno.build.arch === "aarch64";

export function fcntl(descriptor: number, command: number, value: number): number {
  if (VARIADICS_ON_STACK) return libc.fcntlOnStack(descriptor, command, 0, 0, 0, 0, 0, 0, value);
  return libc.fcntl(descriptor, command, value);
}

export function ioctl(descriptor: number, request: number, value: ArrayBufferView): number {
  if (VARIADICS_ON_STACK) return libc.ioctlOnStack(descriptor, request, 0, 0, 0, 0, 0, 0, value);
  return libc.ioctl(descriptor, request, value);
}

let errnoView: Deno.UnsafePointerView | undefined;

/** Whether libc can be called without asking the user for a permission. */
export function isLibcAvailable(): boolean {
  if (Deno.build.os !== "linux" && !IS_DARWIN) return false;
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return false;
  try {
    // Found now, because looking for it after a failed call could change it.
    errnoView ??= new Deno.UnsafePointerView(libc.errnoLocation()!);
    return true;
  } catch {
    return false;
  }
}

export function errno(): number {
  return errnoView!.getInt32();
}

export function systemError(number: number = errno()): HostError {
  return new HostError(nameOfNumber(ERRORS, number) ?? `E${number}`, stringAt(libc.strerror(number)));
}

/** Passes on the result of a call that gives -1 when it fails. */
export function checked(result: number): number {
  if (result < 0) throw systemError();
  return result;
}

export function cString(text: Bytes): Uint8Array {
  return bytesToArray(`${text}\0`);
}

export function memoryAt(address: Deno.PointerObject, length: number): Uint8Array {
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(address, length));
}

export function stringAt(address: Deno.PointerValue): Bytes {
  if (address === null) return "";
  const view = new Deno.UnsafePointerView(address);
  let length = 0;
  while (view.getUint8(length) !== 0) length++;
  return length === 0 ? "" : bytesFromArray(memoryAt(address, length));
}

/** An array of strings that ends in a null pointer, followed by the strings: one block, so that they live as long. */
export function cStringArray(texts: readonly Bytes[]): Uint8Array {
  const strings = cString(texts.join("\0"));
  const tableSize = (texts.length + 1) * 8;
  const block = new Uint8Array(new ArrayBuffer(tableSize + strings.length));
  block.set(strings, tableSize);
  const table = new BigUint64Array(block.buffer, 0, texts.length);
  let address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(block)) + BigInt(tableSize);
  texts.forEach((text, index) => {
    table[index] = address;
    address += BigInt(text.length + 1);
  });
  return block;
}
