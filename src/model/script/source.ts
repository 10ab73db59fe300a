/** Running a file, or lines of a buffer, as a script. */
import { NO_CONTEXT, type ScriptFile } from "../../script/context.ts";
import { Frame } from "../../script/frames.ts";
import { Execution } from "../../script/run/execution.ts";
import { Program } from "../../script/run/program.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { fireEvent, hasListenersFor } from "../events/mod.ts";
import { showMessage, showVerbose } from "../messages/mod.ts";
import { fullPath } from "../paths/mod.ts";
import { hook } from "../wiring.ts";

export { findRuntimeFiles, sourceRuntime } from "./runtime_path.ts";
export { loadPlugins } from "./packages.ts";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** A script is about to run, perhaps not for the first time. */
export const willSourceScript = hook<[file: ScriptFile, options: { readonly clear?: boolean }]>();

function splitLines(text: Bytes): Bytes[] {
  const lines = (text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** `clear` is `:source ++clear`. */
export function sourceLines(editor: Editor, file: ScriptFile, lines: readonly Bytes[], options: { clear?: boolean } = {}): void {
  const { script } = editor;
  const program = new Program("script", lines);
  program.joinsLines = () => !editor.options.cpoptions.includes("C");
  const frame = new Frame("script", file.path, { ...NO_CONTEXT, scriptId: file.id });
  frame.program = program;
  willSourceScript(editor, file, options);
  file.timesSourced++;
  script.withFrame(frame, () => {
    for (const observer of script.observers) observer.entered?.(frame, []);
    try {
      new Execution(script, program).run();
    } finally {
      for (const observer of script.observers) observer.leaving?.(frame, undefined);
      for (const action of frame.deferred ?? []) action();
    }
  });
}

function trace(editor: Editor, text: Bytes): void {
  const { line } = editor.script.frame;
  showVerbose(editor, editor.script.frame.name === "" ? text : `line ${line}: ${text}`);
}

function runFile(editor: Editor, name: Bytes, path: Bytes, text: Bytes): void {
  const { script, options } = editor;
  if (options.verbose > 1) trace(editor, `sourcing "${name}"`);
  sourceLines(editor, script.fileAt(editor.host.files.realPath(path) ?? path), splitLines(text));
  if (options.verbose <= 1) return;
  showVerbose(editor, `finished sourcing ${name}`);
  if (script.frame.name !== "") showVerbose(editor, `continuing in ${script.frame.name}`);
}

/** False if it could not be read. Errors in it are reported as it runs. */
export function sourceFile(editor: Editor, name: Bytes): boolean {
  const path = fullPath(editor, name);
  const subject = { match: path, buffer: null };
  if (editor.host.files.isDirectory(path)) {
    showMessage(editor, `Cannot source a directory: "${name}"`);
    return false;
  }
  if (hasListenersFor(editor, "SourceCmd", path) && fireEvent(editor, "SourceCmd", subject)) {
    if (editor.script.aborting) return false;
  } else {
    fireEvent(editor, "SourcePre", subject);
    const text = editor.host.files.readFile(path);
    if (text === undefined) {
      if (editor.options.verbose > 0) trace(editor, `could not source "${name}"`);
      return false;
    }
    runFile(editor, name, path, text);
  }
  fireEvent(editor, "SourcePost", subject);
  return true;
}
