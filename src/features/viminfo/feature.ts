import { VimError, vimError } from "../../errors/error.ts";
import { attempt, succeeds } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { editFile } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { sleep } from "../../model/event_loop/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { didReadFile } from "../../model/files/ports.ts";
import { askForNumber } from "../../model/input/number_prompt.ts";
import { isFilteredOut, reportError, startLine, writeLine } from "../../model/messages/mod.ts";
import { expandVariables, headOf, homeRelative } from "../../model/paths/mod.ts";
import { capability } from "../../model/script/ports.ts";
import { slot } from "../../model/slot.ts";
import { didConfigure } from "../../model/startup.ts";
import { willExit } from "../../model/windows/hooks.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { expectList, toText } from "../../script/convert.ts";
import { List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { replaceContents } from "../recovery/replace.ts";
import { Contents, isNumbered, merge, type StoredFile } from "./contents.ts";
import { formatViminfo, parseViminfo } from "./format.ts";
import { viminfoPath } from "./settings.ts";
import { gather, restore, restoreLocalMarks, restoreMarks, withinLimits } from "./transfer.ts";

const LARGEST_FILE = 100_000_000;
/** A lock that is older than this many milliseconds was left by a process that died. */
const LOCK_LIFE = 2000;

const knownFiles = slot((_: Editor) => new Map<Bytes, StoredFile>());
const markedBuffers = slot((_: Editor) => new WeakSet<Buffer>());

function isInUse({ options, batch }: Editor): boolean {
  return options.viminfo !== "" && options.viminfofile !== "NONE" && !(batch && options.viminfofile === "");
}

function readFile(editor: Editor, path: Bytes): ReturnType<typeof parseViminfo> | undefined {
  const { files } = editor.host;
  const status = files.status(path);
  const text = status?.kind === "file" && status.size <= LARGEST_FILE ? files.readFile(path) : undefined;
  const parsed = text === undefined ? undefined : parseViminfo(text);
  for (const error of parsed?.errors ?? []) reportError(editor, error);
  return parsed;
}

function giveMarks(editor: Editor, buffer: Buffer): void {
  const file = buffer.fullPath === undefined
    ? undefined
    : knownFiles(editor).get(homeRelative(editor, buffer.fullPath));
  if (file && !markedBuffers(editor).has(buffer)) restoreLocalMarks(buffer, file);
  markedBuffers(editor).add(buffer);
}

function readViminfo(editor: Editor, path: Bytes, force: boolean): boolean {
  const contents = readFile(editor, path)?.contents;
  if (contents === undefined) return false;
  restore(editor, contents, force);
  for (const file of contents.files.toReversed()) {
    knownFiles(editor).set(homeRelative(editor, expandVariables(editor, file.path)), file);
  }
  const paths = contents.files.map((file) => file.path);
  if (force || editor.phase === "starting") editor.script.setVimVariable("oldfiles", new List(paths));
  if (!editor.buffer.loaded) return true;
  markedBuffers(editor).delete(editor.buffer);
  giveMarks(editor, editor.buffer);
  return true;
}

/** Two editors that end at the same moment take turns, so that neither overwrites what the other just added. */
function withLock(editor: Editor, path: Bytes, action: () => void): void {
  const { files } = editor.host;
  const lock = `${path}.lock`;
  const deadline = editor.host.now() + LOCK_LIFE;
  while (
    !succeeds(() => files.open(lock, "create", 0o600).close()) && files.status(lock) && editor.host.now() < deadline
  ) sleep(editor, 10);
  try {
    action();
  } finally {
    attempt(() => files.remove(lock));
  }
}

function writeViminfo(editor: Editor, path: Bytes, force: boolean): void {
  const { files } = editor.host;
  const status = files.status(path);
  if (
    status && !force && (status.kind === "directory" || !files.canAccess(path, "write") || (status.mode & 0o222) === 0)
  ) {
    throw vimError("E137", path);
  }
  withLock(editor, path, () => {
    const old = force ? undefined : readFile(editor, path);
    if (old && old.errors.length > 0) return;
    const merged = withinLimits(editor, merge(gather(editor), old?.contents ?? new Contents()));
    const text = formatViminfo(merged);
    restoreMarks(editor, merged.marks.filter(isNumbered), true);
    try {
      replaceContents(editor, path, () => [text], 0o600);
    } catch (error) {
      throw error instanceof VimError ? vimError("E138", path) : error;
    }
  });
}

/** The default file is a convenience: where it cannot be written, as under a read-only root, nothing is said. */
function writeOnExit(editor: Editor): void {
  const place = isInUse(editor) ? viminfoPath(editor) : undefined;
  if (place === undefined) return;
  if (place.isDefault) {
    attempt(() => editor.host.files.makeDirectory(headOf(place.path), { parents: true, permissions: 0o700 }));
  }
  try {
    writeViminfo(editor, place.path, false);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    if (!place.isDefault) reportError(editor, error.message);
  }
}

function runCommand(editor: Editor, { name, argument, bang }: ExCall): void {
  const { options } = editor;
  const { viminfo } = options;
  const path = argument || viminfoPath(editor)?.path;
  if (path === undefined || options.viminfofile === "NONE") {
    if (name === "rviminfo") throw vimError("E195");
    return;
  }
  options.viminfo ||= "'100";
  try {
    if (name === "wviminfo") writeViminfo(editor, path, bang);
    else if (!readViminfo(editor, path, bang)) throw vimError("E195");
  } finally {
    options.viminfo = viminfo;
  }
}

function listOldFiles(editor: Editor): void {
  const paths = expectList(editor.script.vimVariable("oldfiles")).items.map((item) => toText(item));
  paths.forEach((path, index) => isFilteredOut(editor, path) || writeLine(editor, `${index + 1}: ${path}`));
  if (!editor.modifiers.browse || paths.length === 0) return;
  startLine(editor);
  const chosen = paths[askForNumber(editor) - 1];
  if (chosen !== undefined) editFile(editor, expandVariables(editor, chosen), { line: "remembered" });
}

const FILE_COMMAND = {
  accepts: ["bang"],
  argument: "optional",
  files: "one",
  allowedIn: ["commandWindow", "lockedBuffer"],
  complete: "file",
  run: runCommand,
} as const;

export const feature: Feature = [
  exCommand({ ...FILE_COMMAND, name: "rv[iminfo]", help: "Read a viminfo file; with ! over what is set already." }),
  exCommand({
    ...FILE_COMMAND,
    name: "wv[iminfo]",
    help: "Merge this session into a viminfo file; with ! replace it.",
  }),
  exCommand({
    name: "ol[dfiles]",
    accepts: ["bang"],
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    help: "List the files that earlier sessions edited; after `:browse`, ask which to edit.",
    run: listOldFiles,
  }),
  listen(didConfigure, (editor) => {
    const place = isInUse(editor) ? viminfoPath(editor) : undefined;
    if (place) readViminfo(editor, place.path, false);
  }),
  listen(didReadFile, giveMarks),
  listen(willExit, writeOnExit),
  capability("viminfo"),
];
