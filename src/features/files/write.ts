/** The checks and questions that come before a write. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import {
  addBuffer,
  findBufferByName,
  hasNoFileName,
  isModified,
  isNeverWritten,
  renameBuffer,
  setListed,
  swapBufferNames,
} from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import type { WriteOptions } from "../../model/files/ports.ts";
import { confirm } from "../../model/messages/mod.ts";
import { absolutePath } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { diskStateOf, isReadOnlyFile } from "./disk_state.ts";
import { isOwnFile, writeLines } from "./write_lines.ts";

/** Under `:confirm` the user may overrule an objection. Otherwise it is thrown. */
function overruled(editor: Editor, objection: unknown, question: Bytes): boolean {
  if (!editor.options.confirm && !editor.modifiers.confirm) throw objection;
  return confirm(editor, question, "&Yes\n&No", 2) === 1;
}

/** Undefined if the user declines; else whether they agreed to something that takes `!`. */
type Permission = boolean | undefined;

function permitReadOnly(editor: Editor, buffer: Buffer): Permission {
  const { name = "", fullPath = "" } = buffer;
  const status = editor.host.files.status(fullPath);
  const question = "Do you wish to";
  if (buffer.options.readonly) {
    return overruled(editor, vimError("E45"), `'readonly' option is set for "${name}".\n${question} write anyway?`) ||
      undefined;
  }
  if (status?.kind !== "file" || !isReadOnlyFile(editor, fullPath, status)) return false;
  // Nothing can overrule this, and the write itself says so.
  if (editor.options.cpoptions.includes("W")) return false;
  const warning =
    `File permissions of "${name}" are read-only.\nIt may still be possible to write it.\n${question} try?`;
  return overruled(editor, vimError("E505", name), warning) || undefined;
}

function permitOverwrite(editor: Editor, buffer: Buffer, name: Bytes | undefined): Permission {
  const isForeign = name !== undefined || (!hasNoFileName(buffer) &&
    (buffer.notEdited || buffer.hadReadErrors || (buffer.isNew && !editor.options.cpoptions.includes("O"))));
  const status = isForeign && !editor.options.writeany ? editor.host.files.status(name ?? buffer.fullPath!) : undefined;
  if (!status) return false;
  const shown = name ?? buffer.name!;
  if (status.kind === "directory") throw vimError("E17", absolutePath(editor, shown));
  return overruled(editor, vimError("E13"), `Overwrite existing file "${shown}"?`) || undefined;
}

/** Undefined if the user declines; else whether to write as with `!`. */
function permitWrite(editor: Editor, buffer: Buffer, other: Bytes | undefined, options: WriteOptions): Permission {
  if (!editor.options.write) throw vimError("E142");
  if (other === undefined && isNeverWritten(buffer)) throw vimError("E382");
  if (other === undefined && buffer.fullPath === undefined) throw vimError("E32");
  if (options.force) return true;
  const { range, append } = options;
  const isPartial = range !== undefined && (range.first > 1 || range.last < buffer.lineCount);
  let permission: Permission = other === undefined ? permitReadOnly(editor, buffer) : false;
  if (permission === false && other === undefined && isPartial && !append && !editor.options.writeany) {
    permission = overruled(editor, vimError("E140"), "Write partial file?") || undefined;
  }
  return permission === false && !append ? permitOverwrite(editor, buffer, other) : permission;
}

/** Makes the file the alternate one if `becomesAlternate`, and refuses it if it is being edited. */
function claimOtherFile(editor: Editor, name: Bytes, becomesAlternate: boolean): Buffer | undefined {
  const other = becomesAlternate ? addBuffer(editor, name, { listed: false }) : findBufferByName(editor, name);
  if (becomesAlternate && !editor.modifiers.keepalt) editor.window.alternateBuffer = other;
  if (other?.loaded) throw vimError("E139");
  return other;
}

function detectFileType(editor: Editor): void {
  if (editor.buffer.options.filetype !== "") return;
  editor.script.execute("if exists('#filetypedetect') | doautocmd filetypedetect BufRead | endif");
}

/** A buffer without a name takes that of the first file it is read from or written to. */
export function adoptName(editor: Editor, buffer: Buffer, name: Bytes): void {
  if (buffer.options.buflisted) fireEvent(editor, "BufDelete");
  fireEvent(editor, "BufWipeout");
  if (editor.buffer !== buffer) throw vimError("E812");
  renameBuffer(editor, buffer, name);
  buffer.notEdited = true;
  fireEvent(editor, "BufNew");
  if (buffer.options.buflisted) fireEvent(editor, "BufAdd");
  detectFileType(editor);
}

function wholeOf(buffer: Buffer): { first: number; last: number } {
  return { first: 1, last: buffer.lineCount };
}

export function write(editor: Editor, buffer: Buffer, options: WriteOptions = {}): boolean {
  const { cpoptions } = editor.options;
  let name = options.name && !isOwnFile(editor, buffer, options.name) ? options.name : undefined;
  const takesName = name !== undefined && buffer.name === undefined && buffer === editor.buffer &&
    (!options.append || cpoptions.includes("P")) &&
    (options.range === undefined || options.range.last - options.range.first + 1 === buffer.lineCount) &&
    cpoptions.includes("F") && !hasNoFileName(buffer);
  if (name !== undefined && editor.options.write) claimOtherFile(editor, name, cpoptions.includes("A"));
  const force = permitWrite(editor, buffer, name, options);
  if (force === undefined) return false;
  if (takesName) {
    adoptName(editor, buffer, name!);
    name = undefined;
  }
  return writeLines(editor, buffer, { ...options, name, force, range: options.range ?? wholeOf(buffer) });
}

/** `:saveas`: the buffer takes the name, and the old one goes to the alternate buffer. */
export function saveAs(editor: Editor, name: Bytes, options: WriteOptions): void {
  const { buffer } = editor;
  if (isOwnFile(editor, buffer, name)) return void write(editor, buffer, options);
  const other = claimOtherFile(editor, name, true)!;
  const force = permitWrite(editor, buffer, name, options);
  if (force === undefined) return;
  const announce = (event: "BufFilePre" | "BufFilePost") => {
    for (const each of [buffer, other]) fireEvent(editor, event, { buffer: each });
    return editor.buffer === buffer && !editor.script.aborting;
  };
  if (!announce("BufFilePre")) return;
  swapBufferNames(editor, buffer, other);
  diskStateOf(buffer).synchronized = diskStateOf(buffer).noticed = undefined;
  if (!announce("BufFilePost")) return;
  if (other.valid) setListed(editor, other, true);
  detectFileType(editor);
  if (writeLines(editor, buffer, { ...options, force, range: wholeOf(buffer) })) buffer.options.readonly = false;
}

export function writeAll(editor: Editor, force: boolean): boolean {
  let areAllWritten = true;
  for (const buffer of editor.buffers.slice()) {
    if (!buffer.valid || isNeverWritten(buffer) || !isModified(editor, buffer)) continue;
    const isWritten = reportingErrors(editor, () => {
      if (buffer.fullPath === undefined && editor.options.write) throw vimError("E141", buffer.number);
      return write(editor, buffer, { force });
    });
    if (!isWritten) areAllWritten = false;
  }
  return areAllWritten;
}
