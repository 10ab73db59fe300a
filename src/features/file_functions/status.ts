/** Questions about a file. */
import { vimError } from "../../errors/error.ts";
import type { FileKind, FileStatus } from "../../host/host.ts";
import { findProgram } from "../../host/programs.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { absolutePath, headOf, isAbsolute, joinPath, shortenPath, simplifyPath } from "../../model/paths/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { expectString, toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

const MOST_LINKS = 100;
const TYPE_NAMES: Partial<Record<FileKind, string>> = {
  directory: "dir",
  characterDevice: "cdev",
  blockDevice: "bdev",
};

export function typeName(kind: FileKind): string {
  return TYPE_NAMES[kind] ?? kind;
}

export function permissionText({ mode }: FileStatus): Bytes {
  return Array.from("rwxrwxrwx", (letter, index) => mode & (0o400 >> index) ? letter : "-").join("");
}

export function sizeOf(status: FileStatus): number {
  return status.kind === "directory" ? 0 : status.size;
}

/** Follows the links in each part, and leaves a relative path relative. */
function resolveLinks({ host: { files } }: Editor, path: Bytes): Bytes {
  const pending = path.split("/").filter(Boolean);
  let resolved = path.startsWith("/") ? "/" : "";
  for (let links = 0; pending.length > 0;) {
    const part = pending.shift()!;
    if (part === ".") continue;
    const next = joinPath(resolved, part);
    const target = files.readLink(next);
    if (target !== undefined && ++links > MOST_LINKS) throw vimError("E655");
    resolved = target === undefined ? next : target.startsWith("/") ? "/" : headOf(next);
    pending.unshift(...target?.split("/").filter(Boolean) ?? []);
  }
  const isExplicit = /^\.\.?(\/|$)/.test(path) && !/^(\/|\.\.?(\/|$))/.test(resolved);
  return simplifyAsWritten((isExplicit ? "./" : "") + resolved + (path.endsWith("/") && resolved !== "/" ? "/" : ""));
}

/** A leading `./` or `//` and a trailing slash mean something to whoever wrote them, and are kept. */
function simplifyAsWritten(path: Bytes, leadsBack?: (part: Bytes) => boolean): Bytes {
  const simple = simplifyPath(path, leadsBack);
  if (simple === "." && path.endsWith("/")) return path[0] === "." ? "./" : "";
  const isExplicit = (path.startsWith("./") || /^[^/]+\/\.\.\/\.\//.test(path)) && !/^\.\.?(\/|$)/.test(simple);
  const prefix = isExplicit ? "./" : /^\/\/[^/]/.test(path) ? "/" : "";
  return prefix + simple + (path.endsWith("/") && simple !== "/" ? "/" : "");
}

/** `..` stays after a link or a file, where it does not lead back. */
function simplify({ host: { files } }: Editor, path: Bytes): Bytes {
  const leadsBack = (part: Bytes) =>
    files.readLink(part) === undefined && (files.isDirectory(part) || !files.status(part));
  return simplifyAsWritten(path, leadsBack);
}

function programNamed(editor: Editor, name: Value): Bytes | undefined {
  return findProgram(editor.host, editor.script.isVim9 ? expectString(name, 1) : toText(name));
}

function question(
  name: string,
  result: string,
  help: string,
  ask: (editor: Editor, path: Bytes) => Value,
): Declaration {
  return builtin({
    name,
    signature: `(fname: string): ${result}`,
    help,
    run: (editor, [path]) => ask(editor, toText(path)),
  });
}

export const statusFunctions = [
  question(
    "filereadable",
    "number",
    "Whether it is a file that can be read.",
    ({ host: { files } }, path) => Number(files.canAccess(path, "read") && !files.isDirectory(path)),
  ),
  question(
    "file_readable",
    "number",
    "An old name for filereadable().",
    (editor, path) => editor.script.call("filereadable", [path]),
  ),
  question(
    "filewritable",
    "number",
    "1 for a file that can be written, 2 for such a directory, else 0.",
    ({ host: { files } }, path) => {
      const status = files.status(path);
      return status && status.mode & 0o222 && files.canAccess(path, "write")
        ? (status.kind === "directory" ? 2 : 1)
        : 0;
    },
  ),
  question(
    "isdirectory",
    "number",
    "Whether it is a directory.",
    ({ host }, path) => Number(host.files.isDirectory(path)),
  ),
  question(
    "getfsize",
    "number",
    "The size in bytes: 0 for a directory, and -1 if there is no such file.",
    ({ host }, path) => {
      const status = host.files.status(path);
      return status ? sizeOf(status) : -1;
    },
  ),
  question(
    "getftime",
    "number",
    "When the file was last changed, in seconds since 1970, or -1.",
    ({ host }, path) => Math.floor((host.files.status(path)?.modified ?? -1000) / 1000),
  ),
  question(
    "getftype",
    "string",
    'The kind of file, such as "file", "dir" or "link"; empty if there is none.',
    ({ host }, path) => {
      const status = host.files.linkStatus(path);
      return status ? typeName(status.kind) : "";
    },
  ),
  question(
    "getfperm",
    "string",
    'The permissions, as in "rw-r--r--"; empty if there is no such file.',
    ({ host }, path) => {
      const status = host.files.status(path);
      return status ? permissionText(status) : "";
    },
  ),
  question("resolve", "string", "The path with its symbolic links followed.", resolveLinks),
  question("simplify", "string", "The path without needless . and .. parts.", simplify),
  question("isabsolutepath", "number", "Whether the path is absolute.", (_, path) => Number(isAbsolute(path))),
  builtin({
    name: "pathshorten",
    signature: "(path: string, len?: number): string",
    help: "The path with each directory cut down to one character, or to {len}.",
    run: (_, [path, length = 1]) => shortenPath(toText(path), Math.max(toNumber(length), 1)),
  }),
  builtin({
    name: "executable",
    signature: "(expr: string): number",
    help: "Whether a program of that name can be run.",
    run: (editor, [name]) => Number(programNamed(editor, name) !== undefined),
  }),
  builtin({
    name: "exepath",
    signature: "(expr: string): string",
    help: "The full path of the program of that name; empty if there is none.",
    run: (editor, [name]) => {
      if (editor.script.isVim9 && name === "") throw vimError("E1175", 1);
      const path = programNamed(editor, name);
      return path === undefined ? "" : absolutePath(editor, path);
    },
  }),
];
