/** Cutting what a channel has read into messages, and wrapping those that it sends. */
import { VimError } from "../../errors/error.ts";
import { decodeJson } from "../../script/builtins/json_decode.ts";
import { encodeJson } from "../../script/builtins/json_encode.ts";
import { Dict, isNumber, List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import type { Source } from "./channel.ts";
import type { ChannelMode } from "./options.ts";

/** The rest of a JSON message must follow within this time, or what came is taken for garbage. */
const INCOMPLETE_WAIT = 100;

export function isStructured(mode: ChannelMode): boolean {
  return mode !== "nl" && mode !== "raw";
}

/** The next message of a text mode. A last line without a line feed counts once the stream has ended. */
export function takeText(source: Source, mode: ChannelMode = source.mode): Bytes | undefined {
  const { received } = source;
  const end = mode === "nl" ? received.indexOf("\n") : -1;
  if (received === "" || (end < 0 && mode === "nl" && source.stream)) return undefined;
  source.received = end < 0 ? "" : received.slice(end + 1);
  return end < 0 ? received : received.slice(0, end);
}

export function textValue(text: Bytes): Value {
  return lineToString(text);
}

/** Where the list or object at the start of `text` ends; -1 if it does not. */
function endOfJson(text: Bytes): number {
  let depth = 0;
  let quote = "";
  for (let index = 0; index < text.length; index++) {
    const byte = text[index];
    if (quote !== "") {
      if (byte === "\\") index++;
      else if (byte === quote) quote = "";
    } else if (byte === '"' || byte === "'") quote = byte;
    else if (byte === "[" || byte === "{") depth++;
    else if ((byte === "]" || byte === "}") && --depth <= 0) return index + 1;
  }
  return -1;
}

/** The start and end of the first message's JSON, or undefined if it is not whole yet. */
function nextFrame({ received, mode }: Source): [start: number, end: number] | undefined {
  if (mode !== "lsp") {
    const end = /^\s*[^\s[{]/.test(received) ? received.length : endOfJson(received);
    return end < 0 ? undefined : [0, end];
  }
  const start = received.indexOf("\r\n\r\n") + 4;
  if (start < 4) return undefined;
  const end = start + Number(/Content-Length: *(\d+)\r/i.exec(received.slice(0, start))?.[1] ?? 0);
  return end > received.length ? undefined : [start, end];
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

/** Moves every whole message from `received` to `messages`, dropping those that are malformed. */
export function decodeMessages(source: Source, now: number, hasNewBytes: boolean): void {
  if (!hasNewBytes && now >= source.incompleteUntil) source.received = "";
  for (let frame = nextFrame(source); frame; frame = nextFrame(source)) {
    const message = decoded(source.received.slice(...frame), source.mode);
    source.received = source.received.slice(frame[1]);
    if (message !== undefined) source.messages.push(message);
  }
  if (!/\S/.test(source.received)) source.received = "";
  if (source.received === "") source.incompleteUntil = Infinity;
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
