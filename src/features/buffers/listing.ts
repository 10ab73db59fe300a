/** `:ls`, `:file` and CTRL-G. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import {
  addBuffer,
  alternateBuffer,
  hasRunningJob,
  isModified,
  renameBuffer,
  setAlternate,
  showFileInfo,
  specialName,
} from "../../model/buffers/mod.ts";
import { displayWidth } from "../../model/columns/mod.ts";
import { rememberedPosition } from "../../model/buffers/visits.ts";
import { redirect } from "../../model/messages/redirect.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { isFilteredOut, startLine, writePrintable } from "../../model/messages/mod.ts";
import { homeRelative, tailOf } from "../../model/paths/mod.ts";
import { followBufferDirectory } from "../../model/windows/directory.ts";
import { checkBufferUnlocked, windowsShowing } from "../../model/windows/mod.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";

const POSITION_COLUMN = 40;

function jobIndicator(editor: Editor, buffer: Buffer): string {
  return specialName(editor, buffer)?.endsWith("[active]") ? "?" : hasRunningJob(editor, buffer) ? "R" : "F";
}

/** For each of the five columns all the indicators that apply, the one to show first. */
function indicators(editor: Editor, buffer: Buffer): string[] {
  const { options } = buffer;
  const when = (condition: boolean, letter: string) => condition ? letter : "";
  return [
    when(!options.buflisted, "u"),
    when(buffer === editor.buffer, "%") + when(buffer === alternateBuffer(editor), "#"),
    when(buffer.loaded, windowsShowing(editor, buffer).length > 0 ? "a" : "h"),
    when(options.buftype === "terminal", jobIndicator(editor, buffer)) + when(!options.modifiable, "-") +
    when(options.readonly, "="),
    when(buffer.hadReadErrors, "x") + when(isModified(editor, buffer) && options.buftype !== "terminal", "+"),
  ];
}

function timeText(editor: Editor, seconds: number): Bytes {
  const age = Math.floor(editor.host.wallClock() / 1000) - seconds;
  if (age < 100) return `${age} second${age === 1 ? "" : "s"} ago`;
  return toText(editor.script.call("strftime", [age < 12 * 3600 ? "%H:%M:%S" : "%Y/%m/%d %H:%M:%S", seconds]));
}

function listBuffers(editor: Editor, { bang, argument }: ExCall): void {
  const wanted = [...argument].filter((flag) => "u%#ahRF?-=x+".includes(flag));
  const byTime = argument.includes("t");
  for (const buffer of byTime ? editor.buffers.toSorted((a, b) => b.lastUsed - a.lastUsed) : editor.buffers.slice()) {
    const columns = indicators(editor, buffer);
    if (!(buffer.options.buflisted || bang || wanted.includes("u")) || buffer.isDummy) continue;
    const name = specialName(editor, buffer) ??
      (buffer.options.buftype === "help" ? tailOf(buffer.name!) : homeRelative(editor, buffer.name!));
    if (!wanted.every((flag) => columns.join("").includes(flag)) || isFilteredOut(editor, name)) continue;
    const head = `${String(buffer.number).padStart(3)}${columns.map((column) => column[0] ?? " ").join("")} "${name}"`;
    const { line } = buffer === editor.buffer ? editor.window.cursor : rememberedPosition(editor, buffer);
    const padding = " ".repeat(Math.max(1, POSITION_COLUMN - displayWidth(editor, head)));
    startLine(editor);
    writePrintable(
      editor,
      head + padding + (byTime && buffer.lastUsed ? timeText(editor, buffer.lastUsed) : `line ${line}`),
    );
  }
}

/** The old name goes to a new, unlisted buffer, which becomes the alternate file. */
function rename(editor: Editor, name: Bytes): void {
  const { buffer } = editor;
  checkBufferUnlocked(editor);
  fireEvent(editor, "BufFilePre");
  if (buffer !== editor.buffer || editor.script.aborting) return;
  const { name: oldName } = buffer;
  renameBuffer(editor, buffer, name);
  buffer.notEdited = true;
  if (oldName !== undefined) {
    setAlternate(editor, addBuffer(editor, oldName, { listed: false, line: editor.window.cursor.line }));
  }
  fireEvent(editor, "BufFilePost");
  followBufferDirectory(editor);
}

export const listing = [
  ["ls", "buffers", "files"].map((name) =>
    exCommand({
      name,
      accepts: ["bang"],
      argument: "optional",
      allowedIn: ["commandWindow", "lockedBuffer"],
      help: "List the buffers, or those that have all the given indicators. With ! unlisted ones too.",
      run: listBuffers,
    })
  ),
  exCommand({
    name: "f[ile]",
    range: "currentLine",
    address: "other",
    accepts: ["bang", "zeroLine"],
    argument: "optional",
    files: "one",
    complete: "file",
    help: "Show the file's name and status, or give the buffer another name. `:0file` removes the name.",
    run: (editor, { addressCount, range, argument, bang }) => {
      if (addressCount > 0 && (argument !== "" || range.last > 0 || addressCount > 1)) throw vimError("E474");
      if (argument !== "" || addressCount > 0) rename(editor, argument);
      if (argument === "" || !editor.options.shortmess.includes("F")) showFileInfo(editor, 0, bang);
    },
  }),
  normalKey({
    keys: "<C-G>",
    modes: ["normal"],
    help: "Show the file's name and status. A count gives the full path, and one above 1 the buffer's number too.",
    run: (editor, { count }) => {
      // Vim starts this message twice, which shows only in what is redirected.
      if (!editor.batch) redirect(editor, "\n");
      showFileInfo(editor, count, true);
    },
  }),
];
