/** readfile(), readblob() and writefile(). */
import { vimError } from "../../errors/error.ts";
import { attempt, HostError, type OpenFile } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { pollInterrupt } from "../../model/event_loop/mod.ts";
import { UTF8_BYTE_ORDER_MARK } from "../../model/files/encodings.ts";
import { fullPath } from "../../model/paths/mod.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Blob, List, type Value } from "../../script/value.ts";
import { type Bytes, bytesFromArray, bytesToArray, lineToString, stringToLine } from "../../text/bytes.ts";
import { countOf, fileTooBig, LARGEST_FILE } from "../files/pieces.ts";

const BLOCK_SIZE = 1 << 16;
/** The most that fits in one string. */
const LARGEST_TEXT = LARGEST_FILE / 8;

function openToRead({ host: { files } }: Editor, name: Bytes): OpenFile {
  if (files.isDirectory(name)) throw vimError("E17", name);
  const file = attempt(() => files.open(name, "read"));
  if (!file) throw vimError("E484", name || "<empty>");
  return file;
}

/** Reads until the end, or until `isEnough` says so of the block just read, and closes the file. */
function readUntil(editor: Editor, name: Bytes, file: OpenFile, isEnough: (block: Bytes) => boolean): Bytes {
  const bytes = new Uint8Array(BLOCK_SIZE);
  let text = "";
  try {
    for (let count = file.read(bytes); count > 0; count = file.read(bytes)) {
      const block = bytesFromArray(bytes.subarray(0, count));
      text += block;
      if (isEnough(block)) break;
      if (text.length > LARGEST_TEXT) throw fileTooBig(LARGEST_TEXT);
      pollInterrupt(editor);
    }
    return text;
  } catch (error) {
    throw error instanceof HostError ? vimError("E485", name) : error;
  } finally {
    file.close();
  }
}

function readBlob(editor: Editor, name: Bytes, offset = 0, size = -1): Blob {
  const file = openToRead(editor, name);
  const status = file.status();
  const start = offset < 0 ? Math.max(status.size + offset, 0) : offset;
  if (start > 0) attempt(() => file.seek(start));
  // A device has no end, so it gives only what is asked for.
  const wanted = size < 0 ? (status.kind === "characterDevice" ? 0 : Infinity) : size;
  let length = 0;
  const text = readUntil(editor, name, file, (block) => (length += block.length) >= wanted);
  return new Blob(new Uint8Array(bytesToArray(text.slice(0, wanted))));
}

function readLines(editor: Editor, name: Bytes, isBinary: boolean, most: number): List {
  let lineCount = 0;
  const isEnough = (block: Bytes) => most >= 0 && most < Infinity && (lineCount += countOf("\n", block)) >= most;
  const raw = readUntil(editor, name, openToRead(editor, name), isEnough);
  const text = isBinary ? raw : raw.replaceAll(UTF8_BYTE_ORDER_MARK, "").replace(/(?<!\r)\r+\n/g, "\n");
  const lines = text.split("\n");
  if (!isBinary && lines.at(-1) === "") lines.pop();
  const chosen = most < 0 ? lines.slice(most) : lines.slice(0, most);
  return new List(text.includes("\0") ? chosen.map(lineToString) : chosen);
}

function dataOf(object: Value, isBinary: boolean): Bytes | Uint8Array {
  if (object instanceof Blob) return object.bytes;
  if (!(object instanceof List)) throw vimError("E475", "writefile() first argument must be a List or a Blob");
  const text = object.items.map((item) => stringToLine(toText(item))).join("\n");
  return isBinary || object.items.length === 0 ? text : `${text}\n`;
}

function writeFile(editor: Editor, [object, nameValue, flagsValue = ""]: Value[]): number {
  const { files } = editor.host;
  if ((object instanceof List || object instanceof Blob) && object.isNull) return -1;
  const flags = toText(flagsValue);
  const data = dataOf(object, flags.includes("b"));
  const name = toText(nameValue);
  if (flags.includes("D")) {
    const path = fullPath(editor, name);
    editor.script.defer(() => void attempt(() => files.remove(path)));
  }
  const file = attempt(() => files.open(name, flags.includes("a") ? "append" : "write"));
  if (!file) throw vimError("E482", name || "<empty>");
  try {
    file.write(data);
    if (flags.includes("s") || (editor.options.fsync && !flags.includes("S"))) attempt(() => file.sync());
    return 0;
  } catch (error) {
    throw error instanceof HostError ? vimError("E80") : error;
  } finally {
    attempt(() => file.close());
  }
}

export const contentFunctions = [
  builtin({
    name: "readfile",
    signature: "(fname: string, type?: string, max?: number): list<string>",
    help: 'The lines of a file; at most {max}, from the end if that is negative. Type "b" keeps every byte.',
    run: (editor, [name, type = "", most]) => {
      if (name === "" && editor.script.isVim9) throw vimError("E1175", 1);
      if (type === "B") return readBlob(editor, toText(name));
      return readLines(editor, toText(name), toText(type) === "b", most === undefined ? Infinity : toNumber(most));
    },
  }),
  builtin({
    name: "readblob",
    signature: "(fname: string, offset?: number, size?: number): blob",
    help: "The bytes of a file, or {size} of them from {offset}, which counts from the end if it is negative.",
    run: (editor, [name, offset = 0, size = -1]) => readBlob(editor, toText(name), toNumber(offset), toNumber(size)),
  }),
  builtin({
    name: "writefile",
    signature: "(object: list<any> | blob, fname: string, flags?: string): bool",
    unsafe: true,
    onError: -1,
    help: "Write lines or a blob to a file. Flags: a appends, b leaves off the last line feed, D deletes it when the " +
      "function ends, s and S turn fsync on and off.",
    run: writeFile,
  }),
];
