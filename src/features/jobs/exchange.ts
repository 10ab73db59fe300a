/** Sending on a channel, and the reads that block. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { Interest, waitOnly } from "../../model/event_loop/mod.ts";
import { Dict, type Funcref, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Channel, Source } from "./channel.ts";
import { receive, serviceChannel, watchChannel } from "./dispatch.ts";
import { encodeMessage, isStructured, replyId, takeText } from "./framing.ts";
import { log } from "./log.ts";
import type { ChannelMode } from "./options.ts";

/** `caller` names the function in an error. */
export function send(editor: Editor, channel: Channel, data: Bytes, caller: string): void {
  if (!channel.sink.isOpen) throw vimError("E630", caller);
  log(editor, channel, `'${data}'`, "SEND ");
  if (!channel.sink.write(data)) throw vimError("E631", caller);
}

function readUntil<Result>(
  editor: Editor,
  channel: Channel,
  source: Source,
  timeout: number,
  take: () => Result | undefined,
): Result | undefined {
  const deadline = editor.host.now() + timeout;
  for (let isFirst = true;; isFirst = false) {
    const result = take();
    if (result !== undefined || !source.stream || (!isFirst && editor.host.now() >= deadline)) return result;
    const interest = new Interest(deadline);
    watchChannel(channel, interest);
    const { readable } = waitOnly(editor, interest);
    channel.sink.flush();
    for (const each of channel.sources) {
      if (each.stream && (readable.includes(each.stream) || each.incompleteUntil <= editor.host.now())) {
        receive(editor, channel, each);
      }
    }
  }
}

export function readText(editor: Editor, channel: Channel, source: Source, timeout: number, mode?: ChannelMode): Bytes {
  return readUntil(
    editor,
    channel,
    source,
    timeout,
    () => takeText(source, mode ?? (source.mode === "nl" ? "nl" : "raw")),
  ) ?? "";
}

/** The reply to request `id`, or without one any message. Meanwhile the other end's commands and callbacks run. */
export function readMessage(
  editor: Editor,
  channel: Channel,
  source: Source,
  timeout: number,
  id?: number,
): Value | undefined {
  const take = () => {
    if (id !== undefined) serviceChannel(editor, channel, () => false);
    const index = source.messages.findIndex((message) => id === undefined || replyId(message) === id);
    return index < 0 ? undefined : source.messages.splice(index, 1)[0];
  };
  source.awaited.push(id ?? NaN);
  try {
    return readUntil(editor, channel, source, timeout, take);
  } finally {
    source.awaited.pop();
  }
}

/** Gives the request's id, which is 0 for an LSP notification. */
export function sendExpression(
  editor: Editor,
  channel: Channel,
  value: Value,
  { caller, callback, expectsReply }: { caller: string; callback?: Funcref; expectsReply: boolean },
): number {
  const { mode } = channel.sink;
  if (!isStructured(mode)) throw vimError("E912");
  const id = mode !== "lsp" || expectsReply ? ++channel.lastRequestId : 0;
  if (mode === "lsp") {
    if (!(value instanceof Dict)) throw vimError("E1206", 2);
    if (value.has("id") && typeof value.get("id") !== "number") throw vimError("E475b", "id");
    if (id > 0) value.set("id", id);
    if (!value.has("jsonrpc")) value.set("jsonrpc", "2.0");
  }
  const message = encodeMessage(mode, id, value);
  if (callback) channel.sources[0].requests.push({ id, callback });
  send(editor, channel, message, caller);
  return id;
}
