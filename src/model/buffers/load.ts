import type { Buffer } from "../buffer.ts";
import { resetText } from "../edit.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { eventsOf } from "../events/store.ts";
import type { FileOptions } from "../ex_command.ts";
import { canonicalEncoding } from "../files/encodings.ts";
import { readFileInto, type ReadOptions } from "../files/ports.ts";
import { setOption } from "../options/set.ts";
import { slot } from "../slot.ts";
import { withBuffer } from "../windows/visit.ts";
import { reportingErrors } from "./carry_on.ts";
import { applyModelines, didLoadBuffer } from "./hooks.ts";
import { indexBuffer } from "./names.ts";
import { adoptGlobalOptions } from "./options.ts";

export interface OpenOptions extends ReadOptions {
  /** For `v:cmdbang`. */
  readonly bang?: boolean;
}

/** `-R` and `:view`: files are opened with 'readonly' set. */
export const readOnlyMode = slot((_: Editor) => ({ on: false }));

function isNeverRead({ options: { buftype } }: Buffer): boolean {
  return ["nofile", "quickfix", "terminal", "prompt", "popup"].includes(buftype);
}

/** Reads the current buffer's file and enters the buffer. Gives false if reading failed. */
export function openBuffer(editor: Editor, options: OpenOptions = {}): boolean {
  const { buffer } = editor;
  if (readOnlyMode(editor).on && buffer.neverLoaded && buffer.fullPath !== undefined) buffer.options.readonly = true;
  buffer.loaded = buffer.hasOwnOptions = true;
  if (buffer.options.filetype === "") eventsOf(editor).didFiletype = false;
  if (!options.undoable) resetText(editor, buffer);
  let failed = false;
  if (options.standardInput || (buffer.fullPath !== undefined && !isNeverRead(buffer))) {
    failed = (reportingErrors(editor, () => readFileInto(editor, buffer, options)) ?? "failed") === "failed";
    indexBuffer(editor, buffer);
  } else if (buffer.name !== undefined) {
    fireEvent(editor, "BufReadCmd", { match: buffer.name, command: options });
    buffer.options.modified = false;
  } else if (options.fileOptions) adoptRequestedOptions(editor, buffer, options.fileOptions);
  if (buffer.valid && buffer.loaded) didLoadBuffer(editor, buffer);
  fireEvent(editor, "BufEnter");
  if (failed || !buffer.valid || !buffer.loaded) return !failed;
  withBuffer(editor, buffer, () => {
    applyModelines(editor, "all");
    buffer.neverLoaded = false;
    fireEvent(editor, "BufWinEnter");
  });
  return true;
}

/** Loads a buffer without showing it. */
export function loadBuffer(editor: Editor, buffer: Buffer, options: OpenOptions = {}): void {
  if (buffer.loaded) return;
  buffer.hasOwnOptions = true;
  adoptGlobalOptions(editor, buffer);
  withBuffer(editor, buffer, () => openBuffer(editor, options));
}

export function adoptRequestedOptions(
  editor: Editor,
  { options }: Buffer,
  { binary, fileformat, encoding }: FileOptions = {},
): void {
  if (binary !== undefined && binary !== options.binary) setOption(editor, "binary", binary, "local");
  options.fileformat = fileformat ?? (editor.options.fileformats.split(",")[0] || options.fileformat);
  if (encoding !== undefined) options.fileencoding = canonicalEncoding(encoding);
}
