/** A text file from which a spell file is made. */
import { canonicalEncoding, convertText, findCodec, isUtf8Name } from "../../../model/files/encodings.ts";
import { type Bytes, isAscii } from "../../../text/bytes.ts";

export class Source {
  /** Undefined for UTF-8. */
  encoding: Bytes | undefined;
  lineNumber = 0;

  /** `willRead` runs before each line, and may throw to stop the work. */
  constructor(
    readonly name: Bytes,
    readonly text: Bytes,
    readonly warn: (message: Bytes) => void,
    readonly willRead?: () => void,
  ) {}

  /** Without white space at the end. A change of encoding holds from the next line on. */
  *lines(): Generator<Bytes> {
    for (const line of this.text.replace(/^\xef\xbb\xbf/, "").split("\n")) {
      this.willRead?.();
      this.lineNumber++;
      let end = line.length;
      while (end > 0 && line.charCodeAt(end - 1) <= 32) end--;
      const text = line.slice(0, end);
      yield this.encoding && !isAscii(text) ? convertText(text, this.encoding, "utf-8") : text;
    }
  }

  setEncoding(name: Bytes): void {
    const encoding = canonicalEncoding(name);
    if (isUtf8Name(encoding)) return;
    if (findCodec(encoding)) this.encoding = encoding;
    else this.warn(`Conversion in ${this.name} not supported: from ${name} to utf-8`);
  }

  complain(problem: string, detail?: Bytes): void {
    this.warn(`${problem} in ${this.name} line ${this.lineNumber}${detail === undefined ? "" : `: ${detail}`}`);
  }
}
