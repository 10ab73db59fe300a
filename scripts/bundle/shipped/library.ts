/** The few functions of glibc that a start uses before any chunk is loaded. All arguments are integers. */
export type Library = Record<typeof FUNCTIONS[number], Call>;

type Call = (...args: (number | bigint)[]) => bigint;

const FUNCTIONS = [
  "calloc",
  "madvise",
  "malloc",
  "mallopt",
  "mmap",
  "mprotect",
  "realloc",
  "sched_getscheduler",
  "sched_setscheduler",
] as const;

/** Calls through addresses need no trampoline to be compiled. */
export function openLibrary(): Library {
  const addresses = Object.fromEntries(FUNCTIONS.map((name) => [name, { type: "pointer" as const }]));
  const { symbols } = Deno.dlopen("libc.so.6", addresses);
  const functionAt = (address: Deno.PointerValue): Call => {
    let target: { call(...args: bigint[]): unknown } | undefined;
    return (...args) => {
      const definition = { parameters: args.map(() => "i64" as const), result: "i64" } as const;
      target ??= new Deno.UnsafeFnPointer(address as Deno.PointerObject<typeof definition>, definition);
      return target.call(...args.map(BigInt)) as bigint;
    };
  };
  return Object.fromEntries(FUNCTIONS.map((name) => [name, functionAt(symbols[name])])) as Library;
}
