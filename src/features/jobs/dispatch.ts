/** Looking after channels and jobs while the editor waits: reading, writing, and calling back. */
import type { Readiness } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { runCallback } from "../../model/event_loop/callback.ts";
import { eventSource, type Interest } from "../../model/event_loop/mod.ts";
import { encodeJson } from "../../script/builtins/json_encode.ts";
import { type Funcref, List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { appendOutput, feedNewLines } from "./buffers.ts";
import { activityOf, type Channel, type Source } from "./channel.ts";
import { runChannelCommand } from "./commands.ts";
import { decodeMessages, isStructured, payloadOf, replyId, takeText, textValue } from "./framing.ts";
import { noticeExit } from "./job.ts";
import { log } from "./log.ts";

/** A flood is worked on for this long at a time, so that keys and the screen get their turn. */
const TIME_SLICE = 20;
/** With this much unread, a job has to wait until somebody reads. */
const MOST_UNREAD = 1 << 28;

export function receive(editor: Editor, channel: Channel, source: Source): boolean {
  const { length } = source.inbox;
  const data = channel.receive(source);
  if (source.inbox.length > length) log(editor, channel, `'${data}'`, "RECV ");
  if (isStructured(source.mode)) decodeMessages(source, editor.host.now(), data !== "");
  return data !== "";
}

function takeRequest(source: Source, id: number): Funcref | undefined {
  const index = source.requests.findIndex((request) => request.id === id);
  return index < 0 ? undefined : source.requests.splice(index, 1)[0].callback;
}

function targetBuffer(source: Source): Source["buffer"] {
  if (!source.buffer?.loaded) source.buffer = undefined;
  return source.buffer;
}

/** Each of these gives whether it found something to do. */
function deliverText(editor: Editor, channel: Channel, source: Source): boolean {
  const buffer = targetBuffer(source);
  if (!buffer && !source.callback && !channel.callback && source.requests.length === 0) {
    if (!channel.closeCallback && !channel.keepsMessages && source.awaited.length === 0) source.inbox.takeAll();
    return false;
  }
  const text = takeText(source);
  if (text === undefined) return false;
  const callback = takeRequest(source, 0) ?? source.callback ?? channel.callback;
  const lines: Bytes[] = [text];
  if (!callback) { for (let next = takeText(source); next !== undefined; next = takeText(source)) lines.push(next); }
  if (buffer) appendOutput(editor, buffer, lines);
  if (callback) runCallback(editor, callback, [channel, textValue(text)]);
  return true;
}

function deliverMessage(editor: Editor, channel: Channel, source: Source): boolean {
  const general = source.callback ?? channel.callback;
  const buffer = targetBuffer(source);
  const isCommand = (message: unknown): message is List =>
    message instanceof List && typeof message.items[0] === "string";
  const index = source.messages.findIndex((message) => {
    const id = replyId(message);
    if (source.awaited.includes(id)) return false;
    if (isCommand(message) || source.requests.some((request) => request.id === id) || !channel.keepsMessages) {
      return true;
    }
    return (id <= 0 || source.mode === "lsp") && (general ?? buffer) !== undefined;
  });
  if (index < 0) return false;
  const [message] = source.messages.splice(index, 1);
  if (isCommand(message)) return runChannelCommand(editor, channel, message), true;
  const id = replyId(message);
  const isUnasked = id <= 0 || source.mode === "lsp";
  const callback = takeRequest(source, id) ?? (isUnasked ? general : undefined);
  if (buffer && isUnasked) appendOutput(editor, buffer, [encodeJson(message, source.mode === "js" ? "js" : "json")]);
  if (callback) runCallback(editor, callback, [channel, payloadOf(message)]);
  return true;
}

function deliver(editor: Editor, channel: Channel, source: Source): void {
  while ((isStructured(source.mode) ? deliverMessage : deliverText)(editor, channel, source));
}

function announceClose(editor: Editor, channel: Channel): void {
  channel.isClosing = false;
  activityOf(editor).channels.delete(channel);
  log(editor, channel, "Closing channel");
  if (channel.closeCallback) runCallback(editor, channel.closeCallback, [channel]);
  channel.onClose?.();
}

/** Reads from the sources for which `isReady` holds, and hands out what the channel has. */
export function serviceChannel(editor: Editor, channel: Channel, isReady: (source: Source) => boolean): void {
  const deadline = editor.host.now() + TIME_SLICE;
  channel.sink.flush();
  for (const source of channel.sources) {
    if (source.incompleteUntil <= editor.host.now()) receive(editor, channel, source);
    let hasMore = isReady(source);
    do {
      hasMore &&= receive(editor, channel, source);
      deliver(editor, channel, source);
    } while (hasMore && editor.host.now() < deadline);
  }
  if (channel.isClosing) announceClose(editor, channel);
  else if (!channel.sink.stream && !channel.isOpen) activityOf(editor).channels.delete(channel);
}

export function watchChannel(channel: Channel, interest: Interest): void {
  const { sink } = channel;
  feedNewLines(sink);
  if (sink.stream && sink.hasBacklog) interest.writable.push(sink.stream);
  for (const source of channel.sources) {
    if (source.stream && source.inbox.length < MOST_UNREAD) interest.readable.push(source.stream);
    interest.wakeAt(source.incompleteUntil);
  }
}

/** Whether a blocking read has left something behind that a callback is due for. */
function hasDelivery({ sources, callback }: Channel): boolean {
  return sources.some((source) => {
    if (!(source.callback ?? callback ?? source.buffer ?? source.requests[0]) || source.awaited.length > 0) {
      return false;
    }
    if (isStructured(source.mode)) {
      return source.messages.some((message) => replyId(message) <= 0) && Boolean(source.callback ?? callback);
    }
    return source.inbox.hasMessage(source.mode);
  });
}

function serviceAll(editor: Editor, { readable }: Pick<Readiness, "readable">): void {
  const { channels, jobs } = activityOf(editor);
  if (channels.size + jobs.size === 0) return;
  for (const channel of [...channels]) {
    serviceChannel(editor, channel, ({ stream }) => stream !== undefined && readable.includes(stream));
  }
  for (const job of [...jobs]) {
    if (!job.child?.status()) continue;
    // What it wrote last comes before the news of its end.
    if (job.channel && channels.has(job.channel)) {
      serviceChannel(editor, job.channel, ({ stream }) => stream !== undefined);
    }
    noticeExit(editor, job);
  }
}

export const jobEvents = eventSource({
  watch(editor, interest) {
    const { channels, jobs } = activityOf(editor);
    for (const channel of channels) {
      watchChannel(channel, interest);
      if (channel.isClosing || hasDelivery(channel)) interest.wakeAt(0);
    }
    for (const { child } of jobs) interest.children.push(child!);
  },
  dispatch: serviceAll,
});
