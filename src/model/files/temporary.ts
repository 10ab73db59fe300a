/** The editor's private folder for temporary files. It is made on first use, and removed at the end. */
import { attempt } from "../../host/host.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";

const temporaryOf = slot((_: Editor) => ({ folder: undefined as Bytes | undefined, count: 0 }));

function makeFolder({ host: { environment, files } }: Editor): Bytes | undefined {
  for (const parent of [environment.get("TMPDIR"), environment.get("TEMP"), "/tmp", ".", environment.get("HOME")]) {
    const path = parent ? files.realPath(parent) : undefined;
    const folder = path && attempt(() => files.makeTemporaryDirectory(path));
    if (folder) return folder;
  }
}

/** A name that no file has. Undefined if there is nowhere to write. */
export function temporaryName(editor: Editor): Bytes | undefined {
  const state = temporaryOf(editor);
  // Cleaners of /tmp remove the folder of a long session.
  if (state.folder === undefined || !editor.host.files.isDirectory(state.folder)) state.folder = makeFolder(editor);
  return state.folder && `${state.folder}/${state.count++}`;
}

export function removeTemporaryFiles(editor: Editor): void {
  const { folder } = temporaryOf(editor);
  if (folder !== undefined) attempt(() => editor.host.files.remove(folder, { recursive: true }));
}
