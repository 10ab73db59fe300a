/** What a channel has read and not yet handed on. However many pieces a message comes in, each is looked at once. */
import type { Bytes } from "../../text/bytes.ts";
import type { ChannelMode } from "./options.ts";

/** Is given the pieces of one message in turn. Gives where in a piece the message ends, or -1. */
type EndFinder = (piece: Bytes) => number;

function endOfLine(piece: Bytes): number {
  return piece.indexOf("\n") + 1 || -1;
}

/** A list or an object. Text that starts otherwise is all one malformed message. */
function jsonEndFinder(): EndFinder {
  let depth = 0;
  let quote = "";
  let index = 0;
  return (piece) => {
    if (depth === 0 && /^\s*[^\s[{]/.test(piece)) return piece.length;
    for (; index < piece.length; index++) {
      const byte = piece[index];
      if (quote !== "") {
        if (byte === "\\") index++;
        else if (byte === quote) quote = "";
      } else if (byte === '"' || byte === "'") quote = byte;
      else if (byte === "[" || byte === "{") depth++;
      else if ((byte === "]" || byte === "}") && --depth <= 0) return index + 1;
    }
    index -= piece.length;
    return -1;
  };
}

export const HEADER_END = "\r\n\r\n";

function lspEndFinder(): EndFinder {
  let header = "";
  let missing: number | undefined;
  return (piece) => {
    if (missing === undefined) {
      const { length } = header;
      const end = (header += piece).indexOf(HEADER_END, length - HEADER_END.length);
      if (end < 0) return -1;
      const size = Number(/Content-Length: *(\d+)\r/i.exec(header.slice(0, end + 1))?.[1] ?? 0);
      missing = end + HEADER_END.length + size - length;
    }
    if (missing <= piece.length) return missing;
    missing -= piece.length;
    return -1;
  };
}

export class Inbox {
  /** The start of a message, and what comes after it. The finder has had only the first. */
  #seen: Bytes = "";
  #fresh: Bytes = "";
  #finder: { readonly mode: ChannelMode; readonly findEnd: EndFinder } | undefined;
  /** In `#fresh`, once it was found. */
  #end = -1;

  get length(): number {
    return this.#seen.length + this.#fresh.length;
  }

  add(data: Bytes): void {
    this.#fresh += data;
  }

  /** Whether the first message is whole. */
  hasMessage(mode: ChannelMode): boolean {
    if (mode === "raw") return this.length > 0;
    if (this.#finder?.mode !== mode) {
      this.#fresh = this.takeAll();
      this.#finder = { mode, findEnd: mode === "nl" ? endOfLine : mode === "lsp" ? lspEndFinder() : jsonEndFinder() };
    }
    if (this.#end < 0 && (this.#end = this.#finder.findEnd(this.#fresh)) < 0) {
      this.#seen += this.#fresh;
      this.#fresh = "";
    }
    return this.#end >= 0;
  }

  /** With its header or its line feed. */
  takeMessage(mode: ChannelMode): Bytes | undefined {
    if (!this.hasMessage(mode)) return undefined;
    return this.#take(mode === "raw" ? this.#fresh.length : this.#end);
  }

  takeAll(): Bytes {
    return this.#take(this.#fresh.length);
  }

  /** White space between messages does not begin one. */
  dropIfBlank(): void {
    if (this.#seen === "" && !/\S/.test(this.#fresh)) this.takeAll();
  }

  #take(end: number): Bytes {
    const taken = this.#seen + this.#fresh.slice(0, end);
    this.#fresh = this.#fresh.slice(end);
    this.#seen = "";
    this.#finder = undefined;
    this.#end = -1;
    return taken;
  }
}
