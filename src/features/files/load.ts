/** From an open file to lines, by the options in force. */
import type { OpenFile } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { pollInterrupt } from "../../model/event_loop/mod.ts";
import type { FileOptions } from "../../model/ex_command.ts";
import type { Bytes } from "../../text/bytes.ts";
import { convertByExpression } from "./charconvert.ts";
import { type DecodedFile, decodeFile } from "./decode.ts";
import { type FileFormat, type SplitFile, splitLines } from "./line_endings.ts";
import { readPieces } from "./pieces.ts";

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

function decode(editor: Editor, buffer: Buffer, file: OpenFile, size: number, options: FileOptions): DecodedFile {
  const raw = readPieces(file, size, () => pollInterrupt(editor));
  if ((options.binary ?? buffer.options.binary) && options.encoding === undefined) {
    return { pieces: raw.pieces, encoding: "", markLength: 0 };
  }
  return decodeFile(raw, {
    candidates: candidateEncodings(editor, buffer, options),
    isForced: options.encoding !== undefined,
    bad: options.bad,
    convert(encoding) {
      const text = convertByExpression(editor, () => raw.pieces.join(""), encoding, "utf-8");
      return text === undefined ? undefined : [text];
    },
  });
}

/** Closes the file. `size` is only a guess at how much there is. */
export function loadFile(
  editor: Editor,
  buffer: Buffer,
  file: OpenFile,
  size: number,
  options: FileOptions = {},
): LoadedFile {
  try {
    const { pieces, ...decoded } = decode(editor, buffer, file, size, options);
    const byteCount = pieces.reduce((sum, piece) => sum + piece.length, decoded.markLength);
    return { ...decoded, ...splitLines(pieces, allowedFormats(editor, buffer, options)), byteCount };
  } finally {
    file.close();
  }
}
