/** The editor's end of the conversation with the worker, and the streams that rest on it. */
import type { Bytes } from "../../text/bytes.ts";
import { toHostError } from "../deno_errors.ts";
import { HostError, type Signal, type Stream } from "../host.ts";
import type { Order, Outcome, Report } from "./protocol.ts";
import { workerProgram } from "./worker.ts";

/** Holds 64 KB of data even if JSON spells each byte with six. */
const MAILBOX_SIZE = 1 << 19;
const MOST_IN_FLIGHT = 1 << 18;
/** A child takes an id for itself and one for each of its streams. */
const IDS_AT_ONCE = 4;

export class WorkerLink {
  readonly signals = new Set<Signal>();
  /** Who is told of the reports about each id. */
  readonly addressees = new Map<number, (report: Report) => void>();
  readonly #mailbox = new SharedArrayBuffer(MAILBOX_SIZE);
  readonly #length = new Int32Array(this.#mailbox, 0, 1);
  #worker: Worker | undefined;
  #lastId = 0;

  nextId(): number {
    return this.#lastId += IDS_AT_ONCE;
  }

  /** The first order starts the worker, which takes about 45 ms. */
  send(order: Order): void {
    if (!this.#worker) {
      const source = encodeURIComponent(`(${workerProgram})()`);
      this.#worker = new Worker(`data:text/javascript,${source}`, { type: "module" });
      this.#worker.postMessage({ kind: "begin", mailbox: this.#mailbox });
    }
    this.#worker.postMessage(order);
  }

  /** Waits for a report, and hands out all that have come. */
  receive(timeout: number): void {
    if (timeout > 0) Atomics.wait(this.#length, 0, 0, timeout);
    for (let length = Atomics.load(this.#length, 0); length > 0; length = Atomics.load(this.#length, 0)) {
      const report: Report = JSON.parse(new TextDecoder().decode(new Uint8Array(this.#mailbox, 4, length).slice()));
      Atomics.store(this.#length, 0, 0);
      this.send({ kind: "taken" });
      if (report.kind === "signal") this.signals.add(report.name as Signal);
      else this.addressees.get(report.id)?.(report);
    }
  }

  /** Gives an order and waits for its outcome. Later reports about the id go to `addressee`. */
  request(order: Order & { id: number }, timeout: number, addressee?: (report: Report) => void): Outcome {
    let outcome: Outcome | undefined;
    this.addressees.set(order.id, (report) => report.kind === "outcome" ? outcome = report : addressee?.(report));
    this.send(order);
    const deadline = performance.now() + timeout;
    while (!outcome && performance.now() < deadline) this.receive(deadline - performance.now());
    if (outcome && !outcome.error) return outcome;
    this.addressees.delete(order.id);
    throw outcome ? toHostError(outcome.error) : new HostError("ETIMEDOUT", "Connection timed out");
  }
}

export class WorkerStream implements Stream {
  #data: Bytes = "";
  #isReading = false;
  #hasEnded = false;
  #isBroken = false;
  #inFlight = 0;

  constructor(private readonly link: WorkerLink, private readonly id: number) {
    link.addressees.set(id, (report) => this.#take(report));
  }

  #take(report: Report): void {
    if (report.kind === "written") {
      this.#isBroken ||= report.count < 0;
      this.#inFlight -= report.count;
    } else if (report.kind === "data") {
      this.#isReading = false;
      this.#hasEnded = report.data === undefined;
      this.#data += report.data ?? "";
    }
  }

  get isReadable(): boolean {
    return this.#data !== "" || this.#hasEnded;
  }

  get isWritable(): boolean {
    return this.#isBroken || this.#inFlight < MOST_IN_FLIGHT;
  }

  /** Has the worker read, unless it is at it. */
  prime(): void {
    if (this.#isReading || this.isReadable) return;
    this.#isReading = true;
    this.link.send({ kind: "read", id: this.id });
  }

  read(): Bytes | undefined {
    const data = this.#data;
    this.#data = "";
    return data === "" && this.#hasEnded ? undefined : data;
  }

  write(data: Bytes): number {
    if (this.#isBroken) throw new HostError("EPIPE", "Broken pipe");
    const piece = data.slice(0, Math.max(MOST_IN_FLIGHT - this.#inFlight, 0));
    this.#inFlight += piece.length;
    if (piece !== "") this.link.send({ kind: "write", id: this.id, data: piece });
    return piece.length;
  }

  close(): void {
    if (this.link.addressees.delete(this.id)) this.link.send({ kind: "close", id: this.id });
    this.#hasEnded = this.#isBroken = true;
  }
}
