/** Finding journals and Vim's swap files, and learning whose they are. */
import type { Editor } from "../../model/editor.ts";
import { expandVariables, headOf, isAbsolute, joinPath, tailOf } from "../../model/paths/mod.ts";
import { pathEntries } from "../../model/script/runtime_path.ts";
import { testSettingsOf } from "../../model/test_overrides.ts";
import type { Bytes } from "../../text/bytes.ts";
import { JOURNAL_MAGIC, JOURNAL_VERSION } from "./journal.ts";
import { countField, readRecords, readStart, type StoredRecord, textField } from "./records.ts";

export interface SwapInfo {
  readonly swapPath: Bytes;
  /** "newer" is a journal of a later version; "vim" is Vim's own swap file. Neither is ever read further or removed. */
  readonly kind: "journal" | "newer" | "vim" | "unknown" | "unreadable";
  readonly version: Bytes;
  readonly process: number;
  readonly host: Bytes;
  readonly user: Bytes;
  /** The file that was being edited, and its time in seconds. */
  readonly path: Bytes;
  readonly modified: number;
  readonly inode: number;
  readonly hasChanges: boolean;
}

export const VIM_HEADER_SIZE = 1024;

/** From `.swp` down to `.saa`, as in Vim. */
export function* swapEndings(): Generator<string> {
  const letter = (index: number) => String.fromCharCode(97 + index);
  for (let number = 22 * 26 + 15; number >= 0; number--) {
    yield `.s${letter(Math.floor(number / 26))}${letter(number % 26)}`;
  }
}

/** A journal's path without its ending, for each folder of 'directory'. */
export function swapStems(editor: Editor, fullPath: Bytes | undefined): Bytes[] {
  const path = fullPath === undefined ? "" : editor.host.files.realPath(fullPath) ?? fullPath;
  const name = tailOf(path);
  return pathEntries(editor.options.directory).map((entry) => {
    const folder = expandVariables(editor, entry);
    if (folder === ".") return joinPath(path && headOf(path), name === "" || name[0] === "." ? name : `.${name}`);
    if (folder.endsWith("//")) return joinPath(folder.slice(0, -1), path.replaceAll("/", "%"));
    return joinPath(
      folder.startsWith("./") && !isAbsolute(folder) ? joinPath(path && headOf(path), folder.slice(2)) : folder,
      name,
    );
  });
}

/** The swap files in the folder of `stem`; with `any`, those of every file. */
export function swapFilesAt(editor: Editor, stem: Bytes, any = false): Bytes[] {
  const [folder, name] = [stem.slice(0, stem.length - tailOf(stem).length), tailOf(stem)];
  const names = editor.host.files.list(folder || ".")?.map((entry) => entry.name) ?? [];
  const isSwap = (each: Bytes) =>
    any ? /\.sw[a-p]$/.test(each) : /\.s[a-w][a-z]$/.test(each) && each.slice(0, -4) === name;
  return names.filter(isSwap).sort().reverse().map((each) => folder + each);
}

export function journalRecords(editor: Editor, path: Bytes): Generator<StoredRecord> {
  return readRecords(editor.host.files, path, `${JOURNAL_MAGIC}${JOURNAL_VERSION}\n`.length);
}

function describeVimSwap(block: Bytes): Partial<SwapInfo> {
  const text = (start: number, length: number) => block.slice(start, start + length).split("\0")[0];
  const number = (start: number) =>
    [3, 2, 1, 0].reduce((sum, byte) => sum * 256 + (block.charCodeAt(start + byte) || 0), 0);
  const place = { path: text(108, 890), modified: number(16), inode: number(20), hasChanges: block[1007] !== "\0" };
  return { kind: "vim", version: text(2, 10), process: number(24), user: text(28, 40), host: text(68, 40), ...place };
}

function describeJournal(editor: Editor, path: Bytes): Partial<SwapInfo> {
  let info: Partial<SwapInfo> = {};
  for (const record of journalRecords(editor, path)) {
    if (record.fields.type === "format") return { ...info, hasChanges: true };
    if (record.fields.type !== "header") continue;
    const [process, modified, inode] = ["process", "modified", "inode"].map((name) => countField(record, name));
    const [host, user, edited] = ["host", "user", "path"].map((name) => textField(record, name));
    info = {
      kind: "journal",
      version: `Denim ${JOURNAL_VERSION}`,
      process,
      host,
      user,
      path: edited,
      modified: Math.floor(modified / 1000),
      inode,
    };
  }
  return info;
}

export function inspectSwap(editor: Editor, swapPath: Bytes): SwapInfo {
  const start = readStart(editor.host.files, swapPath, VIM_HEADER_SIZE);
  const blank = {
    swapPath,
    version: "",
    process: 0,
    host: "",
    user: "",
    path: "",
    modified: 0,
    inode: 0,
    hasChanges: false,
  };
  if (start === undefined) return { ...blank, kind: "unreadable" };
  if (start.startsWith(`${JOURNAL_MAGIC}${JOURNAL_VERSION}\n`)) {
    return { ...blank, kind: "unknown", ...describeJournal(editor, swapPath) };
  }
  if (start.startsWith(JOURNAL_MAGIC)) return { ...blank, kind: "newer" };
  return { ...blank, kind: "unknown", ...start.startsWith("b0VIM") && describeVimSwap(start) };
}

/**
 * A process on another machine cannot be asked, and counts as running. Process numbers are used again: a file that is
 * older than the last boot, or than this process if it has our number, was another's.
 */
export function isInUse(editor: Editor, { process, host: machine, swapPath }: SwapInfo): boolean {
  const { host, host: { system } } = editor;
  if (process === 0 || machine !== system.hostName()) return process !== 0;
  const age = host.wallClock() - (host.files.status(swapPath)?.modified ?? 0);
  const uptime = testSettingsOf(editor).overrides.get("uptime") ?? system.uptime() + 1;
  return age <= uptime * 1000 && (process === system.processId ? age <= host.now() : system.isProcessAlive(process));
}

export function describeSwap(editor: Editor, info: SwapInfo): Bytes {
  const { kind, user, host, process, hasChanges, swapPath } = info;
  if (kind === "unknown" || kind === "unreadable") return kind === "unknown" ? "[not a journal]" : "[cannot be read]";
  if (kind === "newer") return "[written by a later version of Denim]";
  const time = new Date(editor.host.files.status(swapPath)?.modified ?? 0).toLocaleString("sv");
  const state = isInUse(editor, info) ? " (STILL RUNNING)" : "";
  const owner = `${kind === "vim" ? "Vim" : "Denim"}, process ID: ${process}${state}`;
  return `${hasChanges ? "unsaved changes" : "no changes"} at ${time} by ${user}@${host} in ${owner}`;
}
