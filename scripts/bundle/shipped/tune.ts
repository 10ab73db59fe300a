/** Fits the process to an editor, on Linux with glibc. None of it changes what the editor does. */
import { type Library, openLibrary } from "./library.ts";
import { layOutMemory } from "./memory_layout.ts";

const [SCHED_OTHER, SCHED_BATCH] = [0, 3];

/** A thread that is woken to compile or to sweep would often take the processor from the editor, which woke it. */
function keepThreadsBehind({ calloc, sched_getscheduler, sched_setscheduler }: Library): void {
  const threads = Array.from(Deno.readDirSync("/proc/self/task"), ({ name }) => Number(name));
  // The /proc of another namespace has other numbers.
  if (!threads.includes(Deno.pid) || Number(sched_getscheduler(0)) !== SCHED_OTHER) return;
  const noPriority = calloc(1, 64);
  for (const thread of threads) if (thread !== Deno.pid) sched_setscheduler(thread, SCHED_BATCH, noPriority);
}

export default function tune(): void {
  if (Deno.build.os !== "linux") return;
  try {
    const library = openLibrary();
    layOutMemory(library);
    keepThreadsBehind(library);
  } catch {
    // The library only imitates glibc, or there is no /proc.
  }
}
