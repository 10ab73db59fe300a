import type { Bytes } from "../../text/bytes.ts";
import { characters } from "../../text/utf8.ts";
import {
  DEFAULT_WIDTH_RULES,
  printableText,
  textWidth,
  widthAt,
  type WidthOverride,
  type WidthRules,
} from "../../text/width.ts";
import type { Editor } from "../editor.ts";
import { isPrintableCharacter } from "../patterns/characters.ts";
import { slot } from "../slot.ts";

const cacheOf = slot((_: Editor) => ({ rules: DEFAULT_WIDTH_RULES, isprint: "", display: "", ambiwidth: "" }));

/** The same object for as long as no option that bears on widths changes. */
export function widthRules(editor: Editor): WidthRules {
  const cache = cacheOf(editor);
  const { isprint, display, ambiwidth, emoji } = editor.options;
  const unchanged = cache.isprint === isprint && cache.display === display && cache.ambiwidth === ambiwidth;
  if (unchanged && cache.rules.emojiIsWide === emoji) return cache.rules;
  Object.assign(cache, { isprint, display, ambiwidth });
  return cache.rules = {
    ambiguousIsWide: ambiwidth === "double",
    emojiIsWide: emoji,
    hexadecimal: display.includes("uhex"),
    printable: (code) => code >= 0xa0 || isPrintableCharacter(editor, code),
    overrides: cache.rules.overrides,
  };
}

export function setWidthOverrides(editor: Editor, overrides: readonly WidthOverride[]): void {
  cacheOf(editor).rules = { ...widthRules(editor), overrides };
}

/** As `strtrans()` gives it: control characters, tabs included, become `^X`. */
export function printable(editor: Editor, text: Bytes): Bytes {
  return printableText(text, widthRules(editor));
}

/** The width of a text in which a tab or other control character counts as one cell. */
export function cellCount(editor: Editor, text: Bytes): number {
  const rules = widthRules(editor);
  return characters(text).reduce((sum, character) => sum + (character < "\x80" ? 1 : widthAt(character, 0, rules)), 0);
}

/** The width of the text's {@link printable} form. */
export function printableWidth(editor: Editor, text: Bytes): number {
  return textWidth(text, widthRules(editor));
}
