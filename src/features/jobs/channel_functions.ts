import { errorText, vimError } from "../../errors/error.ts";
import { HostError, type SocketAddress, type Stream } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { Interest, waitOnly } from "../../model/event_loop/mod.ts";
import { reportError } from "../../model/messages/mod.ts";
import { toText } from "../../script/convert.ts";
import { Blob, Dict, type Handle, NONE, NullHandle, type Value } from "../../script/value.ts";
import { type Bytes, bytesFromArray, bytesToArray } from "../../text/bytes.ts";
import { checkMayRunPrograms } from "../shell/process.ts";
import { outputBuffer } from "./buffers.ts";
import { activityOf, Channel, createChannel, type Source } from "./channel.ts";
import { receive } from "./dispatch.ts";
import { readMessage, readText, send, sendExpression } from "./exchange.ts";
import { isStructured, payloadOf, textValue } from "./framing.ts";
import { Job } from "./job.ts";
import { log, openLog } from "./log.ts";
import { CHANNEL_OPTIONS, type JobOptions, readOptions } from "./options.ts";

const HANDLE = "handle: channel | job";
const READ_OPTIONS = "timeout part id";
const RETRY_INTERVAL = 20;
/** Even a connection on this machine takes a moment. */
const SHORTEST_CONNECT = 50;

function channelOf(handle: Value): Channel | undefined {
  if (handle instanceof Job) return handle.channel;
  if (handle instanceof Channel) return handle;
  if (handle instanceof NullHandle) return undefined;
  throw vimError("E475", toText(handle));
}

function openChannelOf(handle: Value, mayBeBuffered = false): Channel {
  const channel = channelOf(handle);
  if (!channel || !(channel.isOpen || (mayBeBuffered && channel.status === "buffered"))) throw vimError("E906");
  return channel;
}

function parseAddress(address: Bytes): SocketAddress {
  if (/^unix:./.test(address)) return { path: address.slice(5) };
  const [, bracketed, plain, port] = /^(?:\[([^\]]+)\]|([^:[]*)):(\d+)$/.exec(address) ?? [];
  if (!(Number(port) > 0 && Number(port) < 65536)) throw vimError("E475", address);
  return { host: bracketed ?? plain, port: Number(port) };
}

/** A refused connection is tried again for `waittime`, because the server may still be starting. */
function connect(editor: Editor, address: SocketAddress, waittime: number): Stream | undefined {
  const { host } = editor;
  const deadline = waittime < 0 ? Infinity : host.now() + waittime;
  for (;;) {
    try {
      return host.network.connect(address, Math.max(deadline - host.now(), SHORTEST_CONNECT));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      if (error.code === "ENOTFOUND") return void reportError(editor, errorText("E901", error.message));
      if (error.code !== "ECONNREFUSED" && error.code !== "ETIMEDOUT") {
        return void reportError(editor, `${errorText("E902")}: ${error.message}`);
      }
      if (host.now() >= deadline) return undefined;
      waitOnly(editor, new Interest(host.now() + RETRY_INTERVAL));
    }
  }
}

function open(editor: Editor, [addressValue, optionsValue]: Value[]): Handle {
  checkMayRunPrograms(editor);
  const text = toText(addressValue);
  if (optionsValue !== undefined && !(optionsValue instanceof Dict)) throw vimError("E1206", 2);
  const address = parseAddress(text);
  const options = readOptions(
    editor,
    optionsValue,
    `${CHANNEL_OPTIONS} noblock${"path" in address ? "" : " waittime"}`,
  );
  if ((options.timeout ?? 0) < 0) throw vimError("E474");
  const stream = connect(editor, address, options.waittime ?? 0);
  if (!stream) return new NullHandle("channel");
  const channel = createChannel(editor, "path" in address ? address : { hostname: address.host, port: address.port });
  Object.assign(channel.sink, { stream, isShared: true });
  channel.sources[0].stream = stream;
  channel.configure(options);
  log(editor, channel, "Connection made");
  return channel;
}

function sourceStatus(source: Source): Bytes {
  return source.stream ? "open" : source.hasUnread ? "buffered" : "closed";
}

function info(channel: Channel | undefined): Dict {
  if (!channel) return new Dict();
  const { sink } = channel;
  const dict = Dict.of({ id: channel.id, status: channel.status, ...channel.address });
  const describe = (name: string, status: Bytes, part: Source | typeof sink) => {
    const fields = {
      status,
      mode: part.mode.toUpperCase(),
      io: name === "sock" ? "socket" : part.connection,
      timeout: part.timeout,
    };
    for (const [key, value] of Object.entries(fields)) dict.set(`${name}_${key}`, value);
  };
  for (const source of channel.sources) describe(source.name, sourceStatus(source), source);
  if (!channel.address) describe("in", sink.isOpen ? "open" : "closed", sink);
  return dict;
}

