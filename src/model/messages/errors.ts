import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { flushTypeahead } from "../input/mod.ts";
import { hasItem } from "../options/values.ts";
import { hook } from "../wiring.ts";
import { startMessage, writePrintable } from "./output.ts";
import { redirect, redirectionOf } from "./redirect.ts";
import { addToMessageHistory, showMessage } from "./show.ts";
import { errorStatusOf, messageAreaOf, silenceOf, startStacking } from "./state.ts";

/** The terminal is to beep or flash. */
export const didRingBell = hook();

/** Rings the bell unless 'belloff' holds `reason`, such as "esc" or "cursor". */
export function beep(editor: Editor, reason = "error"): void {
  errorStatusOf(editor).beeped = true;
  const { belloff, debug } = editor.options;
  if (silenceOf(editor).errors > 0 || editor.batch) return;
  if (!hasItem(belloff, "all") && !hasItem(belloff, reason)) didRingBell(editor);
  if (!debug.includes("beep")) return;
  startStacking(editor);
  showScriptPlace(editor, "WarningMsg");
  writeWhole(editor, "Beep!", "WarningMsg");
}

/** What a failed command does: it beeps, and drops the rest of the mapping or macro. Under `:silent!` it does neither. */
export function beepAndFlush(editor: Editor, reason = "error"): void {
  if (silenceOf(editor).errors > 0) return;
  flushTypeahead(editor);
  beep(editor, reason);
}

function writeWhole(editor: Editor, text: Bytes, group: Bytes): void {
  addToMessageHistory(editor, text, group);
  startMessage(editor);
  writePrintable(editor, text, group);
}

/** The lines that say where a script is, as far as the last error has not said so already. */
function placeHeadings(editor: Editor): [source: Bytes | undefined, line: Bytes | undefined] {
  const status = errorStatusOf(editor);
  const source = editor.script.stack.describe();
  const { line } = editor.script.stack;
  const isNewSource = source !== "" && editor.script.frame.name !== status.source;
  const isNewLine = source !== "" && line !== 0 && (isNewSource || line !== status.line);
  return [
    isNewSource
      ? `Error detected while ${editor.script.frame.isCompiling ? "compiling" : "processing"} ${source}:`
      : undefined,
    isNewLine ? `line ${String(line).padStart(4)}:` : undefined,
  ];
}

/** Says which script and line is running, before an error or a warning. */
export function showScriptPlace(editor: Editor, group = "ErrorMsg"): void {
  const [source, line] = placeHeadings(editor);
  Object.assign(errorStatusOf(editor), { source: editor.script.frame.name, line: editor.script.stack.line });
  if (source !== undefined) writeWhole(editor, source, group);
  if (line !== undefined) writeWhole(editor, line, "LineNr");
}

/** A warning that follows the place of the script on its row. */
export function showWarningInScript(editor: Editor, text: Bytes): void {
  editor.script.setVimVariable("warningmsg", text);
  startStacking(editor);
  showScriptPlace(editor, "WarningMsg");
  addToMessageHistory(editor, text, "WarningMsg");
  writePrintable(editor, text, "WarningMsg");
}

function redirectSilently(editor: Editor, text: Bytes): void {
  const { dropsSilentErrors, captured, target, verboseFile } = redirectionOf(editor);
  if (dropsSilentErrors || (captured ?? target ?? verboseFile) === undefined) return;
  redirect(editor, `\n${[...placeHeadings(editor), text].filter((line) => line !== undefined).join("\n")}`);
}

/** Tells the user of an error, unless a script turns it into an exception. It ends the effect of `:silent`. */
export function reportError(editor: Editor, text: Bytes): void {
  const silence = silenceOf(editor);
  if (silence.muted > 0 && !editor.options.debug.includes("msg")) return;
  if (editor.script.errors.ignored.some((part) => text.includes(part))) return showMessage(editor, text);
  if (editor.script.interceptError(text)) return;
  editor.script.setVimVariable("errmsg", text);
  if (silence.errors > 0) return redirectSilently(editor, text);

  const status = errorStatusOf(editor);
  status.count++;
  status.exitStatus = 1;
  silence.messages = 0;
  if (editor.options.errorbells) beepAndFlush(editor);
  else flushTypeahead(editor);
  messageAreaOf(editor).showsError = true;
  startStacking(editor);
  showScriptPlace(editor);
  writeWhole(editor, text, "ErrorMsg");
}
