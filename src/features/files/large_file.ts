/** Reading a large file that needs no conversion straight into the array that its rope will be a view of. */
import type { Host, OpenFile } from "../../host/host.ts";
import { LINE_FEED } from "../../text/ascii.ts";
import { type Bytes, bytesFromArray } from "../../text/bytes.ts";
import { RopeBuilder } from "../../text/rope.ts";
import { Leaf, VIEW_BYTES } from "../../text/rope_tree.ts";
import { type VectorScans, vectorScans } from "../../text/vector_scans.ts";
import type { SplitFile } from "./line_endings.ts";
import { LONGEST_LINE } from "./pieces.ts";

export const LARGE_FILE = 1 << 20;
const FIRST_READ = 1 << 15;
/** What was just read is still in the processor's cache when its lines are counted. */
const LATER_READS = 1 << 19;

export interface LargeFileRequest {
  readonly size: number;
  /** Bytes that are not UTF-8 are taken as they are. */
  readonly isBinary: boolean;
  /** Judges by the first lines whether the file is a Unix file that can be taken as it is. */
  readonly isPlain: (start: Bytes) => boolean;
  readonly poll: () => void;
}

/** Gives whether the lines are UTF-8. */
function addLeaves(builder: RopeBuilder, lines: Uint8Array, scans: VectorScans): boolean {
  let areUtf8 = true;
  for (let start = 0, end; start < lines.length; start = end) {
    end = lines.indexOf(LINE_FEED, start + VIEW_BYTES) + 1 || lines.length;
    const view = lines.subarray(start, end);
    const { lineFeeds, isUtf8, repertoire } = scans.survey(view);
    builder.addNode(Leaf.ofText(view, lineFeeds, repertoire));
    areUtf8 &&= isUtf8;
  }
  return areUtf8;
}

/** Undefined if the file turns out not to be plain, or not of that size. Then some of it has been read. */
export function readLargeFile({ system }: Host, file: OpenFile, request: LargeFileRequest): SplitFile | undefined {
  const { size } = request;
  const start = new Uint8Array(FIRST_READ);
  let length = file.read(start);
  const firstEnd = start.lastIndexOf(LINE_FEED) + 1;
  if (firstEnd === 0 || !request.isPlain(bytesFromArray(start.subarray(0, firstEnd)))) return undefined;
  const scans = vectorScans();
  if (scans === undefined) return undefined;
  const bytes = system.allocate(size + 1);
  bytes.set(start);
  const builder = new RopeBuilder();
  let [taken, endsInLineBreak] = [0, true];
  while (taken < size) {
    const searched = taken === 0 ? 0 : length;
    const count = file.read(bytes.subarray(length, length + LATER_READS));
    length += count;
    if (length > size || (count === 0 && length < size) || length - taken > LONGEST_LINE) return undefined;
    if (count === 0) [bytes[length++], endsInLineBreak] = [LINE_FEED, false];
    const lastBreak = bytes.subarray(searched, length).lastIndexOf(LINE_FEED);
    if (lastBreak < 0) continue;
    const lines = bytes.subarray(taken, taken = searched + lastBreak + 1);
    if (!addLeaves(builder, lines, scans) && !request.isBinary) return undefined;
    request.poll();
  }
  return { text: builder.finish(), format: "unix", endsInLineBreak, hasEndOfFileMark: false, lacksReturn: false };
}
