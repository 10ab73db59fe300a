/** Serving other editors, and asking them. */
import { VimError, vimError } from "../../errors/error.ts";
import { attempt, type Listener } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { waitUntil } from "../../model/event_loop/mod.ts";
import type { EventSource } from "../../model/event_loop/sources.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { feedKeys } from "../../model/input/mod.ts";
import { slot } from "../../model/slot.ts";
import { displayOf } from "../../script/format.ts";
import { List } from "../../script/value.ts";
import { asciiUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";
import { Connection, connectTo, type Message, serverNames, socketPath } from "./sockets.ts";

/** Clients and servers alike are known by an id, as `0x1`. */
const stateOf = slot((_: Editor) => ({
  server: undefined as { listener: Listener; path: Bytes } | undefined,
  peers: new Map<Bytes, Connection>(),
  idsByName: new Map<Bytes, Bytes>(),
  lastId: 0,
}));

function addPeer(editor: Editor, connection: Connection): Bytes {
  const state = stateOf(editor);
  const id = `0x${(++state.lastId).toString(16)}`;
  state.peers.set(id, connection);
  return id;
}

export function peerOf(editor: Editor, id: Bytes): Connection {
  const connection = stateOf(editor).peers.get(id);
  if (connection === undefined) throw vimError("E573", id);
  return connection;
}

/** A name that is taken gets a number added. */
export function startServer(editor: Editor, wanted: Bytes): void {
  const state = stateOf(editor);
  if (state.server) throw vimError("E941");
  const taken = serverNames(editor);
  let name = asciiUpper(wanted);
  for (let number = 1; taken.includes(name); number++) name = asciiUpper(wanted) + number;
  const path = socketPath(editor, name);
  attempt(() => editor.host.files.remove(path));
  const listener = attempt(() => editor.host.network.listen(path));
  if (listener === undefined) throw new VimError(`Cannot listen on ${path}`);
  state.server = { listener, path };
  editor.script.setVimVariable("servername", name);
}

export function stopServing(editor: Editor): void {
  const { server, peers } = stateOf(editor);
  for (const connection of peers.values()) connection.close();
  server?.listener.close();
  if (server) attempt(() => editor.host.files.remove(server.path));
}

function evaluate({ script }: Editor, text: Bytes): Message {
  try {
    const value = script.evaluate(text);
    return {
      kind: "result",
      text: value instanceof List ? value.items.map((item) => `${displayOf(item)}\n`).join("") : displayOf(value),
    };
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    return { kind: "error", text: error.message };
  }
}

function handle(editor: Editor, id: Bytes, connection: Connection, message: Message): void {
  const { kind, text } = message;
  if (kind === "result" || kind === "error") return void connection.answers.push(message);
  if (kind === "note") {
    connection.notes.push(text);
    return void fireEvent(editor, "RemoteReply", { match: id, file: text });
  }
  lastClientOf(editor).id = id;
  if (kind === "keys") feedKeys(editor, parseKeys(text), { remap: "none", typed: true });
  connection.send(kind === "keys" ? { kind: "result", text: "" } : evaluate(editor, text));
}

export const lastClientOf = slot((_: Editor) => ({ id: "0x0" }));

export const remoteTraffic: EventSource = {
  watch: (editor, interest) => {
    const { server, peers } = stateOf(editor);
    if (server) interest.readable.push(server.listener);
    for (const { stream, isClosed, hasUnsent } of peers.values()) {
      if (!isClosed) interest.readable.push(stream);
      if (hasUnsent) interest.writable.push(stream);
    }
  },
  dispatch: (editor, { readable }) => {
    const { server, peers } = stateOf(editor);
    const stream = server && readable.includes(server.listener) ? server.listener.accept() : undefined;
    if (stream) addPeer(editor, new Connection(stream));
    for (const [id, connection] of peers) {
      connection.flush();
      for (const message of readable.includes(connection.stream) ? connection.receive() : []) {
        editor.script.errors.isolated(() => handle(editor, id, connection, message));
      }
      if (connection.isClosed && connection.notes.length + connection.answers.length === 0) peers.delete(id);
    }
  },
};

/** Sends to a server and waits for its answer. */
export function askServer(
  editor: Editor,
  name: Bytes,
  message: Message,
  timeout = Infinity,
): { id: Bytes; text: Bytes } {
  const { idsByName, peers } = stateOf(editor);
  let id = idsByName.get(name);
  if (id === undefined || !peers.has(id)) {
    const fresh = connectTo(editor, name);
    if (fresh === undefined) throw vimError("E241", name);
    idsByName.set(name, id = addPeer(editor, fresh));
  }
  const connection = peers.get(id)!;
  connection.send(message);
  waitUntil(editor, timeout, () => connection.answers.length > 0 || connection.isClosed);
  const answer = connection.answers.shift();
  if (answer === undefined) connection.close();
  if (answer?.kind !== "result") {
    throw answer ? new VimError(`${vimError("E449").message}: ${answer.text}`) : vimError("E241", name);
  }
  return { id, text: answer.text };
}

export function awaitNote(editor: Editor, connection: Connection, timeout = Infinity): Bytes | undefined {
  waitUntil(editor, timeout, () => connection.notes.length > 0 || connection.isClosed);
  return connection.notes.shift();
}
