/** What a buffer remembers of its file as it was last read or written. */
import type { FileStatus } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";

export class DiskState {
  /** The file as the text came from it or went to it. */
  synchronized: FileStatus | undefined;
  /** The file as the user last heard of it, so that each change is told once. */
  noticed: FileStatus | undefined;
  /** The options that decide the file's bytes, as {@link formatOf} gives them. */
  format: string | undefined;
  /** `b:changedtick` when a change of format alone set 'modified'. */
  reformattedAt: number | undefined;
  /** The line that was read last, if it had no line break. In binary mode it is written without one. */
  unendedLine: number | undefined;
}

export const diskStateOf = slot((_: Buffer) => new DiskState());

export function formatOf({ options }: Buffer): string {
  const keepsEnding = options.binary || !options.fixendofline;
  const ending = keepsEnding && !(options.endofline && !options.endoffile) && [options.endofline, options.endoffile];
  return [options.fileformat, options.fileencoding, options.bomb && !options.binary, ending].join();
}

/** The buffer and its file are now the same. */
export function noteSynchronized(editor: Editor, buffer: Buffer, status?: FileStatus): void {
  const state = diskStateOf(buffer);
  state.synchronized = state.noticed = status ?? (buffer.fullPath ? editor.host.files.status(buffer.fullPath) : undefined);
  state.format = formatOf(buffer);
  state.reformattedAt = undefined;
}

export function isReadOnlyFile(editor: Editor, path: string, status: FileStatus): boolean {
  return (status.mode & 0o222) === 0 || !editor.host.files.canAccess(path, "write");
}
