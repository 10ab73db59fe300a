import type { Bytes } from "../../text/bytes.ts";

/**
 * Which mappings apply to a key. "script": only those that start with `<SID>`. "abbreviations": none, though the key
 * may still end an abbreviation.
 */
export type Remap = "all" | "none" | "script" | "abbreviations";

/** Where keys came from. */
export interface KeySource {
  readonly remap: Remap;
  /** Typed by the user rather than made by a mapping, a register or a script. */
  readonly typed: boolean;
  /** From a `<silent>` mapping: the command line is not shown. */
  readonly silent?: boolean;
  /** The expansion of an abbreviation, which triggers no other. */
  readonly expanded?: boolean;
  /** Terminal codes have been turned into keys already. */
  readonly decoded?: boolean;
  /** Called once when the keys reach the front, so that a mouse key can bring its position. */
  readonly arrive?: () => void;
}

interface Run {
  readonly keys: Bytes;
  index: number;
  source: KeySource;
}

/** Bytes that wait to be read, in runs of one source each. Taking from and adding to the front cost O(1). */
export class KeyQueue {
  /** The front is last. No run is empty. */
  #runs: Run[] = [];
  /** Goes up whenever keys are added or dropped. */
  changes = 0;

  get isEmpty(): boolean {
    return this.#runs.length === 0;
  }

  /** That of the first byte. */
  get source(): KeySource | undefined {
    return this.isEmpty ? undefined : this.#runs[this.#runs.length - 1].source;
  }

  /** Whether anything that was not typed is still to come. */
  get hasUntyped(): boolean {
    let index = this.#runs.length - 1;
    while (index >= 0 && this.#runs[index].source.typed) index--;
    return index >= 0;
  }

  get firstByte(): Bytes {
    if (this.isEmpty) return "";
    const run = this.#runs[this.#runs.length - 1];
    return run.keys[run.index];
  }

  prepend(keys: Bytes, source: KeySource): void {
    if (keys !== "") this.#runs.push({ keys, index: 0, source });
    this.changes++;
  }

  append(keys: Bytes, source: KeySource): void {
    if (keys !== "") this.#runs.unshift({ keys, index: 0, source });
    this.changes++;
  }

  announceFront(): void {
    const run = this.#runs[this.#runs.length - 1];
    const arrive = run?.source.arrive;
    if (!arrive) return;
    run.source = { ...run.source, arrive: undefined };
    arrive();
  }

  /** At most `length` bytes from the front. With `accepts`, only as far as their sources pass. */
  peek(length: number, accepts?: (source: KeySource) => boolean): Bytes {
    let bytes = "";
    for (let position = this.#runs.length - 1; position >= 0 && bytes.length < length; position--) {
      const { keys, index, source } = this.#runs[position];
      if (accepts && !accepts(source)) break;
      bytes += keys.slice(index, index + length - bytes.length);
    }
    return bytes;
  }

  /** Removes `length` bytes, and gives those of them that were typed. */
  drop(length: number): Bytes {
    let typed = "";
    while (length > 0 && this.#runs.length > 0) {
      this.announceFront();
      const run = this.#runs[this.#runs.length - 1];
      const count = Math.min(length, run.keys.length - run.index);
      if (run.source.typed) typed += run.keys.slice(run.index, run.index + count);
      length -= count;
      if ((run.index += count) === run.keys.length) this.#runs.pop();
    }
    return typed;
  }

  /** Drops everything up to the last byte that was not typed. */
  dropUntyped(): void {
    const last = this.#runs.findIndex((run) => !run.source.typed);
    if (last >= 0) this.#runs.length = last;
    this.changes++;
  }

  clear(): void {
    this.#runs = [];
    this.changes++;
  }
}
