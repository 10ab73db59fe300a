/** 'termencoding': for a terminal that does not speak UTF-8. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { convertText } from "../files/encodings.ts";

export function fromTerminal({ options: { termencoding } }: Editor, bytes: Bytes): Bytes {
  return termencoding === "" ? bytes : convertText(bytes, termencoding, "utf-8");
}

export function toTerminal({ options: { termencoding } }: Editor, text: Bytes): Bytes {
  return termencoding === "" ? text : convertText(text, "utf-8", termencoding);
}
