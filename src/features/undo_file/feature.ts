/** Persistent undo. An undo file of Vim's is left alone: ours then gets a name of its own beside it. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { didReadFile, didWriteFile } from "../../model/files/ports.ts";
import { reportError, showMessage, showWarning } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { expandVariables, fullPath, headOf, joinPath, tailOf } from "../../model/paths/mod.ts";
import { capability } from "../../model/script/ports.ts";
import { pathEntries } from "../../model/script/runtime_path.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { undoTreeOf } from "../../model/undo/tree.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { readRecords, readStart } from "../recovery/records.ts";
import { replaceContents } from "../recovery/replace.ts";
import { decodeTree, encodeTree, UNDO_FIRST_LINE, UNDO_MAGIC } from "./format.ts";

const VIM_MAGIC = "Vim\x9fUnDo\xe5";

function kindOf({ host }: Editor, path: Bytes): "missing" | "ours" | "newer" | "vim" | "other" {
  const start = readStart(host.files, path, 32);
  if (start === undefined || start === "") return "missing";
  if (start.startsWith(UNDO_MAGIC)) return start.startsWith(UNDO_FIRST_LINE) ? "ours" : "newer";
  return start.startsWith(VIM_MAGIC) ? "vim" : "other";
}

/** One for each folder of 'undodir' that exists. */
function undoPaths(editor: Editor, name: Bytes): Bytes[] {
  const { files } = editor.host;
  const path = files.realPath(name) ?? fullPath(editor, name);
  return pathEntries(editor.options.undodir).map((entry) => expandVariables(editor, entry)).flatMap((folder) => {
    if (folder !== "." && !files.isDirectory(folder)) return [];
    const usual = folder === "."
      ? joinPath(headOf(path), `.${tailOf(path)}.un~`)
      : joinPath(folder, path.replaceAll("/", "%"));
    return kindOf(editor, usual) === "vim" ? `${usual}.denim` : usual;
  });
}

function writeUndo(editor: Editor, buffer: Buffer, path: Bytes, force: boolean): void {
  const kind = kindOf(editor, path);
  if (kind === "vim" || (!force && kind !== "ours" && kind !== "missing")) {
    return showMessage(editor, `Will not overwrite, this is not an undo file of this Denim: ${path}`);
  }
  closeUndoBlock(editor, buffer);
  const mode = buffer.fullPath === undefined ? undefined : editor.host.files.status(buffer.fullPath)?.mode;
  try {
    replaceContents(editor, path, () => encodeTree(buffer, undoTreeOf(buffer)), ((mode ?? 0) & 0o004) | 0o600);
  } catch (error) {
    throw error instanceof VimError ? vimError("E828", path) : error;
  }
}

/** Gives false if the file was written for other text. */
function readUndo(editor: Editor, buffer: Buffer, path: Bytes): boolean {
  const kind = kindOf(editor, path);
  if (kind !== "ours") throw vimError(kind === "missing" ? "E822" : kind === "other" ? "E823" : "E824", path);
  const tree = decodeTree(buffer, readRecords(editor.host.files, path, UNDO_FIRST_LINE.length));
  if (tree === "damaged") throw vimError("E825", "damaged", path);
  if (tree !== "changed") Object.assign(undoTreeOf(buffer), tree);
  return tree !== "changed";
}

/** A failure must not undo the reading or writing of the file itself. */
function automatically(editor: Editor, buffer: Buffer, action: (paths: Bytes[]) => void): void {
  if (!buffer.options.undofile || buffer.fullPath === undefined) return;
  try {
    action(undoPaths(editor, buffer.fullPath));
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    reportError(editor, error.message);
  }
}

function restore(editor: Editor, buffer: Buffer): void {
  automatically(editor, buffer, (paths) => {
    const { files, system } = editor.host;
    const owners = [system.userId, files.status(buffer.fullPath!)?.owner];
    const path = paths.find((each) => kindOf(editor, each) !== "missing" && owners.includes(files.status(each)?.owner));
    if (path !== undefined) readUndo(editor, buffer, path);
  });
}

export const feature: Feature = [
  exCommand({
    name: "wu[ndo]",
    accepts: ["bang"],
    argument: "required",
    files: "one",
    complete: "file",
    help: "Write the undo history to a file.",
    run: (editor, { argument, bang }) => writeUndo(editor, editor.buffer, argument, bang),
  }),
  exCommand({
    name: "rund[o]",
    argument: "required",
    files: "one",
    complete: "file",
    help: "Read the undo history from a file that was written for this text.",
    run: (editor, { argument }) => {
      if (readUndo(editor, editor.buffer, argument)) showMessage(editor, `Finished reading undo file ${argument}`);
      else showWarning(editor, "File contents changed, cannot use undo info", true);
    },
  }),
  builtin({
    name: "undofile",
    signature: "(name: string): string",
    help: "The undo file that a file of this name would have.",
    run: (editor, [name]) => toText(name) && (undoPaths(editor, toText(name))[0] ?? ""),
  }),
  listen(didReadFile, restore),
  listen(didWriteFile, (editor, buffer) =>
    automatically(editor, buffer, ([path]) => {
      if (path !== undefined && undoTreeOf(buffer).size > 0) writeUndo(editor, buffer, path, false);
    })),
  onOptionChange("undofile", (editor, { window: { buffer } }) => {
    if (buffer.loaded && !buffer.options.modified) restore(editor, buffer);
  }),
  capability("persistent_undo"),
];
