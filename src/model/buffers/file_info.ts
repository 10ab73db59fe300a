/** The message of CTRL-G. */
import type { Bytes } from "../../text/bytes.ts";
import { screenColumns } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { showMessage, silenceOf } from "../messages/mod.ts";
import { homeRelative } from "../paths/resolve.ts";
import { slot } from "../slot.ts";
import { isModified } from "./abandon.ts";
import { argumentStatus } from "./arguments.ts";
import { displayName, isNeverWritten, specialName } from "./names.ts";

export function isShortened(editor: Editor, flag: string): boolean {
  const { shortmess } = editor.options;
  return shortmess.includes(flag) || (shortmess.includes("a") && "filmnrwx".includes(flag));
}

function statusFlags(editor: Editor): Bytes {
  const { buffer } = editor;
  const writable = !isNeverWritten(buffer);
  const flags = [
    isModified(editor, buffer) ? (isShortened(editor, "m") ? "[+]" : "[Modified]") : "",
    buffer.notEdited && writable ? "[Not edited]" : "",
    buffer.isNew && writable ? (isShortened(editor, "n") ? "[New]" : "[New File]") : "",
    buffer.hadReadErrors ? "[Read errors]" : "",
    buffer.options.readonly ? (isShortened(editor, "r") ? "[RO]" : "[readonly]") : "",
  ].join("");
  return flags || buffer.notEdited || buffer.isNew ? `${flags} ` : "";
}

function positionText(editor: Editor): Bytes {
  const { window, buffer: { isEmpty, lineCount } } = editor;
  const { line, column } = window.cursor;
  const percent = `--${Math.trunc(line * 100 / lineCount)}%--`;
  if (isEmpty) return "--No lines in buffer--";
  if (editor.options.ruler) return `${lineCount} line${lineCount === 1 ? "" : "s"} ${percent}`;
  const onScreen = screenColumns(editor, window, window.cursor).cursor;
  return `line ${line} of ${lineCount} ${percent} col ${column + 1}${onScreen === column ? "" : `-${onScreen + 1}`}`;
}

/** With `detail` 1 the name is the full path, and with 2 the buffer's number comes first. */
function fileInfo(editor: Editor, detail = 0): Bytes {
  const { buffer, window } = editor;
  const name = detail === 0
    ? displayName(editor, buffer)
    : specialName(editor, buffer) ?? homeRelative(editor, buffer.fullPath!);
  const number = detail > 1 ? `buf ${buffer.number}: ` : "";
  return `${number}"${name}" ${statusFlags(editor)}${positionText(editor)}${
    argumentStatus(editor, window, !isShortened(editor, "f"))
  }`;
}

const pendingInfo = slot((_: Editor) => ({ due: false }));

export function showFileInfo(editor: Editor, detail = 0, whole = false): void {
  pendingInfo(editor).due = false;
  showMessage(editor, fileInfo(editor, detail), { keep: true, file: whole ? undefined : "read" });
}

/** Once the user is back in Normal mode, so that a script's visits to other buffers go unremarked. */
export function showFileInfoLater(editor: Editor): void {
  if (!editor.options.shortmess.includes("F") && silenceOf(editor).messages === 0) pendingInfo(editor).due = true;
}

export function showDueFileInfo(editor: Editor): void {
  if (pendingInfo(editor).due) showFileInfo(editor);
}

/** A later message takes its place. */
export function dropDueFileInfo(editor: Editor): void {
  pendingInfo(editor).due = false;
}
