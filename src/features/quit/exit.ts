import { Exit } from "../../errors/error.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import type { Editor } from "../../model/editor.ts";
import { eventsOf, fireEvent } from "../../model/events/mod.ts";
import { errorStatusOf } from "../../model/messages/mod.ts";
import { allWindows, willExit } from "../../model/windows/mod.ts";

/** Fires the last events and unwinds to the entry point. In Ex mode an earlier error adds 1 to the status. */
export function exitEditor(editor: Editor, given = 0): never {
  const status = given + (editor.exMode ? errorStatusOf(editor).exitStatus : 0);
  if (editor.phase === "exiting") throw new Exit(status);
  editor.phase = "exiting";
  editor.script.setVimVariable("exiting", status);
  const events = eventsOf(editor);
  for (const buffer of new Set(allWindows(editor).map((window) => window.buffer))) {
    if (buffer.valid) fireEvent(editor, "BufWinLeave", { buffer });
  }
  for (const buffer of editor.buffers.slice()) {
    if (buffer.valid && buffer.loaded) fireEvent(editor, "BufUnload", { buffer });
  }
  events.blocked = 0;
  fireEvent(editor, "VimLeavePre", { force: true });
  reportingErrors(editor, () => willExit(editor, status));
  fireEvent(editor, "VimLeave", { force: true });
  throw new Exit(status);
}
