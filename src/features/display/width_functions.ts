import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { displayWidth, printable, widthRules } from "../../model/columns/mod.ts";
import { cellCount, setWidthOverrides } from "../../model/columns/rules.ts";
import type { Editor } from "../../model/editor.ts";
import { wordClass } from "../../model/patterns/characters.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectList, expectString, toNumber, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import { codePointAt } from "../../text/utf8.ts";
import type { WidthOverride } from "../../text/width.ts";
import { checkSpecialCharacters } from "./options.ts";

function overrideOf(item: Value, index: number): WidthOverride {
  if (!(item instanceof List)) throw vimError("E1109", index);
  const [first, last, width] = item.items.map((part) => typeof part === "number" ? part : undefined);
  if (first !== undefined && first < 0x80) throw vimError("E1114");
  if (first === undefined || last === undefined || width === undefined || item.items.length > 3) {
    throw vimError("E1110", index);
  }
  if (last < first) throw vimError("E1111", index);
  if (width !== 1 && width !== 2) throw vimError("E1112", index);
  return [first, last, width];
}

function setCellWidths(editor: Editor, [list]: Value[]): void {
  const overrides = expectList(list, 1).items.map(overrideOf).sort(([a], [b]) => a - b);
  const overlap = overrides.find(([first], index) => index > 0 && first <= overrides[index - 1][1]);
  if (overlap !== undefined) throw vimError("E1113", overlap[0].toString(16));
  const before = widthRules(editor).overrides;
  setWidthOverrides(editor, overrides);
  try {
    checkSpecialCharacters(editor);
  } catch (error) {
    setWidthOverrides(editor, before);
    throw error;
  }
  requestRedraw(editor, "clear");
}

export const widthFunctions: Feature = [
  builtin({
    name: "strwidth",
    signature: "(text: string): number",
    help: "The screen cells that a text takes, with a tab or other control character as one.",
    run: (editor, [text]) => cellCount(editor, toText(text)),
  }),
  builtin({
    name: "charclass",
    signature: "(text: string): number",
    help: "The class of the first character: 0 blank, 1 punctuation, 2 word, 3 emoji, or a number for its script.",
    run: ({ buffer }, [text]) => wordClass(buffer, codePointAt(expectString(text, 1), 0)),
  }),
  builtin({
    name: "strdisplaywidth",
    signature: "(text: string, col?: number): number",
    help: "The screen cells that a text takes in the current window when it starts at a column.",
    run: (editor, [text, column]) => displayWidth(editor, toText(text), toNumber(column ?? 0)),
  }),
  builtin({
    name: "strtrans",
    signature: "(text: string): string",
    help: "The text with unprintable characters as they are shown, such as ^A.",
    run: (editor, [text]) => printable(editor, toText(text)),
  }),
  builtin({
    name: "setcellwidths",
    signature: "(ranges: list<any>): void",
    help: "Overrides the widths of characters with a list of [first, last, width].",
    run: setCellWidths,
  }),
  builtin({
    name: "getcellwidths",
    signature: "(): list<list<number>>",
    help: "What setcellwidths() was given, in order.",
    run: (editor) => new List(widthRules(editor).overrides.map((override) => new List([...override]))),
  }),
];
