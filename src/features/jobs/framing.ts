/** Decoding the messages that a channel has read, and wrapping those that it sends. */
import { VimError } from "../../errors/error.ts";
import { decodeJson } from "../../script/builtins/json_decode.ts";
import { encodeJson } from "../../script/builtins/json_encode.ts";
import { Dict, isNumber, List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import type { Source } from "./channel.ts";
import { HEADER_END } from "./inbox.ts";
import type { ChannelMode } from "./options.ts";

/** The rest of a JSON message must follow within this time, or what came is taken for garbage. */
const INCOMPLETE_WAIT = 100;

export function isStructured(mode: ChannelMode): boolean {
  return mode !== "nl" && mode !== "raw";
}

/** The next message of a text mode. A last line without a line feed counts once the stream has ended. */
export function takeText(source: Source, mode: ChannelMode = source.mode): Bytes | undefined {
  const { inbox } = source;
  const line = mode === "nl" ? inbox.takeMessage(mode) : undefined;
  if (line !== undefined) return line.slice(0, -1);
  return inbox.length === 0 || (mode === "nl" && source.stream) ? undefined : inbox.takeAll();
}

export function textValue(text: Bytes): Value {
  return lineToString(text);
}

function decoded(text: Bytes, mode: ChannelMode): Value | undefined {
  try {
    const value = decodeJson(text, mode === "js" ? "js" : "json");
    return (mode === "lsp" ? value instanceof Dict : value instanceof List && value.items.length >= 2)
      ? value
      : undefined;
  } catch (error) {
    if (error instanceof VimError) return undefined;
    throw error;
  }
}

/** Moves every whole message from the inbox to `messages`, dropping those that are malformed. */
export function decodeMessages(source: Source, now: number, hasNewBytes: boolean): void {
  const { inbox, mode } = source;
  if (!hasNewBytes && now >= source.incompleteUntil) inbox.takeAll();
  for (inbox.dropIfBlank(); inbox.hasMessage(mode); inbox.dropIfBlank()) {
    const text = inbox.takeMessage(mode)!;
    const message = decoded(mode === "lsp" ? text.slice(text.indexOf(HEADER_END) + HEADER_END.length) : text, mode);
    if (message !== undefined) source.messages.push(message);
  }
  if (inbox.length === 0) source.incompleteUntil = Infinity;
  else if (hasNewBytes || source.incompleteUntil === Infinity) source.incompleteUntil = now + INCOMPLETE_WAIT;
}

/** The request that a message answers; 0 if it answers none. */
export function replyId(message: Value): number {
  const id = message instanceof List
    ? message.items[0]
    : message instanceof Dict && !message.has("method") && message.get("id");
  return id !== false && isNumber(id) ? Number(id) : 0;
}

export function payloadOf(message: Value): Value {
  return message instanceof List ? message.items[1] : message;
}

export function encodeMessage(mode: ChannelMode, id: number, value: Value): Bytes {
  if (mode !== "lsp") return `${encodeJson(new List([id, value]), mode === "js" ? "js" : "json")}\n`;
  const body = encodeJson(value);
  return `Content-Length: ${body.length}\r\n\r\n${body}`;
}
