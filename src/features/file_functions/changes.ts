/** Making, moving and removing files. */
import { vimError } from "../../errors/error.ts";
import { attempt, type FileSystem, HostError, succeeds } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { fullPath, headOf } from "../../model/paths/mod.ts";
import { startupOf } from "../../model/startup.ts";
import { toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { copyContents } from "../files/save.ts";

function filesToChange(editor: Editor): FileSystem {
  if (startupOf(editor).restricted) throw vimError("E145");
  return editor.host.files;
}

function remove(files: FileSystem, name: Bytes, flags: Bytes): boolean {
  if (name === "") throw vimError("E474");
  if (!["", "d", "rf"].includes(flags)) throw vimError("E15", flags);
  const isDirectory = files.linkStatus(name)?.kind === "directory";
  return (flags === "rf" || isDirectory === (flags === "d")) &&
    succeeds(() => files.remove(name, { recursive: flags === "rf" }));
}

function move(files: FileSystem, from: Bytes, to: Bytes): void {
  if (from === to) return;
  try {
    files.rename(from, to);
  } catch (error) {
    const status = files.linkStatus(from);
    if (!(error instanceof HostError) || error.code !== "EXDEV" || status?.kind !== "file") throw error;
    copyContents(files, from, files.open(to, "overwrite", status.mode));
    files.remove(from);
  }
}

function makeDirectory(editor: Editor, [nameValue, flagsValue = "", permissions = 0o755]: Value[]): number {
  const files = filesToChange(editor);
  const name = toText(nameValue).replace(/(?<=.)\/+$/, "");
  const mode = toNumber(permissions);
  const flags = toText(flagsValue);
  const parents = flags.includes("p");
  if (name === "") return 0;
  if (parents && files.isDirectory(name)) return 1;
  let outermost = name;
  while (parents && headOf(outermost) !== "" && !files.status(headOf(outermost))) outermost = headOf(outermost);
  const made = fullPath(editor, outermost);
  if (/[DR]/.test(flags)) {
    editor.script.defer(() => void attempt(() => files.remove(made, { recursive: flags.includes("R") })));
  }
  if (!succeeds(() => files.makeDirectory(name, { parents, permissions: mode }))) {
    throw vimError("E739", name);
  }
  return 1;
}

export const changeFunctions = [
  builtin({
    name: "delete",
    signature: "(fname: string, flags?: string): bool",
    unsafe: true,
    onError: -1,
    help: 'Remove a file; with "d" an empty directory, with "rf" a directory and all in it. Gives 0, or -1 on failure.',
    run: (editor, [name, flags = ""]) => remove(filesToChange(editor), toText(name), toText(flags)) ? 0 : -1,
  }),
  builtin({
    name: "rename",
    signature: "(from: string, to: string): bool",
    unsafe: true,
    onError: -1,
    help: "Rename a file, replacing any that has the new name. Gives 0, or -1 on failure.",
    run: (editor, [from, to]) => succeeds(() => move(filesToChange(editor), toText(from), toText(to))) ? 0 : -1,
  }),
  builtin({
    name: "mkdir",
    signature: "(name: string, flags?: string, prot?: number): bool",
    unsafe: true,
    help:
      "Make a directory. Flags: p makes its parents too; D and R remove it when the function ends, R with all in it.",
    run: makeDirectory,
  }),
  builtin({
    name: "setfperm",
    signature: "(fname: string, mode: string): bool",
    unsafe: true,
    help: 'Set the permissions of a file from a text such as "rw-r-----".',
    run: ({ host: { files } }, [name, modeValue]) => {
      const [path, mode] = [toText(name), toText(modeValue)];
      if (mode.length !== 9) throw vimError("E475", mode);
      return Number(
        succeeds(() => files.setPermissions(path, parseInt(mode.replace(/[^-]/g, "1").replaceAll("-", "0"), 2))),
      );
    },
  }),
  builtin({
    name: "tempname",
    signature: "(): string",
    help: "A name for a temporary file, in a folder that is removed when the editor ends.",
    run: (editor) => temporaryName(editor) ?? "",
  }),
];
