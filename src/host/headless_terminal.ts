import { type Bytes, bytesToArray } from "../text/bytes.ts";
import type { OpenFile, Signal, Size, Terminal } from "./host.ts";
import { MemoryFile } from "./mounted_files.ts";

/** A terminal that a program plays the user of. */
export class HeadlessTerminal implements Terminal {
  /** All that was written. */
  output: Bytes = "";
  errorOutput: Bytes = "";
  /** What `denim -` reads. */
  standardInput: Bytes = "";
  isRaw = false;
  #input: Bytes = "";
  #hasEnded = false;
  readonly #signals: Signal[] = [];

  constructor(private currentSize: Size) {}

  /** Bytes as a terminal sends them: escape sequences are decoded. */
  type(bytes: Bytes): void {
    this.#input += bytes;
  }

  endInput(): void {
    this.#hasEnded = true;
  }

  resize(size: Size): void {
    this.currentSize = size;
    this.signal("winch");
  }

  signal(signal: Signal): void {
    this.#signals.push(signal);
  }

  get isReadable(): boolean {
    return this.#input !== "" || this.#hasEnded;
  }

  takeSignals(): Signal[] {
    return this.#signals.splice(0);
  }

  isTerminal(): boolean {
    return true;
  }

  size(): Size {
    return this.currentSize;
  }

  setRaw(raw: boolean): void {
    this.isRaw = raw;
  }

  eraseCharacter(): Bytes {
    return "\x7f";
  }

  read(): Bytes | undefined {
    const input = this.#input;
    this.#input = "";
    return input === "" && this.#hasEnded ? undefined : input;
  }

  write(data: Bytes): void {
    this.output += data;
  }

  writeError(data: Bytes): void {
    this.errorOutput += data;
  }

  openInput(): OpenFile {
    return new MemoryFile(bytesToArray(this.standardInput));
  }

  /** There is no shell to go back to. */
  suspend(): void {}
}
