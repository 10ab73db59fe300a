/** What the backup options ask of a write. The safety of the write itself does not depend on them. */
import { vimError } from "../../errors/error.ts";
import { attempt, type FileStatus, succeeds } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { hasItem } from "../../model/options/values.ts";
import { expandVariables, fullPath, headOf, joinPath, matchesFileList, tailOf } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { copyContents, type SavePlan } from "./save.ts";

function backupPaths(editor: Editor, path: Bytes): Bytes[] {
  const name = tailOf(path) + (editor.options.backupext || ".bak");
  return editor.options.backupdir.split(/(?<!\\), */).filter(Boolean).map((item) => {
    const folder = expandVariables(editor, item.replaceAll("\\,", ","));
    if (folder.endsWith("//")) {
      return folder.slice(0, -1) + fullPath(editor, joinPath(headOf(path), name)).replaceAll("/", "%");
    }
    const isBeside = folder === "." || folder.startsWith("./");
    return joinPath(isBeside ? joinPath(headOf(path) || ".", folder.slice(2)) : folder, name);
  });
}

function wantsBackup(editor: Editor, path: Bytes): boolean {
  const { backup, writebackup, patchmode, backupskip } = editor.options;
  return (backup || writebackup || patchmode !== "") && !matchesFileList(editor, backupskip, path);
}

function copyFile({ host: { files } }: Editor, from: Bytes, to: Bytes, old: FileStatus): boolean {
  // Removing it first keeps a link of that name from leading the copy elsewhere.
  attempt(() => files.remove(to));
  const copy = attempt(() => files.open(to, "create", 0o600));
  if (!copy) return false;
  if (!succeeds(() => copyContents(files, from, copy))) return attempt(() => files.remove(to)), false;
  const keepsGroup = succeeds(() => files.setOwner(to, undefined, old.group));
  attempt(() => files.setPermissions(to, old.mode & (keepsGroup ? 0o777 : 0o707)));
  attempt(() => files.setTimes(to, old.accessed, old.modified));
  return true;
}

/** False if it was kept before. */
function keepOriginal(editor: Editor, path: Bytes, old: FileStatus | undefined): boolean {
  const { files } = editor.host;
  const original = path + editor.options.patchmode;
  if (files.status(original)) return false;
  if (old && !copyFile(editor, path, original, old)) throw vimError("E205");
  if (!old && !succeeds(() => files.writeFile(original, ""))) throw vimError("E206");
  return true;
}

/** Makes the copies that stay, for 'backup' and 'patchmode', and decides how the file is written. */
export function prepareBackups(
  editor: Editor,
  buffer: Buffer,
  path: Bytes,
  old: FileStatus | undefined,
  { append, force }: Pick<SavePlan, "append" | "force">,
): Pick<SavePlan, "method" | "breakSymbolicLink" | "copyFolders"> {
  const { options, host: { files } } = editor;
  const has = (item: string) => hasItem(buffer.options.backupcopy || options.backupcopy, item);
  const isWanted = (old ? old.kind === "file" : options.patchmode !== "") && wantsBackup(editor, path);
  const isOriginalKept = isWanted && options.patchmode !== "" && keepOriginal(editor, path, old);
  if (isWanted && old && !append && !isOriginalKept) {
    const secure = options.backup
      ? (backup: Bytes) => copyFile(editor, path, backup, old)
      : (backup: Bytes) => files.canAccess(headOf(backup) || ".", "write");
    if (!backupPaths(editor, path).some(secure) && !force) throw vimError(has("yes") ? "E509" : "E510");
  }
  const breakSymbolicLink = isWanted && has("breaksymlink") && files.linkStatus(path)?.kind === "link";
  const replaces = has("no") || breakSymbolicLink || (has("breakhardlink") && (old?.links ?? 1) > 1);
  return {
    // Programs such as `crontab -e` watch the file that they opened, and count on 'backupskip' to keep it that file.
    method: !isWanted ? "inPlace" : replaces ? "replace" : has("yes") ? "inPlace" : "auto",
    breakSymbolicLink,
    copyFolders: () => [...backupPaths(editor, path), temporaryName(editor) ?? ""].map(headOf).filter(Boolean),
  };
}
