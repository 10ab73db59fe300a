/** Noticing that a buffer's file was changed by another program. */
import { errorText, vimError } from "../../errors/error.ts";
import { attempt, type FileStatus } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { applyModelines } from "../../model/buffers/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { eventsOf, fireEvent } from "../../model/events/mod.ts";
import type { FileOptions } from "../../model/ex_command.ts";
import { confirm, showMessage, showWarning } from "../../model/messages/mod.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import { slot } from "../../model/slot.ts";
import { clearUndo } from "../../model/undo/mod.ts";
import { windowsShowing, withBuffer } from "../../model/windows/mod.ts";
import { withLock } from "../../model/windows/locks.ts";
import type { Bytes } from "../../text/bytes.ts";
import { diskStateOf } from "./disk_state.ts";
import { loadFile } from "./load.ts";
import { readFile } from "./read.ts";

type Reason = "deleted" | "created" | "conflict" | "changed" | "mode" | "time";
/** "edit" detects the format and the encoding anew. */
type Choice = "reload" | "edit" | "keep";

const WARNINGS: Partial<Record<Reason, readonly [code: string, text: (name: Bytes) => Bytes]>> = {
  conflict: ["W12", (name) => `File "${name}" has changed and the buffer was changed in Vim as well`],
  changed: ["W11", (name) => `File "${name}" has changed since editing started`],
  mode: ["W16", (name) => `Mode of file "${name}" has changed since editing started`],
  created: ["W13", (name) => `File "${name}" has been created after editing started`],
};

export const timeChecksOf = slot((_: Editor) => ({ isRunning: false, isDue: false }));

function keptFormat({ options }: Buffer): FileOptions {
  const fileformat = options.fileformat as FileOptions["fileformat"];
  return { fileformat, encoding: options.fileencoding || undefined, binary: options.binary, bad: "keep" };
}

function hasSameText(editor: Editor, buffer: Buffer, status: FileStatus): boolean {
  const file = attempt(() =>
    loadFile(editor, buffer, editor.host.files.open(buffer.fullPath!, "read"), status.size, keptFormat(buffer))
  );
  if (file?.text.lineCount !== (buffer.isEmpty ? 0 : buffer.lineCount)) return false;
  for (let line = 1; line <= buffer.lineCount; line++) if (file.text.line(line) !== buffer.line(line)) return false;
  return true;
}

export function reloadBuffer(editor: Editor, buffer: Buffer, choice: Choice): void {
  const windows = windowsShowing(editor, buffer).map((window) => ({ window, cursor: window.cursor }));
  withBuffer(editor, buffer, () => {
    const { undoreload } = editor.options;
    const undoable = undoreload < 0 || buffer.lineCount <= undoreload;
    if (!editor.host.files.canAccess(buffer.fullPath!, "read")) throw vimError("E321", buffer.name!);
    const fileOptions = choice === "reload" ? keptFormat(buffer) : undefined;
    eventsOf(editor).keepsFiletype = true;
    try {
      if (readFile(editor, buffer, { undoable, fileOptions }) === "failed") throw vimError("E321", buffer.name!);
    } finally {
      eventsOf(editor).keepsFiletype = false;
    }
    if (!undoable) clearUndo(editor, buffer);
    applyModelines(editor, "all");
  });
  for (const { window, cursor } of windows) {
    window.cursor = cursor;
    window.topLine = Math.min(window.topLine, window.buffer.lineCount);
    if (window.valid) clampCursor(editor, window);
  }
}

function askUser(editor: Editor, buffer: Buffer, reason: Reason): Choice {
  const name = homeRelative(editor, buffer.name!);
  if (reason === "deleted") showMessage(editor, errorText("E211", name), { group: "ErrorMsg", keep: true });
  if (!WARNINGS[reason]) return "keep";
  const [code, describe] = WARNINGS[reason];
  const warning = `${code}: Warning: ${describe(name)}`;
  if (editor.batch) return showWarning(editor, warning), "keep";
  editor.script.setVimVariable("warningmsg", warning);
  const question = reason === "created" ? warning : `${warning}\nSee ":help ${code}" for more info.`;
  const answer = confirm(editor, question, "&OK\n&Load File\nLoad File &and Options", 1);
  return answer === 2 ? "reload" : answer === 3 ? "edit" : "keep";
}

function choose(editor: Editor, buffer: Buffer, reason: Reason): Choice {
  const { script } = editor;
  script.setVimVariable("fcs_reason", reason);
  script.setVimVariable("fcs_choice", "");
  if (!withLock(editor, "allBuffers", () => fireEvent(editor, "FileChangedShell", { buffer }))) {
    return askUser(editor, buffer, reason);
  }
  if (!buffer.valid) throw vimError("E246");
  const choice = script.vimVariable("fcs_choice");
  if (choice === "ask") return askUser(editor, buffer, reason);
  return (choice === "reload" || choice === "edit") && reason !== "deleted" ? choice as Choice : "keep";
}

function reasonOf(editor: Editor, buffer: Buffer, known: FileStatus | undefined, now: FileStatus | undefined): Reason {
  if (!now) return "deleted";
  if (buffer.options.modified) return "conflict";
  if (known?.size !== now.size || !hasSameText(editor, buffer, now)) return "changed";
  return known.mode === now.mode ? "time" : "mode";
}

function checkBuffer(editor: Editor, buffer: Buffer): void {
  if (!buffer.valid || !buffer.loaded || !buffer.fullPath || buffer.options.buftype !== "" || buffer.notEdited) return;
  const state = diskStateOf(buffer);
  const known = state.noticed;
  const now = editor.host.files.status(buffer.fullPath);
  if (known?.modified === now?.modified && known?.size === now?.size && known?.mode === now?.mode) return;
  if ((now && now.kind !== "file") || (!state.synchronized && !buffer.isNew)) return;
  state.noticed = now;
  let choice: Choice = "reload";
  if (buffer.isNew) {
    choice = known || !now ? "keep" : askUser(editor, buffer, "created");
  } else if (!now || buffer.options.modified || !(buffer.options.autoread ?? editor.options.autoread)) {
    const reason = reasonOf(editor, buffer, known, now);
    if (reason === "time" || reason === "mode") state.synchronized = now;
    choice = choose(editor, buffer, reason);
  }
  if (choice !== "keep") reloadBuffer(editor, buffer, choice);
  if (buffer.valid) fireEvent(editor, "FileChangedShellPost", { buffer });
}

/** Without `buffer`, all that are in a window. */
export function checkTimes(editor: Editor, buffer?: Buffer): void {
  const checks = timeChecksOf(editor);
  if (checks.isRunning) return;
  checks.isRunning = true;
  checks.isDue &&= buffer !== undefined;
  try {
    const buffers = buffer ? [buffer] : editor.buffers.filter((each) => windowsShowing(editor, each).length > 0);
    for (const each of buffers) reportingErrors(editor, () => checkBuffer(editor, each));
  } finally {
    checks.isRunning = false;
  }
}
