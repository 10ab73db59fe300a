/** From an open file to lines, by the options in force. */
import type { OpenFile } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { pollInterrupt } from "../../model/event_loop/mod.ts";
import type { FileOptions } from "../../model/ex_command.ts";
import { isUtf8Name } from "../../model/files/encodings.ts";
import { showMessage } from "../../model/messages/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Rope } from "../../text/rope.ts";
import { convertByExpression } from "./charconvert.ts";
import { type DecodedFile, decodeFile } from "./decode.ts";
import { LARGE_FILE, type PlainFormat, readLargeFile } from "./large_file.ts";
import { type FileFormat, type SplitFile, splitLines } from "./line_endings.ts";
import { type RawFile, readPieces } from "./pieces.ts";

const PREVIEW_SIZE = 1 << 15;

export interface LoadedFile extends SplitFile, Omit<DecodedFile, "pieces"> {
  /** After conversion, line breaks included. */
  readonly byteCount: number;
}

function allowedFormats(editor: Editor, buffer: Buffer, { fileformat, binary }: FileOptions): FileFormat[] {
  if (fileformat) return [fileformat];
  if (binary ?? buffer.options.binary) return ["unix"];
  return (editor.options.fileformats || buffer.options.fileformat).split(",") as FileFormat[];
}

function candidateEncodings(editor: Editor, buffer: Buffer, { encoding }: FileOptions): Bytes[] {
  if (encoding !== undefined) return [encoding];
  if (buffer.options.buftype === "help") return ["utf-8", "latin1"];
  return (editor.options.fileencodings || buffer.options.fileencoding).split(",");
}

function isReadAsBinary(buffer: Buffer, { binary, encoding }: FileOptions): boolean {
  return (binary ?? buffer.options.binary) && encoding === undefined;
}

function decode(editor: Editor, buffer: Buffer, raw: RawFile, options: FileOptions): DecodedFile {
  if (isReadAsBinary(buffer, options)) return { pieces: raw.pieces, encoding: "", markLength: 0 };
  return decodeFile(raw, {
    candidates: candidateEncodings(editor, buffer, options),
    isForced: options.encoding !== undefined,
    bad: options.bad,
    convert(encoding) {
      const text = convertByExpression(editor, () => raw.pieces.join(""), encoding, "utf-8");
      if (text === undefined && editor.options.charconvert !== "") {
        showMessage(editor, "Conversion with 'charconvert' failed");
      }
      return text === undefined ? undefined : [text];
    },
  });
}

function interpret(editor: Editor, buffer: Buffer, raw: RawFile, options: FileOptions): LoadedFile {
  const { pieces, ...decoded } = decode(editor, buffer, raw, options);
  const byteCount = pieces.reduce((sum, piece) => sum + piece.length, decoded.markLength);
  return { ...decoded, ...splitLines(pieces, allowedFormats(editor, buffer, options)), byteCount };
}

/** Undefined unless it is a Unix or DOS file in UTF-8. */
function loadLargeFile(
  editor: Editor,
  buffer: Buffer,
  file: OpenFile,
  size: number,
  options: FileOptions,
  onStart: (start: Bytes) => void,
): LoadedFile | undefined {
  const encodings = candidateEncodings(editor, buffer, options).filter((name) => name !== "ucs-bom");
  const isBinary = isReadAsBinary(buffer, options);
  if (!isBinary && !isUtf8Name(encodings[0] ?? "")) return undefined;
  let first: LoadedFile | undefined;
  function formatOf(start: Bytes): PlainFormat | undefined {
    onStart(start);
    first = interpret(editor, buffer, { pieces: [start], isSurelyUtf8: true }, options);
    return first.format === "mac" || first.lacksReturn || first.markLength > 0 ? undefined : first.format;
  }
  const lines = readLargeFile(editor.host, file, { size, isBinary, formatOf, poll: () => pollInterrupt(editor) });
  if (lines === undefined) file.seek(0);
  return lines && { ...first!, ...lines, byteCount: size };
}

/**
 * Closes the file. `size` is only a guess at how much there is, and 0 for a stream. `preview` gets the first lines as
 * soon as they are read, as far as they can be told without the rest.
 */
export function loadFile(
  editor: Editor,
  buffer: Buffer,
  file: OpenFile,
  size: number,
  options: FileOptions = {},
  preview?: (text: Rope) => void,
): LoadedFile {
  function onProgress(piece: Bytes): void {
    const start = preview && piece.slice(0, piece.lastIndexOf("\n", PREVIEW_SIZE) + 1);
    if (start) preview!(interpret(editor, buffer, { pieces: [start], isSurelyUtf8: false }, options).text);
    preview = undefined;
    pollInterrupt(editor);
  }
  try {
    const large = size < LARGE_FILE ? undefined : loadLargeFile(editor, buffer, file, size, options, onProgress);
    return large ?? interpret(editor, buffer, readPieces(file, size, onProgress), options);
  } finally {
    file.close();
  }
}
