import { dropDueFileInfo, showDueFileInfo } from "../../model/buffers/file_info.ts";
import { bufferNameMatches } from "../../model/buffers/list.ts";
import { indexBuffer } from "../../model/buffers/names.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { didWriteFile } from "../../model/files/ports.ts";
import { completionKind } from "../../model/input/completion.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { globToPattern, homeRelative } from "../../model/paths/mod.ts";
import { readOnlyMode } from "../../model/buffers/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { willAwaitCommand } from "../../modes/normal/key.ts";
import type { Bytes } from "../../text/bytes.ts";
import { allBufferCommands } from "./all.ts";
import { editCommands } from "./edit.ts";
import { bufferFunctions } from "./functions.ts";
import { lineFunctions } from "./lines.ts";
import { listing } from "./listing.ts";
import { navigation } from "./navigate.ts";
import { removeCommands } from "./remove.ts";
import { willShowMessage } from "../../model/messages/mod.ts";

/** Names with a part that starts with the text, or failing that, names that contain it. */
function completeBuffer(editor: Editor, typed: Bytes, onlyDiff: boolean): Bytes[] {
  const inDiff = new Set(editor.tab.windows.filter(({ options }) => options.diff).map(({ buffer }) => buffer));
  const listed = editor.buffers.filter((buffer) =>
    buffer.options.buflisted && (!onlyDiff || (inDiff.has(buffer) && buffer !== editor.buffer))
  );
  const pattern = globToPattern(`*${typed}*`);
  const matching = (prefix: Bytes) =>
    listed.filter((buffer) => bufferNameMatches(editor, buffer, prefix + pattern.replace(/^\.\*/, "")));
  const found = [matching("\\(^\\|[\\/]\\)"), matching("")].find((buffers) => buffers.length > 0) ?? [];
  if (editor.options.wildmode.includes("lastused")) {
    found.sort((a, b) => Number(a === editor.buffer) - Number(b === editor.buffer) || b.lastUsed - a.lastUsed);
  }
  return found.map(({ name }) => homeRelative(editor, name!));
}

export const feature: Feature = [
  allBufferCommands,
  bufferFunctions,
  editCommands,
  lineFunctions,
  listing,
  navigation,
  removeCommands,
  ["buffer", "diff_buffer"].map((name) =>
    completionKind({
      name,
      filtered: true,
      keepOrder: true,
      candidates: (editor, typed) => completeBuffer(editor, typed, name !== "buffer"),
    })
  ),
  listen(willAwaitCommand, showDueFileInfo),
  listen(willShowMessage, dropDueFileInfo),
  listen(didWriteFile, indexBuffer),
  onOptionChange("buflisted", (editor, { window: { buffer }, value, previous }) => {
    if (value !== previous) fireEvent(editor, value ? "BufAdd" : "BufDelete", { buffer, force: true });
  }),
  onOptionChange("readonly", (editor, { value, target }) => {
    if (!value && target !== "local") readOnlyMode(editor).on = false;
  }),
];
