/** Making a terminal's buffer and window. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { addBuffer, canAbandon, editFile, findBufferByName, nameBuffer, shouldHide } from "../../model/buffers/mod.ts";
import { unsavedError } from "../../model/buffers/abandon.ts";
import { adoptGlobalOptions } from "../../model/buffers/options.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { pushJump } from "../../model/marks/jumps.ts";
import { setWindowHeight, setWindowWidth, splitWindow } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { JobOptions } from "../jobs/options.ts";
import { Terminal, terminalsOf } from "./terminal.ts";

function newBufferInWindow(editor: Editor, options: JobOptions, force: boolean): Buffer {
  const { term_rows: rows = 0, term_cols: columns = 0, curwin } = options;
  const vertical = options.vertical || (editor.modifiers.vertical ?? false);
  if (curwin && !canAbandon(editor, editor.buffer, force)) throw unsavedError(editor, editor.buffer);
  if (!curwin) splitWindow(editor, { vertical, size: (vertical ? columns : rows) || undefined });
  pushJump(editor);
  const hide = !curwin || shouldHide(editor, editor.buffer);
  if (!editFile(editor, undefined, { force, hide, newWindow: !curwin })) throw vimError("E474");
  if (rows > 0 && (curwin || vertical)) setWindowHeight(editor, editor.window, rows);
  if (columns > 0 && (curwin || !vertical)) setWindowWidth(editor, editor.window, columns);
  return editor.buffer;
}

function hiddenBuffer(editor: Editor): Buffer {
  const buffer = addBuffer(editor, undefined, { listed: true });
  buffer.loaded = buffer.hasOwnOptions = true;
  adoptGlobalOptions(editor, buffer);
  return buffer;
}

function unusedName(editor: Editor, name: Bytes): Bytes {
  for (let number = 0;; number++) {
    const candidate = number === 0 ? name : `${name} (${number})`;
    if (!editor.buffers.some((buffer) => buffer.name === candidate) && !findBufferByName(editor, candidate)) {
      return candidate;
    }
  }
}

/** A terminal without a job yet. Unless it is hidden, its window is the current one. */
export function openTerminal(editor: Editor, name: Bytes, options: JobOptions, force = false): Terminal {
  if (editor.commandWindow) throw vimError("E1188");
  const buffer = options.hidden && !options.curwin ? hiddenBuffer(editor) : newBufferInWindow(editor, options, force);
  const terminal = new Terminal(buffer, options);
  terminalsOf(editor).set(buffer, terminal);
  fireEvent(editor, "BufFilePre", { buffer });
  nameBuffer(editor, buffer, options.term_name || unusedName(editor, name));
  buffer.fullPath = buffer.name;
  fireEvent(editor, "BufFilePost", { buffer });
  Object.assign(buffer.options, { buftype: "terminal", modifiable: false, modified: false });
  if (!buffer.valid) throw vimError("E143", name);
  return terminal;
}
