/** A channel: the streams to and from a job or a socket, with what has been read from them and what waits to be written. */
import { attempt, type Stream } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { type Funcref, Handle, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Inbox } from "./inbox.ts";
import type { Job } from "./job.ts";
import type { ChannelMode, Connection, JobOptions } from "./options.ts";

const DEFAULT_TIMEOUT = 2000;

/** One direction from which a channel reads. */
export class Source {
  stream: Stream | undefined;
  connection: Connection = "pipe";
  timeout: number = DEFAULT_TIMEOUT;
  callback: Funcref | undefined;
  /** Bytes that are no whole message yet, or that nobody has asked for. */
  readonly inbox: Inbox = new Inbox();
  /** Decoded messages, in the modes that have them. */
  readonly messages: Value[] = [];
  /** When a JSON message that stays incomplete is given up. */
  incompleteUntil = Infinity;
  /** Callbacks for one reply each. In the text modes the id is 0. */
  readonly requests: { readonly id: number; readonly callback: Funcref }[] = [];
  /** Replies that a blocking call is waiting for, which no callback may take. */
  readonly awaited: number[] = [];
  buffer: Buffer | undefined;
  /** A terminal's emulator. It takes the bytes in place of the inbox, unless a callback wants them too. */
  consumer: ((data: Bytes) => void) | undefined;

  constructor(readonly name: "sock" | "out" | "err", public mode: ChannelMode) {}

  get hasUnread(): boolean {
    return this.messages.length > 0 || (this.inbox.length > 0 && (this.mode === "nl" || this.mode === "raw"));
  }
}

/** The direction in which a channel writes. Nothing blocks: what the stream does not take waits here. */
export class Sink {
  stream: Stream | undefined;
  connection: Connection = "pipe";
  timeout: number = DEFAULT_TIMEOUT;
  /** A buffer whose lines are sent as they are added, and the next of them. */
  feed: { readonly buffer: Buffer; line: number } | undefined;
  buffer: Buffer | undefined;
  /** The stream is a source's too, which is the one to close it. */
  isShared = false;
  #queue: Bytes[] = [];
  #isClosing = false;

  constructor(public mode: ChannelMode) {}

  get isOpen(): boolean {
    return this.stream !== undefined && !this.#isClosing;
  }

  get hasBacklog(): boolean {
    return this.#queue.length > 0;
  }

  /** False if the other end is gone. */
  write(data: Bytes): boolean {
    if (data !== "") this.#queue.push(data);
    return this.flush();
  }

  flush(): boolean {
    const queue = this.#queue;
    let sent = 0;
    for (; sent < queue.length; sent++) {
      const count = attempt(() => this.stream?.write(queue[sent]));
      if (count === undefined) return this.abandon(), false;
      queue[sent] = queue[sent].slice(count);
      if (count === 0) break;
      if (queue[sent] !== "") sent--;
    }
    queue.splice(0, sent);
    if (this.#isClosing && queue.length === 0) this.abandon();
    return true;
  }

  /** Once all is written. */
  close(): void {
    this.#isClosing = true;
    this.flush();
  }

  abandon(): void {
    if (!this.isShared) this.stream?.close();
    this.stream = this.feed = undefined;
    this.#queue = [];
  }
}

export class Channel extends Handle {
  readonly kind = "channel";
  readonly sink: Sink;
  /** The socket, or a job's output and then its errors. */
  readonly sources: readonly Source[];
  callback: Funcref | undefined;
  closeCallback: Funcref | undefined;
  keepsMessages = false;
  lastRequestId = 0;
  job: Job | undefined;
  /** The sources have ended, and the closing is yet to be announced. */
  isClosing = false;
  /** Called after the close callback. */
  onClose: (() => void) | undefined;

  /** `address` is what `ch_info()` says of a socket. */
  constructor(readonly id: number, readonly address?: Readonly<Record<string, Value>>) {
    super();
    const mode = address ? "json" : "nl";
    this.sink = new Sink(mode);
    this.sources = address ? [new Source("sock", mode)] : [new Source("out", mode), new Source("err", mode)];
  }

  get isOpen(): boolean {
    return this.sink.isOpen || this.sources.some(({ stream }) => stream);
  }

  get status(): "open" | "buffered" | "closed" {
    return this.isOpen ? "open" : this.sources.some((source) => source.hasUnread) ? "buffered" : "closed";
  }

  source(part: "out" | "err" | undefined): Source {
    return (part === "err" && this.sources[1]) || this.sources[0];
  }

  describe(): Bytes {
    return `channel ${this.id} ${this.status}`;
  }

  isEmpty(): boolean {
    return !this.isOpen;
  }

  configure(options: JobOptions): void {
    const replaced = (old: Funcref | undefined, given: Funcref | null | undefined) =>
      given === null ? undefined : given ?? old;
    this.sink.mode = (this.address ? undefined : options.in_mode) ?? options.mode ?? this.sink.mode;
    this.sink.timeout = options.timeout ?? this.sink.timeout;
    this.callback = replaced(this.callback, options.callback);
    this.closeCallback = replaced(this.closeCallback, options.close_cb);
    if (options.drop) this.keepsMessages = options.drop === "never";
    for (const source of this.sources) {
      const own = source.name === "sock" ? undefined : source.name;
      source.mode = (own && options[`${own}_mode`]) ?? options.mode ?? source.mode;
      source.timeout = (own && options[`${own}_timeout`]) ?? options.timeout ?? source.timeout;
      source.callback = replaced(source.callback, own && options[`${own}_cb`]);
    }
  }

  /** Takes in what has arrived, and gives it. */
  receive(source: Source): Bytes {
    const data = source.stream?.read();
    if (data === undefined) this.#end(source);
    else {
      source.consumer?.(data);
      if (!source.consumer || source.callback || this.callback) source.inbox.add(data);
    }
    return data ?? "";
  }

  #end(source: Source): void {
    if (!source.stream) return;
    source.stream.close();
    source.stream = undefined;
    if (this.sources.some(({ stream }) => stream)) return;
    this.sink.abandon();
    this.isClosing = true;
  }

  closeStreams(): void {
    this.sink.flush();
    this.sink.abandon();
    for (const source of this.sources) this.#end(source);
  }
}

/** The channels and jobs that the event loop still has to look after. */
export const activityOf = slot((_: Editor) => ({
  nextChannelId: 0,
  channels: new Set<Channel>(),
  jobs: new Set<Job>(),
}));

export function createChannel(editor: Editor, address?: Readonly<Record<string, Value>>): Channel {
  const activity = activityOf(editor);
  const channel = new Channel(activity.nextChannelId++, address);
  activity.channels.add(channel);
  return channel;
}
