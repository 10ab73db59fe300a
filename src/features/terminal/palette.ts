import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import { rgbColor } from "../../syntax/highlight/colors.ts";
import type { Bytes } from "../../text/bytes.ts";

const PALETTE_SIZE = 16;

export function rgbNamed(editor: Editor, name: Bytes): number {
  const color = rgbColor(editor, name);
  if (color === undefined) throw vimError("E254", name);
  return color & 0xffffff;
}

/** The sixteen ANSI colours from a list of their names. They count only under 'termguicolors'. */
export function paletteOf(editor: Editor, colors: Value | undefined): number[] | undefined {
  if (!(colors instanceof List) || !editor.options.termguicolors) return undefined;
  if (colors.items.length !== PALETTE_SIZE) throw vimError("E475", "g:terminal_ansi_colors");
  return colors.items.map((name) => rgbNamed(editor, toText(name)));
}
