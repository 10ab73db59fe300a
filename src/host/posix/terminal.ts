import type { Bytes } from "../../text/bytes.ts";
import type { EarlyEcho, OpenFile, Signal, Size, Terminal } from "../host.ts";
import { standardInputFile } from "../standard_input.ts";
import { O_RDWR, OS, POLLIN } from "./constants.ts";
import { pollOne, readSome, writeAll } from "./descriptor.ts";
import { cString, ioctl, libc } from "./libc.ts";
import type { SignalPipe } from "./signals.ts";

const INPUT = 0;
const OUTPUT = 1;
const ERROR = 2;
const TCSANOW = 0;
const LONGEST_CHARACTER = 4;
const PAUSE_MICROSECONDS = 100;
/** Room for a `struct termios`, which only libc looks into. */
const SETTINGS_SIZE = 128;
/** Caught once there is a terminal to restore. Until then they end the process as usual. */
const SIGNALS_OF_SESSION: readonly Signal[] = ["winch", "int", "term", "hup", "quit", "usr1", "tstp", "cont", "pwr"];

export class PosixTerminal implements Terminal {
  readonly #scratch = new Uint8Array(1 << 14);
  /** The settings from before raw mode, while it is on. */
  #cooked: Uint8Array | undefined;
  #wantsRaw = false;
  #hasRead = false;
  /** Read for an echo, and not yet by the editor. */
  #unread: Bytes = "";

  constructor(private readonly signals: SignalPipe | undefined) {}

  isTerminal(stream: "input" | "output"): boolean {
    return libc.isatty(stream === "input" ? INPUT : OUTPUT) === 1;
  }

  size(): Size | undefined {
    const size = new Uint16Array(4);
    const found = [OUTPUT, INPUT, ERROR].some((descriptor) => ioctl(descriptor, OS.TIOCGWINSZ, size) === 0);
    return found && size[0] > 0 && size[1] > 0 ? { rows: size[0], columns: size[1] } : undefined;
  }

  #settings(): Uint8Array | undefined {
    const settings = new Uint8Array(SETTINGS_SIZE);
    return libc.tcgetattr(INPUT, settings) === 0 ? settings : undefined;
  }

  setRaw(raw: boolean): void {
    this.#wantsRaw = raw;
    if (raw) { for (const signal of SIGNALS_OF_SESSION) this.signals?.catch(signal); }
    const settings = (raw ? this.#cooked ??= this.#settings() : this.#cooked)?.slice();
    if (!settings) return;
    if (raw) libc.cfmakeraw(settings);
    else this.#cooked = undefined;
    libc.tcsetattr(INPUT, TCSANOW, settings);
  }

  eraseCharacter(): Bytes | undefined {
    const code = (this.#cooked ?? this.#settings())?.[OS.eraseCharacterOffset];
    return code ? String.fromCharCode(code) : undefined;
  }

  /**
   * For when input is known to be ready. After a wait the processor's caches are cold, and each function on the way
   * costs as much as a system call. The pause lets the terminal show the answer before the editor gets busy.
   */
  answer(echo: EarlyEcho): void {
    const scratch = this.#scratch;
    const count = libc.read(INPUT, scratch, LONGEST_CHARACTER + 1);
    let bytes = "";
    for (let index = 0; index < count; index++) bytes += String.fromCharCode(scratch[index]);
    this.#unread = bytes;
    const answer = count > 0 ? echo(bytes) : undefined;
    if (answer === undefined) return;
    for (let index = 0; index < answer.length; index++) scratch[index] = answer.charCodeAt(index);
    const written = libc.write(OUTPUT, scratch, answer.length);
    if (written < answer.length) writeAll(OUTPUT, answer.slice(Math.max(written, 0)));
    libc.usleep(PAUSE_MICROSECONDS);
  }

  read(): Bytes | undefined {
    const unread = this.#unread;
    if (unread !== "") {
      this.#unread = "";
      this.#hasRead = true;
      return unread.length > LONGEST_CHARACTER ? unread + (this.read() ?? "") : unread;
    }
    if (!pollOne(INPUT, POLLIN, 0)) return "";
    const keys = readSome(INPUT, this.#scratch);
    // Under `xargs` the input is empty, and the user is at the terminal.
    if (keys === undefined && this.#wantsRaw && !this.#hasRead && this.#readFromTerminal()) return "";
    this.#hasRead = true;
    return keys;
  }

  #readFromTerminal(): boolean {
    if (this.isTerminal("input")) return false;
    if (libc.isatty(ERROR) === 1) {
      libc.dup2(ERROR, INPUT);
    } else {
      const device = this.isTerminal("output") ? libc.open(cString("/dev/tty"), O_RDWR) : -1;
      if (device < 0) return false;
      libc.dup2(device, INPUT);
      libc.close(device);
    }
    this.setRaw(this.#wantsRaw);
    return true;
  }

  write(data: Bytes): void {
    writeAll(OUTPUT, data);
  }

  writeError(data: Bytes): void {
    writeAll(ERROR, data);
  }

  openInput(): OpenFile {
    return standardInputFile(() => this.#readFromTerminal());
  }

  suspend(): void {
    this.signals?.stop();
  }
}
