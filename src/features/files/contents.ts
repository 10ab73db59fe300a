/** The bytes that some lines become in a file. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import type { FileOptions } from "../../model/ex_command.ts";
import { type Codec, findCodec, isUtf8Name, UTF8_BYTE_ORDER_MARK } from "../../model/files/encodings.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import { convertByExpression } from "./charconvert.ts";
import { diskStateOf } from "./disk_state.ts";
import { type FileFormat, swapLineBreaks } from "./line_endings.ts";

export interface Contents {
  /** May be gone through more than once. Nothing can fail on the way. */
  readonly pieces: () => Iterable<Bytes | Uint8Array>;
  readonly format: FileFormat;
  readonly lineCount: number;
  /** Before conversion. */
  readonly byteCount: number;
  readonly endsInLineBreak: boolean;
  readonly conversion?: "converted" | "NOT converted";
}

/** The contents before any conversion, which can also be had as strings. */
interface PlainContents extends Contents {
  readonly strings: () => Iterable<Bytes>;
}

export interface ContentsRequest {
  readonly range: LineRange;
  readonly append?: boolean;
  /** With an encoding that is not known, write UTF-8. */
  readonly force?: boolean;
  readonly fileOptions?: FileOptions;
}

function plainContents(buffer: Buffer, { range, fileOptions = {} }: ContentsRequest): PlainContents {
  const { options } = buffer;
  const binary = fileOptions.binary ?? options.binary;
  const format = fileOptions.fileformat ?? (binary ? "unix" : options.fileformat as FileFormat);
  const text = buffer.text.slice(range.first, buffer.isEmpty ? 0 : range.last);
  const isLastLine = range.last === buffer.lineCount;
  const lacksBreak = (binary && range.last === diskStateOf(buffer).unendedLine) || (isLastLine && !options.endofline);
  const endsInLineBreak = text.lineCount === 0 || !(lacksBreak && (binary || !options.fixendofline));
  const endOfFileMark = options.endoffile && !options.fixendofline && isLastLine ? "\x1a" : "";
  function* strings(): Generator<Bytes> {
    for (const chunk of text.chunks()) {
      const isLast = chunk.firstLine + chunk.lineCount > text.lineCount;
      const lines = isLast && !endsInLineBreak ? chunk.text.slice(0, -1) : chunk.text;
      yield format === "dos" ? lines.replaceAll("\n", "\r\n") : format === "mac" ? swapLineBreaks(lines) : lines;
    }
    yield endOfFileMark;
  }
  const breaks = text.lineCount - (endsInLineBreak ? 0 : 1);
  const byteCount = text.byteCount - text.lineCount + breaks * (format === "dos" ? 2 : 1) + endOfFileMark.length;
  const pieces = format === "unix" && endsInLineBreak && endOfFileMark === "" ? () => text.parts() : strings;
  return { pieces, strings, format, lineCount: text.lineCount, byteCount, endsInLineBreak };
}

function checkConvertible(buffer: Buffer, { first, last }: LineRange, codec: Codec): void {
  for (const { text, firstLine } of buffer.text.chunks(first, last)) {
    if (codec.encode(text) !== undefined) continue;
    throw vimError("E513", firstLine + text.split("\n").findIndex((line) => codec.encode(line) === undefined));
  }
}

function withPrefix(contents: PlainContents, prefix: Bytes, convert: (piece: Bytes) => Bytes): Contents {
  function* pieces(): Generator<Bytes> {
    yield prefix;
    for (const piece of contents.strings()) yield convert(piece);
  }
  return { ...contents, pieces, byteCount: contents.byteCount + prefix.length };
}

/** Throws if the encoding cannot hold the text, so that no file is touched. */
export function contentsOf(editor: Editor, buffer: Buffer, request: ContentsRequest): Contents {
  const { options } = buffer;
  const plain = plainContents(buffer, request);
  const encoding = request.fileOptions?.encoding ?? options.fileencoding;
  const hasMark = options.bomb && !(request.fileOptions?.binary ?? options.binary) && !request.append;
  if (isUtf8Name(encoding)) return hasMark ? withPrefix(plain, UTF8_BYTE_ORDER_MARK, (piece) => piece) : plain;
  const codec = findCodec(encoding);
  if (codec) {
    checkConvertible(buffer, request.range, codec);
    const mark = hasMark ? codec.byteOrderMark ?? "" : "";
    return { ...withPrefix(plain, mark, (piece) => codec.encode(piece)!), conversion: "converted" };
  }
  const converted = convertByExpression(editor, () => Array.from(plain.strings()).join(""), "utf-8", encoding);
  if (converted !== undefined) return { ...plain, pieces: () => [converted], conversion: "converted" };
  if (editor.options.charconvert !== "") throw vimError("E513");
  if (!request.force) throw vimError("E213");
  return { ...plain, conversion: "NOT converted" };
}
