/** Reading a large file in UTF-8 straight into the array that its rope will be a view of. */
import type { Host, OpenFile } from "../../host/host.ts";
import { LINE_FEED } from "../../text/ascii.ts";
import { type Bytes, bytesFromArray, copyBytes } from "../../text/bytes.ts";
import { RopeBuilder } from "../../text/rope.ts";
import { Leaf, VIEW_BYTES } from "../../text/rope_tree.ts";
import { type VectorScans, vectorScans } from "../../text/vector_scans.ts";
import type { SplitFile } from "./line_endings.ts";
import { LONGEST_LINE } from "./pieces.ts";

export const LARGE_FILE = 1 << 20;
const FIRST_READ = 1 << 15;
/** What was just read is still in the processor's cache when its lines are counted. */
const LATER_READS = 1 << 19;
const END_OF_FILE_MARK = 0x1a;
const LINE_BREAKS = { unix: "\n", dos: "\r\n" };

export type PlainFormat = keyof typeof LINE_BREAKS;

export interface LargeFileRequest {
  readonly size: number;
  /** Bytes that are not UTF-8 are taken as they are. */
  readonly isBinary: boolean;
  /** Judges by the first lines. Undefined if the file needs more than its line breaks converted. */
  readonly formatOf: (start: Bytes) => PlainFormat | undefined;
  readonly poll: () => void;
}

/** Works in place. */
function withoutReturns(lines: Uint8Array): Uint8Array {
  const text = bytesFromArray(lines).replaceAll("\r\n", "\n");
  copyBytes(text, lines);
  return lines.subarray(0, text.length);
}

interface Reading {
  readonly builder: RopeBuilder;
  readonly scans: VectorScans;
  readonly format: PlainFormat;
  readonly isBinary: boolean;
}

/** False if the lines are not as the first ones promised. */
function addLeaves({ builder, scans, format, isBinary }: Reading, lines: Uint8Array): boolean {
  for (let start = 0, end; start < lines.length; start = end) {
    end = lines.indexOf(LINE_FEED, start + VIEW_BYTES) + 1 || lines.length;
    const view = format === "dos" ? withoutReturns(lines.subarray(start, end)) : lines.subarray(start, end);
    const { lineFeeds, isUtf8, repertoire } = scans.survey(view);
    if (!(isUtf8 || isBinary) || (format === "dos" && view.length + lineFeeds !== end - start)) return false;
    builder.addNode(Leaf.ofText(view, lineFeeds, repertoire));
  }
  return true;
}

/** Undefined if the file turns out not to be plain, or not of that size. Then some of it has been read. */
export function readLargeFile({ system }: Host, file: OpenFile, request: LargeFileRequest): SplitFile | undefined {
  const { size, isBinary } = request;
  const start = new Uint8Array(FIRST_READ);
  let length = file.read(start);
  const firstEnd = start.lastIndexOf(LINE_FEED) + 1;
  const format = firstEnd === 0 ? undefined : request.formatOf(bytesFromArray(start.subarray(0, firstEnd)));
  const scans = format && vectorScans();
  if (!format || !scans || !(isBinary || scans.survey(start.subarray(0, firstEnd)).isUtf8)) return undefined;
  const lineBreak = LINE_BREAKS[format];
  const bytes = system.allocate(size + lineBreak.length);
  bytes.set(start);
  const builder = new RopeBuilder();
  let [taken, endsInLineBreak] = [0, true];
  while (taken < size) {
    const searched = taken === 0 ? 0 : length;
    const count = file.read(bytes.subarray(length, length + LATER_READS));
    length += count;
    if (length > size || (count === 0 && length < size) || length - taken > LONGEST_LINE) return undefined;
    if (count === 0) {
      if (format === "dos" && bytes[length - 1] === END_OF_FILE_MARK) return undefined;
      copyBytes(lineBreak, bytes, length);
      length += lineBreak.length;
      endsInLineBreak = false;
    }
    const lastBreak = bytes.subarray(searched, length).lastIndexOf(LINE_FEED);
    if (lastBreak < 0) continue;
    const lines = bytes.subarray(taken, taken = searched + lastBreak + 1);
    if (!addLeaves({ builder, scans, format, isBinary }, lines)) return undefined;
    request.poll();
  }
  return { text: builder.finish(), format, endsInLineBreak, hasEndOfFileMark: false, lacksReturn: false };
}
