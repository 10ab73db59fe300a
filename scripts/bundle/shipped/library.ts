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
function callable(address: Deno.PointerValue, count: number): { call(...args: bigint[]): unknown } {
  const definition = { parameters: new Array<"i64">(count).fill("i64"), result: "i64" } as const;
  return new Deno.UnsafeFnPointer(address as Deno.PointerObject<typeof definition>, definition);
}

export function openLibrary(): Library {
  const addresses = Object.fromEntries(FUNCTIONS.map((name) => [name, { type: "pointer" as const }]));
  const { symbols } = Deno.dlopen("libc.so.6", addresses);
  const functionAt = (address: Deno.PointerValue): Call => {
    let target: ReturnType<typeof callable> | undefined;
    return (...args) => (target ??= callable(address, args.length)).call(...args.map(BigInt)) as bigint;
  };
  return Object.fromEntries(FUNCTIONS.map((name) => [name, functionAt(symbols[name])])) as Library;
}
