/** Running a string of keys to its end, as `:normal` does. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { hasUntypedKeys, inputOf, preservingLastKey, withTypeahead } from "../../model/input/mod.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { runNormalCommand } from "./loop.ts";
import { normalStateOf } from "./state.ts";

/** Each level takes a good deal of JavaScript's stack. */
const MAX_DEPTH = 200;

/** A command that the keys leave unfinished is ended, as by `<Esc>`. The mode is afterwards what it was before. */
export function executeKeys(editor: Editor, keys: Bytes, remap: boolean): void {
  if (inputOf(editor).executing >= Math.min(editor.options.maxmapdepth, MAX_DEPTH)) throw vimError("E192");
  const state = normalStateOf(editor);
  const { mode, resumeMode, options, options: { insertmode } } = editor;
  const { operator } = state;
  editor.resumeMode = state.operator = undefined;
  options.insertmode = false;
  try {
    preservingLastKey(editor, () =>
      withTypeahead(editor, keys, remap, () => {
        while (hasUntypedKeys(editor)) runNormalCommand(editor);
      }));
  } finally {
    editor.mode = mode;
    editor.resumeMode = resumeMode;
    options.insertmode = insertmode;
    state.operator = operator;
  }
  clampCursor(editor);
  scrollToCursor(editor);
}
