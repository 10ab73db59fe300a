import { findMatch } from "../../edit/motions/match.ts";
import type { Editor } from "../../model/editor.ts";
import { waitUntil } from "../../model/event_loop/mod.ts";
import { hasTypeahead, inputOf } from "../../model/input/mod.ts";
import { beep, silenceOf } from "../../model/messages/mod.ts";
import { flushScreen, indicatorsOf, updateScreen } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";

/** 'showmatch': after a closing bracket was typed, the cursor visits its partner for 'matchtime'. */
export function showMatch(editor: Editor, character: Bytes): void {
  const { window, options } = editor;
  const side = window.options.rightleft !== options.revins ? 0 : 1;
  const closes = editor.buffer.options.matchpairs.split(",").some((pair) => pair.split(":")[side] === character);
  if (!closes || options.paste || silenceOf(editor).messages > 0 || inputOf(editor).completion) return;
  const partner = findMatch(editor, at(window.cursor.line, window.cursor.column - character.length));
  if (!partner) return beep(editor, "showmatch");
  const waitsFully = options.cpoptions.includes("m");
  if (partner.line < window.topLine || editor.batch || (hasTypeahead(editor) && !waitsFully)) return;
  const indicators = indicatorsOf(editor);
  indicators.cursorOverride = partner;
  try {
    updateScreen(editor);
    flushScreen(editor);
    waitUntil(editor, options.matchtime * 100, () => !waitsFully && hasTypeahead(editor));
  } finally {
    indicators.cursorOverride = undefined;
  }
}
