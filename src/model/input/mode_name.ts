import type { Editor } from "../editor.ts";
import { fireEvent, hasListeners } from "../events/mod.ts";
import { isInTerminalJobMode } from "../jobs/ports.ts";
import { inputOf } from "./state.ts";

const VISUAL = { character: "v", line: "V", block: "\x16" };
const SELECT = { character: "s", line: "S", block: "\x13" };
const RESUMED = { insert: "niI", replace: "niR", virtualReplace: "niV" };
const FIXED = { terminal: "t", hitEnter: "r", more: "rm", confirm: "r?", external: "!" };

/** What `mode(1)` gives. */
export function modeName(editor: Editor): string {
  const { mode, selection, resumeMode, exMode } = editor;
  const { completion = "", forcedMotion } = inputOf(editor);
  if (selection && mode !== "commandLine") return (selection.select ? SELECT : VISUAL)[selection.shape];
  switch (mode) {
    case "insert":
      return "i" + completion;
    case "replace":
      return "R" + completion;
    case "virtualReplace":
      return "Rv" + completion;
    case "operatorPending":
      return "no" + forcedMotion;
    case "commandLine":
    case "normal":
      if (exMode) return exMode === "improved" ? "cv" : "ce";
      if (mode === "commandLine") return "c";
      if (isInTerminalJobMode(editor)) return "t";
      return resumeMode ? RESUMED[resumeMode] : editor.buffer.options.buftype === "terminal" ? "nt" : "n";
    default:
      return FIXED[mode];
  }
}

/** Fires ModeChanged if the mode is another than when this was last called. */
export function announceMode(editor: Editor): void {
  const input = inputOf(editor);
  const [before, after] = [input.announcedMode, modeName(editor)];
  if (before === after) return;
  input.announcedMode = after;
  if (!hasListeners(editor, "ModeChanged")) return;
  fireEvent(editor, "ModeChanged", { match: `${before}:${after}`, data: { old_mode: before, new_mode: after } });
}