function reading(editor: Editor, [handle, optionsValue]: Value[]): [Channel, Source, timeout: number, JobOptions] {
  const options = readOptions(editor, optionsValue, READ_OPTIONS);
  const channel = openChannelOf(handle, true);
  const source = channel.source(options.part);
  return [channel, source, options.timeout ?? source.timeout, options];
}

function read(editor: Editor, args: Value[]): Value {
  const [channel, source, timeout, { id }] = reading(editor, args);
  if (!isStructured(source.mode)) return textValue(readText(editor, channel, source, timeout));
  const message = readMessage(editor, channel, source, timeout, id);
  return message === undefined ? NONE : message;
}

function rawData(value: Value): Bytes {
  return value instanceof Blob ? bytesFromArray(value.bytes) : toText(value);
}

function optionsForEvaluating(editor: Editor, value: Value | undefined, caller: string): JobOptions {
  const options = readOptions(editor, value, "callback timeout");
  if (options.callback) throw vimError("E917", caller);
  return options;
}

function setOptions(editor: Editor, [handle, optionsValue]: Value[]): void {
  const channel = channelOf(handle);
  if (!channel) return;
  const options = readOptions(
    editor,
    optionsValue,
    `${CHANNEL_OPTIONS} noblock out_io err_io out_buf err_buf out_name err_name`,
  );
  channel.configure(options);
  for (const part of ["out", "err"] as const) {
    if (options[`${part}_io`] === "buffer") channel.source(part).buffer = outputBuffer(editor, options, part);
  }
}

