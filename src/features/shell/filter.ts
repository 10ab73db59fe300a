/** Passing lines through a command: `:{range}!`, `:read !` and `:write !`. */
import { vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { toFirstNonBlank } from "../../model/cursor/mod.ts";
import { appendLines, applyEdit, checkModifiable, deleteLines } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { didRunShell } from "../../model/files/ports.ts";
import { setChangeMarks } from "../../model/marks/changes.ts";
import { showMessage, writeText } from "../../model/messages/mod.ts";
import { invalidateScreen } from "../../model/terminal/mod.ts";
import { type Bytes, bytesFromArray } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { contentsOf } from "../files/contents.ts";
import { diskStateOf } from "../files/disk_state.ts";
import { readFile } from "../files/read.ts";
import { writeLines } from "../files/write_lines.ts";
import { checkMayRunPrograms } from "./process.ts";
import { callUnseen, exchangeFiles, redirected, removeFiles, runVisibly } from "./run.ts";

function bytesOf(editor: Editor, range: LineRange): Bytes {
  const pieces = contentsOf(editor, editor.buffer, { range }).pieces();
  return Array.from(pieces, (piece) => typeof piece === "string" ? piece : bytesFromArray(piece)).join("");
}

function checkStillCurrent(editor: Editor, buffer: Buffer): void {
  if (editor.buffer !== buffer) throw vimError("E135");
}

function insertThroughPipes(editor: Editor, command: Bytes, input: LineRange | undefined, after: number): number {
  const { status, output } = callUnseen(editor, command, { capture: true, input: input && bytesOf(editor, input) });
  const isDos = editor.buffer.options.fileformat === "dos" && !editor.buffer.options.binary;
  if (output !== "") {
    appendLines(editor, editor.buffer, after, Rope.fromText(isDos ? output.replaceAll("\r\n", "\n") : output));
  }
  return status;
}

function insertThroughFiles(
  editor: Editor,
  command: Bytes,
  input: LineRange | undefined,
  after: number,
): number | undefined {
  const { buffer } = editor;
  const names = exchangeFiles(editor);
  if (!names) return undefined;
  try {
    if (input) writeLines(editor, buffer, { name: names.input, range: input, isFiltering: true });
    checkStillCurrent(editor, buffer);
    const { status } = callUnseen(editor, redirected(editor, command, input && names.input, names.output));
    const outcome = readFile(editor, buffer, { name: names.output, after, isFiltering: true });
    if (outcome !== "read") throw vimError("E485", names.output);
    checkStillCurrent(editor, buffer);
    return status;
  } finally {
    removeFiles(editor, names);
  }
}

/** Puts the command's output below line `after`, and gives the number of its lines. */
function insertOutput(editor: Editor, command: Bytes, input: LineRange | undefined, after: number): number {
  const { buffer } = editor;
  const { lineCount } = buffer;
  checkMayRunPrograms(editor);
  checkModifiable(editor, buffer);
  const status = insertThroughFiles(editor, command, input, after) ?? insertThroughPipes(editor, command, input, after);
  if (status !== 0) writeText(editor, `\nshell returned ${status}\n`);
  invalidateScreen(editor);
  didRunShell(editor);
  return buffer.lineCount - lineCount;
}

/** The output lies below the range. Marks stay on their line numbers, as far as there are lines for them. */
function replaceKeepingMarks(editor: Editor, { first, last }: LineRange, added: number): void {
  const { buffer } = editor;
  const kept = Math.min(added, last - first + 1);
  const lines = buffer.text.slice(last + 1, last + kept);
  if (kept > 0) applyEdit(editor, buffer, { line: first, count: kept, lines, keepMarks: true });
  deleteLines(editor, buffer, first + kept, last + kept);
}

export function filter(editor: Editor, range: LineRange, command: Bytes): void {
  const { buffer, options, modifiers } = editor;
  const { first, last } = range;
  const added = insertOutput(editor, command, range, last);
  if (modifiers.keepmarks || !options.cpoptions.includes("R")) replaceKeepingMarks(editor, range, added);
  else deleteLines(editor, buffer, first, last);
  const state = diskStateOf(buffer);
  if (state.unendedLine !== undefined) state.unendedLine -= last - first + 1;
  setChangeMarks(editor, at(first), at(Math.max(first + added - 1, 1)));
  toFirstNonBlank(editor, editor.window, Math.min(first, buffer.lineCount));
  const count = last - first + 1;
  if (count > options.report) showMessage(editor, `${count} lines filtered`, { keep: true });
  fireEvent(editor, "ShellFilterPost");
}

export function readOutput(editor: Editor, after: number, command: Bytes): void {
  const added = insertOutput(editor, command, undefined, after);
  toFirstNonBlank(editor, editor.window, Math.max(after + added, 1));
  if (added > editor.options.report) showMessage(editor, `${added} more line${added === 1 ? "" : "s"}`, { keep: true });
  fireEvent(editor, "ShellFilterPost");
}

/** A script must not stop for a prompt, so there the output is shown among its messages. */
function show(editor: Editor, command: Bytes, input?: Bytes): void {
  const { script } = editor;
  if (editor.batch || script.frame === script.rootFrame) return void runVisibly(editor, command, input);
  const { output } = callUnseen(editor, command, { capture: true, input });
  if (output !== "") writeText(editor, `\n${output.replace(/\n$/, "")}`);
  didRunShell(editor);
}

export function feedLines(editor: Editor, range: LineRange, command: Bytes): void {
  const { buffer } = editor;
  checkMayRunPrograms(editor);
  const names = exchangeFiles(editor);
  try {
    if (names) writeLines(editor, buffer, { name: names.input, range, isFiltering: true });
    checkStillCurrent(editor, buffer);
    if (names) show(editor, redirected(editor, command, names.input, undefined));
    else show(editor, command, bytesOf(editor, range));
  } finally {
    if (names) attempt(() => editor.host.files.remove(names.input));
  }
  fireEvent(editor, "ShellFilterPost");
}
