import type { Order, Outcome, Report } from "./protocol.ts";

/**
 * The worker's whole program. It is sent as the text of this function, so it may use nothing from outside it.
 *
 * The editor's thread never returns to its event loop, so it cannot get messages. Reports go one at a time through a
 * shared mailbox: a length, which is 0 while it is empty, and then JSON. A stream is read only on order, so a flood
 * waits in the kernel.
 */
export function workerProgram(): void {
  const PIECE_SIZE = 1 << 16;
  type Reader = () => Promise<Uint8Array | undefined>;
  const readers = new Map<number, Reader>();
  const writers = new Map<number, WritableStreamDefaultWriter<Uint8Array>>();
  const closers = new Map<number, () => unknown>();
  const listeners = new Map<number, Deno.Listener>();
  const outbox: Report[] = [];
  let mailbox: SharedArrayBuffer;
  /** The worker's own ids are negative. */
  let lastConnection = 0;

  function post(report?: Report): void {
    if (report) outbox.push(report);
    const length = new Int32Array(mailbox, 0, 1);
    if (outbox.length === 0 || Atomics.load(length, 0) !== 0) return;
    const bytes = new TextEncoder().encode(JSON.stringify(outbox.shift()));
    new Uint8Array(mailbox, 4).set(bytes);
    Atomics.store(length, 0, bytes.length);
    Atomics.notify(length, 0);
  }

  function readerOf(source: { read(target: Uint8Array): Promise<number | null> }): Reader {
    return async () => {
      const bytes = new Uint8Array(PIECE_SIZE);
      const count = await source.read(bytes);
      return count === null ? undefined : bytes.subarray(0, count);
    };
  }

  function adoptConnection(id: number, connection: Deno.Conn): void {
    readers.set(id, readerOf(connection));
    writers.set(
      id,
      new WritableStream<Uint8Array>({
        async write(bytes) {
          while (bytes.length > 0) bytes = bytes.subarray(await connection.write(bytes));
        },
        close: () => connection.close(),
      }).getWriter(),
    );
  }

  function adoptOutput(id: number, stream: ReadableStream<Uint8Array>): void {
    const reader = stream.getReader();
    let rest: Uint8Array | undefined;
    closers.set(id, () => reader.cancel());
    readers.set(id, async () => {
      const bytes = rest?.length ? rest : (await reader.read()).value;
      rest = bytes?.subarray(PIECE_SIZE);
      return bytes?.subarray(0, PIECE_SIZE);
    });
  }

  function merged(streams: ReadableStream<Uint8Array>[]): ReadableStream<Uint8Array> {
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const writer = writable.getWriter();
    const pump = async (stream: ReadableStream<Uint8Array>) => {
      for await (const bytes of stream) await writer.write(bytes);
    };
    Promise.allSettled(streams.map(pump)).then(() => writer.close()).catch(() => {});
    return readable;
  }

  function spawn({ id, command, streams, options }: Order & { kind: "spawn" }): number {
    const [stdin, stdout, stderr] = streams.map((target) => {
      const actual = target === "output" ? streams[1] : target;
      return actual === "inherit" || actual === "null" ? actual : "piped";
    });
    const child = new Deno.Command(command[0], {
      ...options,
      args: command.slice(1),
      clearEnv: true,
      stdin,
      stdout,
      stderr,
    }).spawn();
    const copies: Promise<unknown>[] = [];
    streams.forEach((target, index) => {
      if (target !== "pipe" && typeof target !== "object") return;
      if (index === 0 && target === "pipe") return void writers.set(id + 1, child.stdin.getWriter());
      if (index === 0 && target !== "pipe") {
        return void Deno.openSync(target.file).readable.pipeTo(child.stdin).catch(() => {});
      }
      const stream = index === 2
        ? child.stderr
        : streams[2] === "output"
        ? merged([child.stdout, child.stderr])
        : child.stdout;
      if (target === "pipe") return adoptOutput(id + 1 + index, stream);
      const file = Deno.openSync(target.file, {
        write: true,
        create: true,
        append: target.append,
        truncate: !target.append,
      });
      copies.push(stream.pipeTo(file.writable));
    });
    child.status.then(async ({ code, signal }) => {
      await Promise.allSettled(copies);
      post({ kind: "exited", id, code, signal });
    });
    return child.pid;
  }

  async function open(order: Order & { kind: "spawn" | "connect" | "listen" }): Promise<Partial<Outcome>> {
    if (order.kind === "spawn") return { processId: spawn(order) };
    if (order.kind === "connect") {
      adoptConnection(order.id, await Deno.connect(order.address as Deno.ConnectOptions));
      return {};
    }
    const mask = Deno.umask(0o177);
    try {
      listeners.set(order.id, Deno.listen({ transport: "unix", path: order.path }));
    } finally {
      Deno.umask(mask);
    }
    closers.set(order.id, () => listeners.get(order.id)!.close());
    return {};
  }

  function textOf(bytes: Uint8Array): string {
    let text = "";
    for (let start = 0; start < bytes.length; start += 4096) {
      text += String.fromCharCode(...bytes.subarray(start, start + 4096));
    }
    return text;
  }

  async function close(id: number): Promise<void> {
    const [writer, closer] = [writers.get(id), closers.get(id)];
    for (const table of [readers, writers, closers]) table.delete(id);
    await writer?.close();
    await closer?.();
  }

  function catchSignals(): void {
    for (const name of ["winch", "int", "term", "hup", "quit", "usr1", "cont"]) {
      try {
        Deno.addSignalListener(`SIG${name.toUpperCase()}` as Deno.Signal, () => post({ kind: "signal", name }));
      } catch {
        // Windows has only some of them.
      }
    }
  }

  async function obey(order: Order): Promise<void> {
    switch (order.kind) {
      case "begin":
        mailbox = order.mailbox;
        return void readers.set(0, readerOf(Deno.stdin));
      case "taken":
        return post();
      case "catchSignals":
        return catchSignals();
      case "close":
        return await close(order.id);
      case "read": {
        const bytes = await readers.get(order.id)?.().catch(() => undefined);
        return post({ kind: "data", id: order.id, data: bytes && textOf(bytes) });
      }
      case "write": {
        const bytes = Uint8Array.from(order.data, (byte) => byte.charCodeAt(0));
        const count = await writers.get(order.id)?.write(bytes).then(() => bytes.length, () => -1);
        return post({ kind: "written", id: order.id, count: count ?? -1 });
      }
      case "accept": {
        const connection = await listeners.get(order.id)!.accept();
        adoptConnection(--lastConnection, connection);
        return post({ kind: "accepted", id: order.id, connection: lastConnection });
      }
      default: {
        const outcome = await open(order).catch(({ name, message, code }) => ({ error: { name, message, code } }));
        return post({ ...outcome, kind: "outcome", id: order.id });
      }
    }
  }

  // What can still fail here is closing what is closed, which nobody waits to hear of.
  globalThis.addEventListener("message", (event) => obey((event as MessageEvent<Order>).data).catch(() => {}));
}