export const channelFunctions = [
  builtin({
    name: "ch_open",
    signature: "(address: string, options?: dict<any>): channel",
    unsafe: true,
    help: 'Connect to "host:port" or "unix:path".',
    run: open,
  }),
  builtin({
    name: "ch_close",
    signature: `(${HANDLE}): void`,
    help: "Close a channel, without calling its close callback.",
    run: (editor, [handle]) => {
      const channel = openChannelOf(handle);
      channel.closeCallback = channel.callback = undefined;
      channel.closeStreams();
      for (const source of channel.sources) {
        source.inbox.takeAll();
        source.messages.length = source.requests.length = 0;
      }
      log(editor, channel, "Closed by ch_close()");
    },
  }),
  builtin({
    name: "ch_close_in",
    signature: `(${HANDLE}): void`,
    help: "Close the input of a channel's job.",
    run: (_, [handle]) => openChannelOf(handle).sink.close(),
  }),
  builtin({
    name: "ch_status",
    signature: `(${HANDLE}, options?: dict<any>): string`,
    help: '"open", "buffered", "closed" or "fail", for the channel or the "part" of it.',
    run: (editor, [handle, options]) => {
      const channel = channelOf(handle);
      const { part } = readOptions(editor, options, "part");
      return !channel ? "fail" : part ? sourceStatus(channel.source(part)) : channel.status;
    },
  }),
  builtin({
    name: "ch_info",
    signature: `(${HANDLE}): dict<any>`,
    help: "The state of a channel.",
    run: (_, [handle]) => handle instanceof NullHandle ? 0 : info(channelOf(handle)),
  }),
  builtin({
    name: "ch_canread",
    signature: `(${HANDLE}): number`,
    help: "Whether there is something to read.",
    run: (editor, [handle]) => {
      const channel = channelOf(handle);
      if (channel && activityOf(editor).channels.has(channel)) {
        for (const source of channel.sources) receive(editor, channel, source);
      }
      return Number(channel?.sources.some((source) => source.hasUnread) ?? false);
    },
  }),
  builtin({
    name: "ch_read",
    signature: `(${HANDLE}, options?: dict<any>): any`,
    help: "Wait for a message, and give it.",
    onError: "",
    run: read,
  }),
  builtin({
    name: "ch_readraw",
    signature: `(${HANDLE}, options?: dict<any>): string`,
    help: "Like ch_read(), without decoding JSON.",
    run: (editor, args) => {
      const [channel, source, timeout] = reading(editor, args);
      return textValue(asText(source, () => readText(editor, channel, source, timeout)));
    },
  }),
  builtin({
    name: "ch_readblob",
    signature: `(${HANDLE}, options?: dict<any>): blob`,
    help: "Like ch_read(), for binary data.",
    run: (editor, args) => {
      const [channel, source, timeout] = reading(editor, args);
      return new Blob(
        new Uint8Array(bytesToArray(asText(source, () => readText(editor, channel, source, timeout, "raw")))),
      );
    },
  }),
  builtin({
    name: "ch_sendraw",
    signature: `(${HANDLE}, expr: string | blob, options?: dict<any>): void`,
    help: "Send bytes as they are. A callback in {options} gets the next message.",
    run: (editor, [handle, data, options]) => {
      const channel = openChannelOf(handle);
      const { callback } = readOptions(editor, options, "callback");
      if (callback) channel.sources[0].requests.push({ id: 0, callback });
      send(editor, channel, rawData(data), "ch_sendraw");
    },
  }),
  builtin({
    name: "ch_evalraw",
    signature: `(${HANDLE}, string: string | blob, options?: dict<any>): any`,
    onError: "",
    help: "Send bytes as they are, and wait for the next message.",
    run: (editor, [handle, data, options]) => {
      const channel = openChannelOf(handle);
      const [source] = channel.sources;
      const { timeout = source.timeout } = optionsForEvaluating(editor, options, "ch_evalraw");
      send(editor, channel, rawData(data), "ch_evalraw");
      return textValue(asText(source, () => readText(editor, channel, source, timeout)));
    },
  }),
  builtin({
    name: "ch_sendexpr",
    signature: `(${HANDLE}, expr: any, options?: dict<any>): any`,
    onError: "",
    help: "Send a value as JSON. A callback in {options} gets the reply.",
    run: (editor, [handle, value, options]) => {
      const channel = openChannelOf(handle);
      const callback = readOptions(editor, options, "callback").callback ?? undefined;
      const id = sendExpression(editor, channel, value, {
        caller: "ch_sendexpr",
        callback,
        expectsReply: callback !== undefined,
      });
      return channel.sink.mode === "lsp" ? Dict.of({ id: id || undefined }) : "";
    },
  }),
  builtin({
    name: "ch_evalexpr",
    signature: `(${HANDLE}, expr: any, options?: dict<any>): any`,
    onError: "",
    help: "Send a value as JSON, and wait for the reply.",
    run: (editor, [handle, value, options]) => {
      const channel = openChannelOf(handle);
      const [source] = channel.sources;
      const { timeout = source.timeout } = optionsForEvaluating(editor, options, "ch_evalexpr");
      const id = sendExpression(editor, channel, value, { caller: "ch_evalexpr", expectsReply: true });
      const reply = readMessage(editor, channel, source, timeout, id);
      return reply !== undefined ? payloadOf(reply) : source.mode === "lsp" ? new Dict() : "";
    },
  }),
  builtin({
    name: "ch_setoptions",
    signature: `(${HANDLE}, options: dict<any>): void`,
    help: "Change a channel's mode, callbacks or timeouts.",
    run: setOptions,
  }),
  builtin({
    name: "ch_getjob",
    signature: `(${HANDLE}): job`,
    help: "The job of a channel.",
    run: (_, [handle]) => handle instanceof NullHandle ? 0 : channelOf(handle)?.job ?? new NullHandle("job"),
  }),
  builtin({
    name: "ch_getbufnr",
    signature: `(${HANDLE}, what: string): number`,
    onError: -1,
    help: 'The number of the buffer that "in", "out" or "err" is connected to, or -1.',
    run: (_, [handle, what]) => {
      const channel = channelOf(handle);
      const part = what === "in" ? channel?.sink : channel?.source(what === "err" ? "err" : "out");
      return (part?.connection === "out" ? channel!.sources[0] : part)?.buffer?.number ?? -1;
    },
  }),
  builtin({
    name: "ch_logfile",
    signature: "(fname: string, mode?: string): void",
    unsafe: true,
    help: 'Log what channels do to a file; mode "w" empties it first. An empty name stops logging.',
    run: (editor, [name, mode = ""]) => openLog(editor, toText(name), !toText(mode).includes("w")),
  }),
  builtin({
    name: "ch_log",
    signature: "(msg: string, handle?: channel | job): void",
    help: "Write a line to the log of ch_logfile().",
    run: (editor, [text, handle]) =>
      log(editor, handle === undefined ? undefined : channelOf(handle), `ch_log(): ${toText(text)}`),
  }),
];

/** Keeps what arrives during `action` from being decoded. */
function asText(source: Source, action: () => Bytes): Bytes {
  const { mode } = source;
  if (isStructured(mode)) source.mode = "raw";
  try {
    return action();
  } finally {
    source.mode = mode;
  }
}
