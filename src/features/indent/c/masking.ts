/** Tells a line's code from its comments and literals. */
import type { Bytes } from "../../../text/bytes.ts";

/** A block comment or a raw string that runs on past the end of a line. */
export interface Passage {
  readonly kind: "comment" | "rawString";
  readonly line: number;
  readonly column: number;
  readonly closer: string;
}

export interface Masked {
  /** As long as the text, with blanks for comments and underscores for the inside of literals. */
  readonly code: Bytes;
  readonly unclosed: Passage | undefined;
  /** Where a `//` comment starts. */
  readonly lineComment: number | undefined;
}

const OPENER = /\/[/*]|R"([^ ()\\\t"]*)\(|"(?:\\.|[^"\\])*(?:"|\\?$)|'(?:\\.\d*|[^\\])'|(?<=[ \t])#/gs;

function cover({ kind }: Passage, length: number): string {
  return kind === "comment" ? " ".repeat(length) : "_".repeat(length);
}

export function maskLine(text: Bytes, line: number, carried: Passage | undefined, hasHashComments: boolean): Masked {
  let code = "";
  let passage = carried;
  for (;;) {
    if (passage !== undefined) {
      const end = text.indexOf(passage.closer, code.length);
      if (end < 0) {
        return { code: code + cover(passage, text.length - code.length), unclosed: passage, lineComment: undefined };
      }
      code += cover(passage, end + passage.closer.length - code.length);
      passage = undefined;
    }
    OPENER.lastIndex = code.length;
    const match = OPENER.exec(text);
    if (match === null) return { code: code + text.slice(code.length), unclosed: undefined, lineComment: undefined };
    const { 0: token, 1: delimiter, index: column } = match;
    code += text.slice(code.length, column);
    if (token === "//" || (token === "#" && hasHashComments)) {
      return { code: code.padEnd(text.length), unclosed: undefined, lineComment: token === "//" ? column : undefined };
    }
    if (token === "/*") {
      passage = { kind: "comment", line, column, closer: "*/" };
      code += "  ";
    } else if (delimiter !== undefined) {
      passage = { kind: "rawString", line, column, closer: `)${delimiter}"` };
      code += 'R"'.padEnd(token.length, "_");
    } else {
      // The last character shows even if the string is not closed: the quote may be the end of one from above.
      code += token.length === 1 ? token : token[0].padEnd(token.length - 1, "_") + token.at(-1);
    }
  }
}
