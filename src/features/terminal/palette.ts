import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

const PALETTE_SIZE = 16;

function rgbNamed(editor: Editor, name: Bytes): number {
  const names = editor.script.vimVariable("colornames");
  const hex = name[0] === "#" ? name : names instanceof Dict ? names.get(asciiLower(name)) : undefined;
  if (typeof hex !== "string" || !/^#[\da-f]{6}$/i.test(hex)) throw vimError("E254", name);
  return parseInt(hex.slice(1), 16);
}

/** The sixteen ANSI colours from a list of their names. They count only under 'termguicolors'. */
export function paletteOf(editor: Editor, colors: Value | undefined): number[] | undefined {
  if (!(colors instanceof List) || !editor.options.termguicolors) return undefined;
  if (colors.items.length !== PALETTE_SIZE) throw vimError("E475", "g:terminal_ansi_colors");
  return colors.items.map((name) => rgbNamed(editor, toText(name)));
}
