/** Finds how a file ends its lines, and splits it into them. */
import type { Bytes } from "../../text/bytes.ts";
import { type Rope, RopeBuilder } from "../../text/rope.ts";
import { countOf } from "./pieces.ts";

export type FileFormat = "unix" | "dos" | "mac";

export interface SplitFile {
  readonly text: Rope;
  readonly format: FileFormat;
  readonly endsInLineBreak: boolean;
  /** A DOS file ended in CTRL-Z. */
  readonly hasEndOfFileMark: boolean;
  /** A DOS file had a line feed without a carriage return. */
  readonly lacksReturn: boolean;
}

const BARE_LINE_FEED = /(?:^|[^\r])\n/;
/** How much of a file is looked at to tell Mac from Unix. */
const SAMPLE_SIZE = 1 << 16;

function hasBareLineFeed(pieces: readonly Bytes[]): boolean {
  return pieces.some((piece) => BARE_LINE_FEED.test(piece));
}

function detectFormat(pieces: readonly Bytes[], allowed: readonly FileFormat[]): FileFormat {
  const [first = ""] = pieces;
  const lineFeed = first.indexOf("\n");
  const mayBeMac = allowed.includes("mac") && first.slice(0, lineFeed < 0 ? undefined : lineFeed).includes("\r");
  if (lineFeed < 0 || allowed.length === 1) return mayBeMac ? "mac" : allowed[0];
  if (!allowed.includes("unix")) return "dos";
  if (allowed.includes("dos") && first[lineFeed - 1] === "\r") return hasBareLineFeed(pieces) ? "unix" : "dos";
  return mayBeMac && countOf("\r", first, SAMPLE_SIZE) > countOf("\n", first, SAMPLE_SIZE) ? "mac" : "unix";
}

/** In a Mac file the two bytes trade places, so that a line can hold a line feed. */
export function swapLineBreaks(text: Bytes): Bytes {
  return text.replace(/[\r\n]/g, (byte) => byte === "\r" ? "\n" : "\r");
}

/** Empties `pieces` as it goes, so that a converted file is not held twice. */
export function splitLines(pieces: Bytes[], allowed: readonly FileFormat[]): SplitFile {
  const format = detectFormat(pieces, allowed);
  const lacksReturn = format === "dos" && !allowed.includes("unix") && hasBareLineFeed(pieces);
  const hasEndOfFileMark = format === "dos" && (pieces.at(-1)?.endsWith("\x1a") ?? false);
  if (hasEndOfFileMark) pieces.push(pieces.pop()!.slice(0, -1));
  const builder = new RopeBuilder();
  let rest = "";
  for (let piece = pieces.shift(); piece !== undefined; piece = pieces.shift()) {
    const text = rest +
      (format === "dos" ? piece.replaceAll("\r\n", "\n") : format === "mac" ? swapLineBreaks(piece) : piece);
    const end = text.lastIndexOf("\n") + 1;
    builder.addText(text.slice(0, end));
    rest = text.slice(end);
  }
  return { text: builder.addText(rest).finish(), format, endsInLineBreak: rest === "", hasEndOfFileMark, lacksReturn };
}
