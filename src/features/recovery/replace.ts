import { attempt } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import type { Bytes } from "../../text/bytes.ts";
import { saveFile, type SavePlan } from "../files/save.ts";

/**
 * Writes a file of the editor's own as safely as a buffer. A new one gets `permissions` before it gets any contents.
 */
export function replaceContents(editor: Editor, path: Bytes, pieces: SavePlan["pieces"], permissions?: number): void {
  const { files } = editor.host;
  if (permissions !== undefined) attempt(() => files.open(path, "create", permissions).close());
  saveFile(files, path, {
    pieces,
    append: false,
    force: false,
    sync: editor.options.fsync,
    method: "auto",
    breakSymbolicLink: false,
    copyFolders: () => [],
  });
}
