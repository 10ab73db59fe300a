/** Finds a file's encoding among the candidates, and converts it to UTF-8. */
import {
  canonicalEncoding,
  type Codec,
  findCodec,
  isUtf8Name,
  readByteOrderMark,
  replaceIllegalBytes,
  UNDECODABLE,
} from "../../model/files/encodings.ts";
import { type Bytes, encodeUtf8 } from "../../text/bytes.ts";
import { lineNumberAt, PieceJoiner, type RawFile } from "./pieces.ts";

export interface DecodeRequest {
  /** As in 'fileencodings'. */
  readonly candidates: readonly Bytes[];
  /** The one candidate is used even if some bytes do not fit it. */
  readonly isForced: boolean;
  /** `++bad` */
  readonly bad?: Bytes;
  /** 'charconvert', for an encoding that is not built in. */
  readonly convert?: (encoding: Bytes) => Bytes[] | undefined;
}

export interface DecodedFile {
  readonly pieces: Bytes[];
  readonly encoding: Bytes;
  /** The length of its byte order mark; 0 if it has none. */
  readonly markLength: number;
  readonly conversion?: "converted" | "NOT converted";
  /** The first place where the text is not what the file holds, or is not UTF-8. */
  readonly fault?: { readonly kind: "CONVERSION ERROR" | "ILLEGAL BYTE"; readonly line: number };
}

type Conversion = Pick<DecodedFile, "pieces" | "conversion" | "fault">;

const CUT_CHARACTER = /(?:[\xc0-\xfd]|[\xe0-\xfd][\x80-\xbf]|[\xf0-\xfd][\x80-\xbf]{2})$/;

/** Without `bad` it gives up at an illegal byte, unless that is only a last character that was cut short. */
function checkUtf8(pieces: Bytes[], bad: Bytes | undefined): Conversion | undefined {
  const checked: Bytes[] = [];
  let line: number | undefined;
  for (const [number, piece] of pieces.entries()) {
    const cutLength = number === pieces.length - 1 ? CUT_CHARACTER.exec(piece.slice(-3))?.[0].length ?? 0 : 0;
    let isOtherEncoding = false;
    const replaced = replaceIllegalBytes(piece, (byte, index) => {
      isOtherEncoding ||= index < piece.length - cutLength;
      line ??= lineNumberAt(checked, piece, index);
      return bad === "drop" ? "" : bad === "keep" ? byte : bad ?? byte;
    });
    if (isOtherEncoding && bad === undefined) return undefined;
    checked.push(line === undefined || bad === "keep" ? piece : replaced);
  }
  return { pieces: checked, fault: line === undefined ? undefined : { kind: "ILLEGAL BYTE", line } };
}

/** Cuts the pieces anew, at line feeds of several bytes. */
function* wholeLines(pieces: readonly Bytes[], lineFeed: Bytes): Generator<Bytes> {
  let rest = "";
  for (const piece of pieces) {
    const text = rest + piece;
    let index = text.lastIndexOf(lineFeed);
    while (index > 0 && index % lineFeed.length !== 0) index = text.lastIndexOf(lineFeed, index - 1);
    const end = index < 0 ? 0 : index + lineFeed.length;
    yield text.slice(0, end);
    rest = text.slice(end);
  }
  yield rest;
}

function convert(pieces: readonly Bytes[], codec: Codec, bad: Bytes | undefined): Conversion | undefined {
  const joiner = new PieceJoiner();
  let fault: Conversion["fault"];
  for (const raw of wholeLines(pieces, codec.lineFeed)) {
    let text = codec.decode(raw);
    if (!text.isWellFormed()) {
      if (bad === undefined) return undefined;
      fault ??= { kind: "CONVERSION ERROR", line: lineNumberAt(joiner.finish(), text, text.search(UNDECODABLE)) };
      text = text.replace(UNDECODABLE, () => bad === "drop" ? "" : bad === "keep" ? "?" : bad);
    }
    const converted = encodeUtf8(text);
    if (!fault && codec.hasSynonyms && codec.encode(converted) !== raw) {
      const index = raw.split("\n").findIndex((line) => codec.encode(encodeUtf8(codec.decode(line))) !== line);
      fault = { kind: "CONVERSION ERROR", line: lineNumberAt(joiner.finish(), "", 0) + index };
    }
    joiner.add(converted);
  }
  return { pieces: joiner.finish(), conversion: "converted", fault };
}

function decodeAs(raw: RawFile, candidate: Bytes, request: DecodeRequest): DecodedFile | undefined {
  const mark = readByteOrderMark(raw.pieces.slice(0, 2).map((piece) => piece.slice(0, 4)).join(""), candidate);
  const encoding = candidate === "ucs-bom" ? mark?.encoding : candidate;
  if (encoding === undefined) return undefined;
  const hasByteOrderMark = mark?.encoding === (encoding || "utf-8");
  const pieces = hasByteOrderMark ? raw.pieces.with(0, raw.pieces[0].slice(mark.length)) : raw.pieces;
  const bad = request.isForced ? request.bad ?? "?" : undefined;
  let result: Conversion | undefined;
  if (isUtf8Name(encoding)) {
    result = raw.isSurelyUtf8 ? { pieces } : checkUtf8(pieces, bad);
  } else {
    const codec = findCodec(encoding);
    const converted = codec ? undefined : request.convert?.(encoding);
    result = codec ? convert(pieces, codec, bad) : converted && { pieces: converted, conversion: "converted" };
  }
  return result && { ...result, encoding, markLength: hasByteOrderMark ? mark.length : 0 };
}

/** If no candidate fits, the bytes are kept as they are. */
export function decodeFile(raw: RawFile, request: DecodeRequest): DecodedFile {
  for (const candidate of request.candidates) {
    const decoded = decodeAs(raw, canonicalEncoding(candidate), request);
    if (decoded) return decoded;
  }
  const kept = raw.isSurelyUtf8 ? { pieces: raw.pieces } : checkUtf8(raw.pieces, request.bad ?? "keep")!;
  return { ...kept, encoding: "", markLength: 0, conversion: request.isForced ? "NOT converted" : undefined };
}
