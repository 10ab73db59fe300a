/** Encodings: their names, and conversion to and from UTF-8. Unicode and Latin-1 need no library. */
import type { Buffer } from "node:buffer";
import { loadEncodings } from "../../host/libraries.ts";
import { asciiLower } from "../../text/ascii.ts";
import { type Bytes, bytesFromArray, decodeUtf8, encodeUtf8, isAscii } from "../../text/bytes.ts";

/** Stands in decoded text for bytes that are no character. Well-formed text never holds a lone surrogate. */
export const UNDECODABLE = /\p{Surrogate}/gu;
/** A leading one, which cannot pair with a stray one before it. */
const BAD = "\ud800";

export interface Codec {
  /** A line feed in this encoding. Its length is that of a code unit. */
  readonly lineFeed: Bytes;
  readonly byteOrderMark?: Bytes;
  /** Some characters may have two codes, so that a text does not always encode as it was. */
  readonly hasSynonyms?: boolean;
  /** To a JavaScript string. */
  decode(raw: Bytes): string;
  /** From UTF-8. Undefined if anything would be lost. */
  encode(text: Bytes): Bytes | undefined;
}

// deno-fmt-ignore
const ALIASES: Readonly<Record<string, string>> = {
  "": "", ansi: "latin1", "iso-8859-1": "latin1", latin2: "iso-8859-2", latin3: "iso-8859-3", latin4: "iso-8859-4",
  cyrillic: "iso-8859-5", arabic: "iso-8859-6", greek: "iso-8859-7", hebrew: "iso-8859-8", latin5: "iso-8859-9",
  turkish: "iso-8859-9", latin6: "iso-8859-10", nordic: "iso-8859-10", thai: "iso-8859-11", latin7: "iso-8859-13",
  latin8: "iso-8859-14", latin9: "iso-8859-15", utf8: "utf-8", unicode: "ucs-2", ucs2: "ucs-2", ucs2be: "ucs-2",
  "ucs-2be": "ucs-2", ucs2le: "ucs-2le", utf16: "utf-16", utf16be: "utf-16", "utf-16be": "utf-16", utf16le: "utf-16le",
  ucs4: "ucs-4", ucs4be: "ucs-4", "ucs-4be": "ucs-4", ucs4le: "ucs-4le", utf32: "ucs-4", "utf-32": "ucs-4",
  utf32be: "ucs-4", "utf-32be": "ucs-4", utf32le: "ucs-4le", "utf-32le": "ucs-4le", 932: "cp932", 949: "cp949",
  936: "cp936", gbk: "cp936", 950: "cp950", eucjp: "euc-jp", "unix-jis": "euc-jp", ujis: "euc-jp", "shift-jis": "sjis",
  pck: "sjis", euckr: "euc-kr", 5601: "euc-kr", euccn: "euc-cn", gb2312: "euc-cn", euctw: "euc-tw", japan: "euc-jp",
  korea: "euc-kr", prc: "euc-cn", chinese: "euc-cn", taiwan: "euc-tw", mac: "macroman", "mac-roman": "macroman",
  default: "utf-8",
};

/** The spelling that 'fileencoding' gets. */
export function canonicalEncoding(name: Bytes): Bytes {
  const plain = asciiLower(name).replaceAll("_", "-").replace(/^microsoft-(?=cp)/, "")
    .replace(/^iso-?8859-?/, "iso-8859-").replace(/^latin-/, "latin");
  return Object.hasOwn(ALIASES, plain) ? ALIASES[plain] : plain;
}

export function isUtf8Name(name: Bytes): boolean {
  return name === "" || canonicalEncoding(name) === "utf-8";
}

/** A run of what Vim takes for characters: its UTF-8 has forms of five and six bytes, too. */
const MULTIBYTE = "[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3}|" +
  "[\xf8-\xfb][\x80-\xbf]{4}|[\xfc\xfd][\x80-\xbf]{5}";

/** Replaces each byte that is part of no UTF-8 character. */
export function replaceIllegalBytes(text: Bytes, replace: (byte: Bytes, index: number) => Bytes): Bytes {
  const pattern = new RegExp(`${MULTIBYTE}|[\x80-\xff]`, "g");
  return text.replace(pattern, (found, index) => found.length > 1 ? found : replace(found, index));
}

function strictlyDecoded(text: Bytes): string | undefined {
  const decoded = decodeUtf8(text);
  return decoded.includes("\ufffd") && encodeUtf8(decoded) !== text ? undefined : decoded;
}

const LATIN1: Codec = {
  lineFeed: "\n",
  decode: (raw) => raw,
  encode(text) {
    let isLossy = false;
    const encoded = text.replace(new RegExp(MULTIBYTE, "g"), (character) => {
      isLossy ||= character[0] > "\xc3";
      return String.fromCharCode((character.charCodeAt(0) & 3) << 6 | character.charCodeAt(1) & 0x3f);
    });
    return isLossy ? undefined : encoded;
  },
};

