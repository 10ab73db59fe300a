/** Starts the editor from its own file, of which it reads only the chunks that are needed. */
import type { main } from "../../../src/app/main.ts";
import { denoCore } from "../../../src/host/deno_core.ts";
import type { launch } from "../../../src/host/launch.ts";
import link, { type Chunk } from "./link.ts";
import tune from "./tune.ts";

export interface Contents {
  /** Where each chunk starts, and where the last one ends, from the end of the header. A comma follows each. */
  readonly offsets: readonly number[];
  /** So many chunks, at the start, are worth a place in Deno's code cache. */
  readonly cached: number;
  /** The name of this build in that cache. */
  readonly digest: string;
  readonly launch: number;
  readonly main: number;
}

/** A file that may be written over while the editor runs. */
class Script {
  readonly #version: string;
  #whole: Uint8Array | undefined;

  constructor(readonly file: Deno.FsFile, readonly start: number, readonly size: number) {
    this.#version = this.#currentVersion();
  }

  #currentVersion(): string {
    const { size, mtime } = this.file.statSync();
    return `${size} ${mtime?.getTime()}`;
  }

  read(start: number, end: number): Uint8Array {
    if (this.#whole) return this.#whole.subarray(start, end);
    const bytes = new Uint8Array(end - start);
    this.file.seekSync(this.start + start, Deno.SeekMode.Start);
    for (let filled = 0; filled < bytes.length;) filled += this.file.readSync(bytes.subarray(filled)) ?? Infinity;
    if (this.#currentVersion() !== this.#version) throw new Error("the editor's own file has been written over");
    return bytes;
  }

  /**
   * From now on the editor does not depend on the file. If it is too late, only a chunk that is still missing fails.
   */
  keep(): void {
    if (this.#whole || this.#currentVersion() !== this.#version) return;
    this.#whole = this.read(0, this.size);
    this.file.close();
  }
}

function start(file: Deno.FsFile, headerSize: number, contents: Contents): void {
  const { offsets, cached, digest } = contents;
  tune();
  const script = new Script(file, headerSize, offsets.at(-1)!);
  const core = denoCore();
  const load = link(offsets.length - 1, (number) => {
    const bytes = script.read(offsets[number], offsets[number + 1] - 1);
    const source = core.decode?.(bytes) ?? new TextDecoder().decode(bytes);
    const chunk = number < cached && core.evalContext?.(source, `file:///denim/${digest}/${number}.js`)[0];
    return (chunk || (0, eval)(`(${source})`)) as Chunk;
  });
  const [path, ...words] = Deno.args;
  (load(contents.launch) as typeof launch)(load(contents.main) as typeof main, {
    script: path[0] === "/" ? path : `${Deno.cwd()}/${path.replace(/^\.\//, "")}`,
    words,
    willIdle: () => script.keep(),
  });
}

/** Once the main module has run, Deno caches its code and trims the heap. So all else waits until then. */
export default function boot(...args: Parameters<typeof start>): void {
  addEventListener("beforeunload", () => start(...args), { once: true });
}
