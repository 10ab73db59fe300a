import { vimError } from "../../errors/error.ts";
import { addBuffer, findBuffer, findBufferByPattern, hasNoFileName } from "../../model/buffers/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { deleteLines } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { reportingErrors } from "../../modes/errors.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { readCommandOutput, writeToCommand } from "../../model/files/ports.ts";
import { checkTimes } from "./check_time.ts";
import { readFile } from "./read.ts";
import { adoptName, saveAs, write, writeAll } from "./write.ts";

function runWrite(editor: Editor, { argument, range, bang, append, fileOptions, filter }: ExCall): void {
  if (filter) return writeToCommand(editor, range, argument);
  write(editor, editor.buffer, { name: argument || undefined, range, force: bang, append, fileOptions });
}

function runRead(editor: Editor, { argument, range, fileOptions, filter }: ExCall): void {
  if (filter) return readCommandOutput(editor, range.last, argument);
  const { buffer, options: { cpoptions } } = editor;
  const { isEmpty } = buffer;
  const name = argument || buffer.name;
  if (name === undefined) throw vimError("E32");
  if (buffer.name === undefined && cpoptions.includes("f") && !hasNoFileName(buffer)) {
    reportingErrors(editor, () => adoptName(editor, buffer, name));
  } else if (argument !== "" && cpoptions.includes("a") && !editor.modifiers.keepalt) {
    editor.window.alternateBuffer = addBuffer(editor, argument, { listed: false });
  }
  if (readFile(editor, buffer, { name, after: range.last, fileOptions }) !== "read") {
    if (!editor.script.aborting) throw vimError("E484", name);
  } else if (isEmpty && editor.exMode && buffer.lineCount > 1) {
    const placeholder = range.last === 0 ? buffer.lineCount : 1;
    deleteLines(editor, buffer, placeholder, placeholder);
    clampCursor(editor);
  }
}

const WRITING = {
  range: "wholeFile",
  accepts: ["bang", "fileOptions"],
  argument: "optional",
  files: "one",
  complete: "file",
} as const;

export const fileCommands = [
  exCommand({
    ...WRITING,
    name: "w[rite]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help:
      "Write the lines to the buffer's file or to the given one. With >> append them; with !{cmd} feed them to a command.",
    run: runWrite,
  }),
  exCommand({
    ...WRITING,
    name: "up[date]",
    help: "Like :write, but only if the buffer is modified.",
    run: (editor, call) => {
      if (editor.buffer.options.modified) runWrite(editor, call);
    },
  }),
  exCommand({
    ...WRITING,
    name: "sav[eas]",
    range: undefined,
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Write the buffer to another file, and go on editing that one.",
    run: (editor, { argument, bang, fileOptions }) => {
      if (argument === "") throw vimError("E471");
      saveAs(editor, argument, { force: bang, fileOptions });
    },
  }),
  exCommand({
    name: "wa[ll]",
    accepts: ["bang"],
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Write every modified buffer.",
    run: (editor, { bang }) => void writeAll(editor, bang),
  }),
  exCommand({
    ...WRITING,
    name: "r[ead]",
    range: "currentLine",
    accepts: ["bang", "fileOptions", "zeroLine"],
    modifies: true,
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Insert a file below the line, or with !{cmd} the output of a command.",
    run: runRead,
  }),
  exCommand({
    name: "checkt[ime]",
    range: "currentLine",
    address: "other",
    accepts: ["count", "bufferName"],
    argument: "optional",
    complete: "buffer",
    help: "See whether the files in the windows, or that of the given buffer, were changed by another program.",
    run: (editor, { argument, addressCount, range }) => {
      if (argument !== "") return checkTimes(editor, findBufferByPattern(editor, argument));
      const buffer = addressCount > 0 ? findBuffer(editor, range.last) : undefined;
      if (buffer || addressCount === 0) checkTimes(editor, buffer);
    },
  }),
];
