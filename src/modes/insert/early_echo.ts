/**
 * At the end of a line, an ordinary character is sent back to the terminal as soon as it arrives. Whether that is safe
 * to expect is worked out before the wait. The key then takes its usual course, and the next frame corrects a wrong
 * guess.
 */
import type { EarlyEcho } from "../../host/host.ts";
import { widthRules } from "../../model/columns/rules.ts";
import type { Editor } from "../../model/editor.ts";
import { hasListeners } from "../../model/events/mod.ts";
import { mappingsOf } from "../../model/input/mappings.ts";
import { inputOf } from "../../model/input/mod.ts";
import { filtersKeys } from "../../model/input/ports.ts";
import { terminalOf } from "../../model/terminal/state.ts";
import { screenOf } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointAt, codePointLength, isCombining } from "../../text/utf8.ts";
import { glyphWidth, isPrintable, type WidthRules } from "../../text/width.ts";

function typesKeysAsTheyAre(editor: Editor): boolean {
  const { options, buffer } = editor;
  if (options.revins || options.hkmap || options.digraph || options.termencoding !== "") return false;
  if (buffer.options.iminsert === 1 || !buffer.options.modifiable || inputOf(editor).completion) return false;
  return !filtersKeys(editor) && !hasListeners(editor, "InsertCharPre");
}

function hasRoomAfterCursor(editor: Editor): boolean {
  const { window } = editor;
  const { row, column } = screenOf(editor).cursor;
  const top = window.row + window.toolbarHeight;
  return !window.options.rightleft && window.cursor.column >= window.cursorLine.length &&
    row >= top && row < top + window.height && column >= window.column && column + 1 < window.column + window.width;
}

/** The first bytes of Insert mode's mappings. */
function mappedBytes(editor: Editor): Bytes {
  return mappingsOf(editor.buffer).firstBytes("i") + mappingsOf(editor).firstBytes("i");
}

function isNarrowCharacter(bytes: Bytes, code: number, rules: WidthRules): boolean {
  return code >= 0xa0 && bytes.length > 1 && bytes.length === codePointLength(bytes, 0) && !isCombining(code) &&
    isPrintable(code, rules) && glyphWidth(code, rules) === 1;
}

export function prepareEarlyEcho(editor: Editor): EarlyEcho | undefined {
  const { renderer, isScreenOn, isPasting, partialInput } = terminalOf(editor);
  if (!isScreenOn || isPasting || partialInput !== "" || !hasRoomAfterCursor(editor)) return undefined;
  const appending = typesKeysAsTheyAre(editor) ? renderer.prepareAppending(screenOf(editor).cursor) : undefined;
  if (appending === undefined) return undefined;
  const [mapped, rules] = [mappedBytes(editor), widthRules(editor)];
  return (bytes) => {
    const code = codePointAt(bytes, 0);
    const isPlain = code < 0x7f ? code >= 0x20 && bytes.length === 1 : isNarrowCharacter(bytes, code, rules);
    return isPlain && !mapped.includes(bytes[0]) ? appending(code) + bytes : undefined;
  };
}
