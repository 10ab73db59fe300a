import type { Bytes } from "../../text/bytes.ts";
import { type DisplayOptions, keyNotationAt } from "../../text/key_notation.ts";
import { printable } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { writeText } from "../messages/mod.ts";

/** Writes keys in key notation, with names highlighted. A space at either end is always written by name. */
export function writeKeys(editor: Editor, keys: Bytes, options: DisplayOptions = {}): void {
  for (let index = 0; index < keys.length;) {
    const spaces = options.spaces || index === 0 || index === keys.length - 1;
    const { text, isName, end } = keyNotationAt(keys, index, { ...options, spaces });
    const shown = printable(editor, text);
    writeText(editor, shown, isName || shown !== text ? "SpecialKey" : undefined);
    index = end;
  }
}
