/**
 * Turns signals into bytes on a pipe, which `poll` can wait for.
 *
 * A handler cannot be JavaScript, and Deno's listeners need its event loop or a worker that takes 45 ms to start. But a
 * handler is any C function of one int, and `putchar` is one. Deno never uses C's `stdout`, so that variable is pointed at
 * an unbuffered stream on our pipe: then `putchar(signal)` is one `write` of the signal's number.
 */
import type { Signal } from "../host.ts";
import { IS_DARWIN, nameOfNumber, OS, SIGNALS } from "./constants.ts";
import { createPipe, DescriptorStream, withoutBlocking } from "./descriptor.ts";
import { cString, libc, memoryAt } from "./libc.ts";

const UNBUFFERED = 2;
const DEFAULT_ACTION = 0n;
const IGNORE = 1n;
const ACTION_SIZE = 152;

function addressOf(symbol: string): Deno.PointerObject {
  const everywhere = IS_DARWIN ? Deno.UnsafePointer.create(BigInt.asUintN(64, -2n)) : null;
  return libc.dlsym(everywhere, cString(symbol))!;
}

function handlerOf(signal: string): bigint {
  const action = new BigUint64Array(ACTION_SIZE / 8);
  libc.sigaction(SIGNALS[signal], null, action);
  return action[0];
}

function setHandler(signal: string, handler: bigint): void {
  const action = new Uint8Array(ACTION_SIZE);
  // The mask is full, so that `putchar` is never entered twice on one thread.
  action.fill(0xff, 8, OS.signalActionFlagsOffset);
  const fields = new DataView(action.buffer);
  fields.setBigUint64(0, handler, true);
  fields.setInt32(OS.signalActionFlagsOffset, OS.SA_RESTART, true);
  libc.sigaction(SIGNALS[signal], action, null);
}

/** Makes a write beyond the file size limit fail, where it would end the process. */
export function surviveSizeLimit(): void {
  setHandler("xfsz", IGNORE);
}

export class SignalPipe {
  /** Undefined until a signal is caught. */
  stream: DescriptorStream | undefined;
  readonly #caught = new Set<string>();
  readonly #pending = new Set<Signal>();
  #handler = DEFAULT_ACTION;

  #open(): void {
    const [reader, writer] = createPipe();
    const file = libc.fdopen(withoutBlocking(writer), cString("w"));
    libc.setvbuf(file, null, UNBUFFERED, 0);
    const variable = memoryAt(addressOf(OS.standardOutputVariable), 8);
    new BigUint64Array(variable.buffer)[0] = Deno.UnsafePointer.value(file);
    this.#handler = Deno.UnsafePointer.value(addressOf("putchar"));
    this.stream = new DescriptorStream(reader);
  }

  catch(signal: Signal | "chld"): void {
    if (this.#caught.has(signal) || !(signal in SIGNALS)) return;
    // A parent that ignores these, such as `nohup` or a shell without job control, means it.
    if ((signal === "hup" || signal === "tstp") && handlerOf(signal) === IGNORE) return;
    if (!this.stream) this.#open();
    setHandler(signal, this.#handler);
    this.#caught.add(signal);
  }

  /** Empties the pipe. The end of a child only has to wake the wait. */
  collect(): void {
    for (const byte of this.stream?.read() ?? "") {
      const name = nameOfNumber(SIGNALS, byte.charCodeAt(0));
      // V8's own tracing flags print to C's `stdout`, and that text is no signal.
      if (name !== undefined && name !== "chld" && this.#caught.has(name)) this.#pending.add(name as Signal);
    }
  }

  get hasPending(): boolean {
    return this.#pending.size > 0;
  }

  take(): Signal[] {
    const signals = [...this.#pending];
    this.#pending.clear();
    return signals;
  }

  /** Stops the process group until it is continued. */
  stop(): void {
    const handler = handlerOf("tstp");
    if (handler === IGNORE) return;
    setHandler("tstp", DEFAULT_ACTION);
    libc.kill(0, SIGNALS.tstp);
    setHandler("tstp", handler);
  }
}
