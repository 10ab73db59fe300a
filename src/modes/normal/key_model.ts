/** What options make of a key before it is looked up: 'keymodel' and 'rightleft'. */
import { endSelection, startSelection } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import { inputOf, keyModifiers, keyWasStuffed, keyWasTyped } from "../../model/input/mod.ts";
import { hasItem } from "../../model/options/values.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation, MODIFIER, parseKeys } from "../../text/keys.ts";
import { normalStateOf } from "./state.ts";

const CURSOR_KEY = /^<(S-)?(C-)?(k?(?:Left|Right|Up|Down|Home|End|PageUp|PageDown))>$/;
const MIRRORED: Readonly<Record<string, string>> = { h: "l", l: "h", Left: "Right", Right: "Left", "<": ">", ">": "<" };

function mirrored(key: Bytes): Bytes {
  if (key.length === 1) return MIRRORED[key] ?? key;
  return key[0] === "\x80"
    ? parseKeys(keyNotation(key).replace(/Left(?=>)|Right(?=>)/, (side) => MIRRORED[side]))
    : key;
}

/** A shifted cursor key may start a selection, and then moves as the plain one. An unshifted one may end it. */
export function applyKeyModel(editor: Editor, typed: Bytes): Bytes {
  const flips = editor.window.options.rightleft && keyWasTyped(editor) && !keyWasStuffed(editor);
  const key = flips ? mirrored(typed) : typed;
  const { keymodel, selectmode } = editor.options;
  const match = keymodel === "" || key.length === 1 ? null : CURSOR_KEY.exec(keyNotation(key));
  if (match === null) return key;
  if (match[1] === undefined && (keyModifiers(editor) & MODIFIER.shift) === 0) {
    if (hasItem(keymodel, "stopsel")) endSelection(editor);
    return key;
  }
  if (!hasItem(keymodel, "startsel") || normalStateOf(editor).operator !== undefined) return key;
  if (editor.selection === undefined) startSelection(editor, "character", hasItem(selectmode, "key"));
  const input = inputOf(editor);
  input.last = { ...input.last, modifiers: input.last.modifiers & ~MODIFIER.shift };
  return parseKeys(`<${match[2] ?? ""}${match[3]}>`);
}
