/** The numbers and structure layouts in which 64-bit Linux and macOS differ. */

const LINUX = {
  library: "libc.so.6",
  errnoFunction: "__errno_location",
  standardOutputVariable: "stdout",
  O_CREAT: 0x40,
  O_NOCTTY: 0x100,
  O_TRUNC: 0x200,
  O_APPEND: 0x400,
  O_NONBLOCK: 0x800,
  O_CLOEXEC: 0x80000,
  TIOCGWINSZ: 0x5413,
  TIOCSWINSZ: 0x5414,
  POSIX_SPAWN_SETSID: 0x80,
  SA_RESTART: 0x10000000,
  SOL_SOCKET: 1,
  SO_ERROR: 4,
  signalActionFlagsOffset: 136,
  eraseCharacterOffset: 17 + 2,
  socketAddressOffset: 24,
  homeDirectoryOffset: 32,
  socketPathLimit: 108,
  signals: {
    usr1: 10,
    usr2: 12,
    bus: 7,
    chld: 17,
    cont: 18,
    stop: 19,
    tstp: 20,
    urg: 23,
    io: 29,
    sys: 31,
    pwr: 30,
  } as Record<string, number>,
  errors: { EAGAIN: 11, ENAMETOOLONG: 36, EADDRINUSE: 98, ETIMEDOUT: 110, ECONNREFUSED: 111, EINPROGRESS: 115 },
};

const DARWIN: typeof LINUX = {
  library: "/usr/lib/libSystem.B.dylib",
  errnoFunction: "__error",
  standardOutputVariable: "__stdoutp",
  O_CREAT: 0x200,
  O_NOCTTY: 0x20000,
  O_TRUNC: 0x400,
  O_APPEND: 0x8,
  O_NONBLOCK: 0x4,
  O_CLOEXEC: 0x1000000,
  TIOCGWINSZ: 0x40087468,
  TIOCSWINSZ: 0x80087467,
  POSIX_SPAWN_SETSID: 0x400,
  SA_RESTART: 0x2,
  SOL_SOCKET: 0xffff,
  SO_ERROR: 0x1007,
  signalActionFlagsOffset: 12,
  eraseCharacterOffset: 32 + 3,
  socketAddressOffset: 32,
  homeDirectoryOffset: 48,
  socketPathLimit: 104,
  signals: { usr1: 30, usr2: 31, bus: 10, chld: 20, cont: 19, stop: 17, tstp: 18, urg: 16, io: 23, sys: 12 },
  errors: { EAGAIN: 35, ENAMETOOLONG: 63, EADDRINUSE: 48, ETIMEDOUT: 60, ECONNREFUSED: 61, EINPROGRESS: 36 },
};

export const IS_DARWIN: boolean = Deno.build.os === "darwin";

export const OS: typeof LINUX = IS_DARWIN ? DARWIN : LINUX;

export const SIGNALS: Readonly<Record<string, number>> = {
  ...{ hup: 1, int: 2, quit: 3, ill: 4, trap: 5, abrt: 6, fpe: 8, kill: 9, segv: 11, pipe: 13, alrm: 14, term: 15 },
  ...{ ttin: 21, ttou: 22, xcpu: 24, xfsz: 25, vtalrm: 26, prof: 27, winch: 28 },
  ...OS.signals,
};

export const ERRORS = { EPERM: 1, ENOENT: 2, EINTR: 4, EIO: 5, ENOEXEC: 8, EACCES: 13, EPIPE: 32, ...OS.errors };

export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_RDWR = 2;
export const POLLIN = 1;
export const POLLOUT = 4;

export function nameOfNumber(table: Readonly<Record<string, number>>, number: number): string | undefined {
  return Object.keys(table).find((name) => table[name] === number);
}
