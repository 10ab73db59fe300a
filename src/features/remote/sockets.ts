/** Servers are Unix sockets, named after them, in a folder that only their owner can enter. Each message is a line of JSON. */
import { vimError } from "../../errors/error.ts";
import { attempt, type Stream } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { joinPath } from "../../model/paths/names.ts";
import { asciiUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface Message {
  /** A client sends "keys" and "expression". A server answers with "result" or "error", and sends a "note" unasked. */
  readonly kind: "keys" | "expression" | "result" | "error" | "note";
  readonly text: Bytes;
}

const CONNECT_TIMEOUT = 1000;
const LONGEST_MESSAGE = 1 << 26;

/** Undefined if the folder could be read or replaced by someone else. */
function socketFolder({ host: { environment, files, system } }: Editor): Bytes | undefined {
  const base = environment.get("XDG_RUNTIME_DIR") || environment.get("TMPDIR") || "/tmp";
  const folder = joinPath(base, `denim-servers-${system.userId}`);
  attempt(() => files.makeDirectory(folder, { permissions: 0o700 }));
  const status = files.linkStatus(folder);
  return status?.kind === "directory" && status.owner === system.userId && (status.mode & 0o077) === 0
    ? folder
    : undefined;
}

export function socketPath(editor: Editor, name: Bytes): Bytes {
  const folder = socketFolder(editor);
  if (folder === undefined || !/^\w[\w.+-]*$/.test(name)) throw vimError("E475", name);
  return joinPath(folder, asciiUpper(name));
}

export class Connection {
  /** The notes that have come and were not read yet. */
  readonly notes: Bytes[] = [];
  readonly answers: Message[] = [];
  isClosed = false;
  #received = "";
  #unsent = "";

  constructor(readonly stream: Stream) {}

  get hasUnsent(): boolean {
    return this.#unsent !== "" && !this.isClosed;
  }

  send(message: Message): void {
    this.#unsent += `${JSON.stringify(message)}\n`;
    this.flush();
  }

  flush(): void {
    const count = this.hasUnsent ? attempt(() => this.stream.write(this.#unsent)) : 0;
    if (count === undefined) this.close();
    else this.#unsent = this.#unsent.slice(count);
  }

  receive(): Message[] {
    const data = this.isClosed ? "" : this.stream.read();
    const lines = (this.#received + (data ?? "")).split("\n");
    this.#received = lines.pop()!;
    if (data === undefined || this.#received.length > LONGEST_MESSAGE) this.close();
    return lines.flatMap(parseMessage);
  }

  close(): void {
    if (!this.isClosed) this.stream.close();
    this.isClosed = true;
  }
}

function parseMessage(line: Bytes): Message[] {
  try {
    const { kind, text } = JSON.parse(line);
    return typeof text === "string" && !/[^\0-\xff]/.test(text) ? [{ kind, text }] : [];
  } catch {
    return [];
  }
}

export function connectTo(editor: Editor, name: Bytes): Connection | undefined {
  const stream = attempt(() => editor.host.network.connect({ path: socketPath(editor, name) }, CONNECT_TIMEOUT));
  return stream && new Connection(stream);
}

/** Those that answer: a server that was killed leaves its socket behind. */
export function serverNames(editor: Editor): Bytes[] {
  const folder = socketFolder(editor);
  const names = (folder === undefined ? [] : editor.host.files.list(folder) ?? []).map(({ name }) => name);
  return names.sort().filter((name) => {
    const connection = connectTo(editor, name);
    connection?.close();
    return connection !== undefined;
  });
}
