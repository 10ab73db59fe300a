/**
 * Puts the next megabytes of the C library's heap in large pages. A virtual machine faults in each small page slowly.
 */

const SIZE = 32 << 20;
const LARGE_PAGE = 1n << 21n;
const BLOCK = 1n << 20n;
const MADV_HUGEPAGE = 14;
const [M_TOP_PAD, M_MMAP_MAX, M_ARENA_MAX] = [-2, -4, -8];
const USUAL_MMAP_MAX = 65536;
const ADDRESS = { type: "pointer" } as const;

function tuneHeap(): void {
  // Calls through addresses need no trampoline to be compiled.
  const { symbols } = Deno.dlopen("libc.so.6", {
    malloc: ADDRESS,
    realloc: ADDRESS,
    mallopt: ADDRESS,
    madvise: ADDRESS,
  });
  const call = (name: keyof typeof symbols, ...args: (number | bigint)[]): bigint => {
    const definition = { parameters: args.map(() => "i64" as const), result: "i64" } as const;
    return new Deno.UnsafeFnPointer(symbols[name] as Deno.PointerObject<typeof definition>, definition).call(
      ...args.map(BigInt),
    );
  };
  // One heap serves all threads, and keeps this much room. The block makes it grow now.
  call("mallopt", M_ARENA_MAX, 1);
  call("mallopt", M_TOP_PAD, SIZE);
  call("mallopt", M_MMAP_MAX, 0);
  const block = call("malloc", BLOCK);
  call("mallopt", M_MMAP_MAX, USUAL_MMAP_MAX);
  const start = (block + BLOCK + LARGE_PAGE) & -LARGE_PAGE;
  call("madvise", start, SIZE, MADV_HUGEPAGE);
  // What comes before the first large page is kept, and never touched.
  call("realloc", block, start - block);
}

export function useLargePages(): void {
  try {
    if (Deno.build.os === "linux") tuneHeap();
  } catch {
    // The library only imitates glibc.
  }
}
