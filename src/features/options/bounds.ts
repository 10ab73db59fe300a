/** Options whose sound values depend on the screen, or that are put right without complaint. */
import { vimError } from "../../errors/error.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { canonicalEncoding, findCodec, isUtf8Name } from "../../model/files/encodings.ts";
import { setDefault } from "../../model/options/defaults.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import type { OptionValue } from "../../model/options/record.ts";
import { findOption, optionOrigin, storeOption } from "../../model/options/set.ts";
import { didArrangeWindows } from "../../model/windows/hooks.ts";
import { type Feature, listen } from "../../model/wiring.ts";

const MOST_COMBINING_MARKS = 6;

function correct(editor: Editor, { name, target, window }: OptionChange, value: OptionValue): void {
  storeOption(editor, findOption(name), value, target, window, optionOrigin(editor, name, target, window));
}

function within(name: "window" | "maxcombine" | "foldlevel", least: number, most: (editor: Editor) => number): Feature {
  return onOptionChange(name, (editor, change) => {
    correct(editor, change, Math.max(least, Math.min(Number(change.value), most(editor))));
  });
}

/** Until it is set, 'window' is the whole screen. */
function fitPage(editor: Editor): void {
  const { options } = editor;
  setDefault(editor, "window", options.lines - 1);
  if (options.window >= options.lines || !optionOrigin(editor, "window")) options.window = options.lines - 1;
  editor.window.options.scroll ||= Math.max(1, editor.window.height >> 1);
}

export const bounds: Feature = [
  within("window", 1, ({ options }) => options.lines - 1),
  within("maxcombine", 0, () => MOST_COMBINING_MARKS),
  within("foldlevel", 0, () => Infinity),
  listen(didArrangeWindows, fitPage),
  onOptionChange("scroll", (editor, change) => {
    const { window, value } = change;
    const isTooFar = Number(value) < 0 || Number(value) > window.height;
    if (isTooFar || value === 0) correct(editor, change, Math.max(1, window.height >> 1));
    if (isTooFar) throw vimError("E49");
  }),
  onOptionChange("virtualedit", (editor, { window, value, previous }) => {
    if (value !== previous) clampCursor(editor, window);
  }),
  onOptionChange("scrolljump", ({ options }) => {
    if (options.scrolljump < -100 || options.scrolljump >= options.lines) throw vimError("E49");
  }),
  onOptionChange(["termencoding", "makeencoding", "printencoding"], (editor, change) => {
    const name = canonicalEncoding(String(change.value));
    if (change.name === "termencoding" && !isUtf8Name(name) && !findCodec(name)) throw vimError("E950", name, "utf-8");
    correct(editor, change, name);
  }),
];
