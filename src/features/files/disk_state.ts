/** What a buffer remembers of its file as it was last read or written. */
import type { FileStatus } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";

class DiskState {
  /** The file as the text came from it or went to it. */
  synchronized: FileStatus | undefined;
  /** The file as the user last heard of it, so that each change is told once. */
  noticed: FileStatus | undefined;
  /** The options that decide the file's bytes, as {@link formatOf} gives them. */
  format: Format | undefined;
  /** `b:changedtick` when a change of format alone set 'modified'. */
  reformattedAt: number | undefined;
  /** The line that was read last, if it had no line break. In binary mode it is written without one. */
  unendedLine: number | undefined;
  /** Loading it again keeps 'readonly', where reading it again judges that anew. */
  wasUnloaded = false;
}

export const diskStateOf = slot((_: Buffer) => new DiskState());

type Format = Pick<Buffer["options"], "fileformat" | "fileencoding" | "bomb" | "endofline" | "endoffile">;

export function formatOf({ options: { fileformat, fileencoding, bomb, endofline, endoffile } }: Buffer): Format {
  return { fileformat, fileencoding, bomb, endofline, endoffile };
}

/** Whether the same lines would now be written as other bytes. */
export function isReformatted({ options }: Buffer, saved: Format): boolean {
  const differs = (name: keyof Format) => options[name] !== saved[name];
  const keepsEnding = options.binary || !options.fixendofline;
  return differs("fileformat") || differs("fileencoding") || (!options.binary && differs("bomb")) ||
    (keepsEnding && (differs("endofline") || differs("endoffile")));
}

/** The buffer and its file are now the same. */
export function noteSynchronized(editor: Editor, buffer: Buffer, status?: FileStatus): void {
  const state = diskStateOf(buffer);
  state.synchronized = state.noticed = status ??
    (buffer.fullPath ? editor.host.files.status(buffer.fullPath) : undefined);
  state.format = formatOf(buffer);
  state.reformattedAt = undefined;
}

export function isReadOnlyFile(editor: Editor, path: string, status: FileStatus): boolean {
  return (status.mode & 0o222) === 0 || !editor.host.files.canAccess(path, "write");
}
