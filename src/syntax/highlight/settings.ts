/** The `key=value` pairs of `:highlight`. */
import { reportError } from "../../model/messages/errors.ts";
import { parseKeys } from "../../text/keys.ts";
import { errorText, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { colorCount, terminalCode } from "../../model/terminal/mod.ts";
import { asciiLower, asciiUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { ATTRIBUTES } from "../../tty/grid.ts";
import { paletteIndex, rgbColor } from "./colors.ts";

/** Attribute lists are bits of {@link ATTRIBUTES}. A key that is not set is missing. */
export interface Settings {
  term?: number;
  start?: Bytes;
  stop?: Bytes;
  cterm?: number;
  ctermfg?: number;
  ctermbg?: number;
  ctermul?: number;
  gui?: number;
  guifg?: Bytes;
  guibg?: Bytes;
  guisp?: Bytes;
  /** The bold in `cterm` only stands for a bright colour on an 8-colour terminal. */
  boldForColor?: boolean;
}

export const SETTING_KEYS = [
  "term",
  "start",
  "stop",
  "cterm",
  "ctermfg",
  "ctermbg",
  "ctermul",
  "gui",
  "guifg",
  "guibg",
  "guisp",
] as const;
export const ATTRIBUTE_NAMES = [
  "bold",
  "standout",
  "underline",
  "undercurl",
  "underdouble",
  "underdotted",
  "underdashed",
  "italic",
  "reverse",
  "nocombine",
  "strikethrough",
] as const;

export function attributeNames(bits = 0): string[] {
  return ATTRIBUTE_NAMES.filter((name) => bits & ATTRIBUTES[name]);
}

export function attributeBit(word: Bytes): number | undefined {
  const name = asciiLower(word).replace("inverse", "reverse");
  return name === "none" ? 0 : Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name as "bold"] : undefined;
}

function parseAttributes(value: Bytes): number | undefined {
  let bits = 0;
  for (const word of value.replace(/,$/, "").split(",")) {
    const bit = attributeBit(word);
    if (bit === undefined) throw vimError("E418", value);
    bits |= bit;
  }
  return bits || undefined;
}

function parsePaletteColor(editor: Editor, normal: Settings, value: Bytes, pair: Bytes): number | undefined {
  const word = asciiLower(value);
  if (/^\d/.test(word)) return parseInt(word, 10);
  if (word === "none") return undefined;
  const isRelative = word === "fg" || word === "bg" || word === "ul";
  const color = isRelative ? normal[`cterm${word as "fg"}`] : paletteIndex(word, colorCount(editor));
  if (color !== undefined) return color;
  throw isRelative ? vimError(word === "fg" ? "E419" : word === "bg" ? "E420" : "E453") : vimError("E421", pair);
}

function setPaletteColor(
  editor: Editor,
  settings: Settings,
  key: "ctermfg" | "ctermbg" | "ctermul",
  value: Bytes,
  color?: number,
): void {
  const isNamedOnEight = color !== undefined && colorCount(editor) === 8 && paletteIndex(value, 8) !== undefined;
  if (key === "ctermfg" && (settings.boldForColor || isNamedOnEight)) {
    settings.boldForColor = isNamedOnEight && color >= 8;
    settings.cterm = ((settings.cterm ?? 0) & ~ATTRIBUTES.bold | (settings.boldForColor ? ATTRIBUTES.bold : 0)) ||
      undefined;
  }
  settings[key] = isNamedOnEight ? color & 7 : color;
}

/** Either terminal codes, such as `t_md,t_us`, or text in key notation. */
function parseTerminalText(editor: Editor, value: Bytes): Bytes {
  if (!value.startsWith("t_")) return parseKeys(value);
  return value.split(",").map((name) => terminalCode(editor, name.slice(2)) ?? "").join("");
}

export function isRelativeColor(name: Bytes): boolean {
  return /^(fg|bg|foreground|background)$/i.test(name);
}

/** `pair` is the text from the key on, for error messages. */
export function applySetting(
  editor: Editor,
  settings: Settings,
  normal: Settings,
  key: string,
  value: Bytes,
  pair: Bytes,
): void {
  if (key === "term" || key === "cterm" || key === "gui") {
    settings[key] = parseAttributes(value);
    if (key === "cterm") settings.boldForColor = false;
  } else if (key === "ctermfg" || key === "ctermbg" || key === "ctermul") {
    setPaletteColor(editor, settings, key, value, parsePaletteColor(editor, normal, value, pair));
  } else if (key === "guifg" || key === "guibg" || key === "guisp") {
    const mustExist = value !== "NONE" && !isRelativeColor(value);
    if (mustExist && rgbColor(editor, value) === undefined) reportError(editor, errorText("E254", value));
    settings[key] = value === "NONE" ? undefined : value;
  } else if (key === "start" || key === "stop") {
    if (value.length > 99) throw vimError("E422", value);
    settings[key] = asciiUpper(value) === "NONE" ? undefined : parseTerminalText(editor, value);
  } else if (key !== "font") {
    throw vimError("E423", pair);
  }
}

/** A bare NONE comes with no value. */
export function* settingPairs(text: Bytes): Generator<{ key: Bytes; value: Bytes | undefined; pair: Bytes }> {
  const item = /[ \t]*([^ \t=]*)[ \t]*(=?)/y;
  const argument = /[ \t]*(?:'([^']*)('?)|([^ \t]*))/y;
  for (let index = 0; /[^ \t]/.test(text.slice(index));) {
    const pair = text.slice(index).replace(/^[ \t]+/, "");
    item.lastIndex = index;
    const [, name, equals] = item.exec(text)!;
    const key = asciiLower(name);
    index = item.lastIndex;
    if (key === "") throw vimError("E415", pair);
    if (key === "none") {
      yield { key, value: undefined, pair };
      continue;
    }
    if (equals === "") throw vimError("E416", pair);
    argument.lastIndex = index;
    const [, quoted, closer, bare] = argument.exec(text)!;
    if (closer === "") throw vimError("E475", pair);
    if (!(quoted ?? bare)) throw vimError("E417", pair);
    index = argument.lastIndex;
    yield { key, value: quoted ?? bare, pair };
  }
}