function sixteenBits(littleEndian: boolean, hasSurrogates: boolean): Codec {
  const ordered = (bytes: Buffer) => littleEndian ? bytes : bytes.swap16();
  return {
    lineFeed: littleEndian ? "\n\0" : "\0\n",
    byteOrderMark: littleEndian ? "\xff\xfe" : "\xfe\xff",
    decode: (raw) =>
      ordered(globalThis.Buffer.from(raw.slice(0, raw.length & ~1), "latin1")).toString("utf16le") +
      (raw.length & 1 ? BAD : ""),
    encode(text) {
      const decoded = strictlyDecoded(text);
      if (decoded === undefined || (!hasSurrogates && /[\ud800-\udbff]/.test(decoded))) return undefined;
      const units = new DataView(new ArrayBuffer(2 * decoded.length));
      for (let index = 0; index < decoded.length; index++) {
        units.setUint16(2 * index, decoded.charCodeAt(index), littleEndian);
      }
      return bytesFromArray(new Uint8Array(units.buffer));
    },
  };
}

function thirtyTwoBits(littleEndian: boolean): Codec {
  return {
    lineFeed: littleEndian ? "\n\0\0\0" : "\0\0\0\n",
    byteOrderMark: littleEndian ? "\xff\xfe\0\0" : "\0\0\xfe\xff",
    decode(raw) {
      const bytes = globalThis.Buffer.from(raw, "latin1");
      let text = "";
      for (let index = 0; index + 4 <= bytes.length; index += 4) {
        const code = littleEndian ? bytes.readUInt32LE(index) : bytes.readUInt32BE(index);
        text += code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? BAD : String.fromCodePoint(code);
      }
      return text + (raw.length & 3 ? BAD : "");
    },
    encode(text) {
      const decoded = strictlyDecoded(text);
      if (decoded === undefined) return undefined;
      const bytes = globalThis.Buffer.from(Uint32Array.from(decoded, (character) => character.codePointAt(0)!).buffer);
      return bytesFromArray(littleEndian ? bytes : bytes.swap32());
    },
  };
}

function libraryCodec(name: string): Codec | undefined {
  const library = loadEncodings();
  // The library also knows "base64" and its like, in which a line feed is not itself.
  if (!library.encodingExists(name) || bytesFromArray(library.encode("a\n", name)) !== "a\n") return undefined;
  const decode = (raw: Bytes) => library.decode(globalThis.Buffer.from(raw, "latin1"), name).replaceAll("\ufffd", BAD);
  return {
    lineFeed: "\n",
    hasSynonyms: true,
    decode,
    encode(text) {
      if (isAscii(text)) return text;
      const decoded = strictlyDecoded(text);
      const encoded = decoded && bytesFromArray(library.encode(decoded, name));
      return encoded !== undefined && decode(encoded) === decoded ? encoded : undefined;
    },
  };
}

/** For any encoding but UTF-8. Undefined if it is unknown. */
export function findCodec(name: Bytes): Codec | undefined {
  const canonical = canonicalEncoding(name).replace(/^(8bit|2byte)-/, "");
  const littleEndian = canonical.endsWith("le");
  if (canonical === "latin1") return LATIN1;
  if (/^(ucs-2|utf-16)(le)?$/.test(canonical)) return sixteenBits(littleEndian, canonical.startsWith("utf"));
  if (/^ucs-4(le)?$/.test(canonical)) return thirtyTwoBits(littleEndian);
  return /^[a-z][\w-]*$/.test(canonical) ? libraryCodec(canonical) : undefined;
}

export const UTF8_BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** The encoding that a file announces at its start, and the length of the mark. `expected` settles the doubtful cases. */
export function readByteOrderMark(start: Bytes, expected: Bytes = ""): { encoding: Bytes; length: number } | undefined {
  if (start.startsWith(UTF8_BYTE_ORDER_MARK)) return { encoding: "utf-8", length: 3 };
  if (start.startsWith("\0\0\xfe\xff")) return { encoding: "ucs-4", length: 4 };
  if (start.startsWith("\xff\xfe\0\0") && !/^(ucs-2|utf-16)le$/.test(expected)) {
    return { encoding: "ucs-4le", length: 4 };
  }
  const family = expected.startsWith("ucs-2") ? "ucs-2" : "utf-16";
  if (start.startsWith("\xff\xfe")) return { encoding: `${family}le`, length: 2 };
  return start.startsWith("\xfe\xff") ? { encoding: family, length: 2 } : undefined;
}

/** As `iconv()`: what cannot be converted becomes `?`, and an unknown encoding leaves the text as it is. */
export function convertText(text: Bytes, from: Bytes, to: Bytes): Bytes {
  const [source, target] = [from, to].map((name) => isUtf8Name(name) ? "utf-8" : findCodec(name));
  if (!source || !target || canonicalEncoding(from) === canonicalEncoding(to)) return text;
  const unicode = source === "utf-8" ? text : encodeUtf8(source.decode(text).replace(UNDECODABLE, "?"));
  if (target === "utf-8") return unicode;
  const substitute = target === LATIN1 ? "\xbf" : target.encode("?");
  const characters = () => unicode.match(new RegExp(`${MULTIBYTE}|.`, "gs")) ?? [];
  return target.encode(unicode) ?? characters().map((character) => target.encode(character) ?? substitute).join("");
}
