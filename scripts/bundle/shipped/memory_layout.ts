/** Lays out memory so that it takes few page faults. A virtual machine is slow at each. */
import type { Library } from "./library.ts";

interface Mapping {
  readonly start: number;
  readonly end: number;
  readonly access: string;
}

const HEAP_SIZE = 32 << 20;
const THREAD_HEAP_SIZE = 64 << 20;
const LARGE_PAGE = 1n << 21n;
const BLOCK = 1n << 20n;
const MADV_HUGEPAGE = 14;
const [M_TOP_PAD, M_MMAP_MAX, M_ARENA_MAX] = [-2, -4, -8];
const USUAL_MMAP_MAX = 65536;

/** Where V8 asks for its pages on x86-64, leaving out the first part, which some programs are loaded in. */
const [SCATTER_START, SCATTER_END] = [2 ** 36, 2 ** 46];
const [PROT_NONE, PROT_READ_WRITE] = [0, 3];
/** Private, anonymous, without backing, and never in place of another mapping. */
const MAP_VACANT = 0x2 | 0x20 | 0x4000 | 0x100000;

/** Puts the next megabytes of the C library's heap in large pages. */
function useLargePages({ malloc, realloc, mallopt, madvise }: Library): void {
  // One heap serves all threads, and keeps this much room. The block makes it grow now.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TOP_PAD, HEAP_SIZE);
  mallopt(M_MMAP_MAX, 0);
  const block = malloc(BLOCK);
  mallopt(M_MMAP_MAX, USUAL_MMAP_MAX);
  const start = (block + BLOCK + LARGE_PAGE) & -LARGE_PAGE;
  madvise(start, HEAP_SIZE, MADV_HUGEPAGE);
  // What comes before the first large page is kept, and never touched.
  realloc(block, start - block);
}

/** The threads that compile have heaps of their own, each at the start of an aligned block that it grows into. */
function widenThreadHeaps({ mprotect, madvise }: Library, mappings: readonly Mapping[]): void {
  mappings.forEach(({ start, end, access }, index) => {
    const room = mappings[index + 1];
    if (start < SCATTER_END || start % THREAD_HEAP_SIZE !== 0 || access !== "rw-p") return;
    if (room?.access !== "---p" || room.start !== end || room.end < start + THREAD_HEAP_SIZE) return;
    mprotect(start, THREAD_HEAP_SIZE, PROT_READ_WRITE);
    madvise(start, THREAD_HEAP_SIZE, MADV_HUGEPAGE);
  });
}

/**
 * V8 asks for each 256 KB of its heap at a random address, which then needs page tables of its own. Once those
 * addresses are taken, by mappings that hold no memory, the kernel puts the pieces side by side.
 */
function gatherHeap({ mmap }: Library, mappings: readonly Mapping[]): void {
  let vacant = SCATTER_START;
  for (const { start, end } of mappings) {
    const size = Math.min(start, SCATTER_END) - vacant;
    if (size > 0) mmap(vacant, size, PROT_NONE, MAP_VACANT, -1, 0);
    vacant = Math.max(vacant, end);
  }
}

function readMappings(): Mapping[] {
  return Deno.readTextFileSync("/proc/self/maps").trimEnd().split("\n").map((line) => {
    const [, start, end, access] = /(\w+)-(\w+) (\S+)/.exec(line)!;
    return { start: parseInt(start, 16), end: parseInt(end, 16), access };
  });
}

function isAddressSpaceLimited(): boolean {
  return /(?:address space|data size) +\d/.test(Deno.readTextFileSync("/proc/self/limits"));
}

export function layOutMemory(library: Library): void {
  useLargePages(library);
  if (Deno.build.arch !== "x86_64" || isAddressSpaceLimited()) return;
  const mappings = readMappings();
  gatherHeap(library, mappings);
  widenThreadHeaps(library, mappings);
}
