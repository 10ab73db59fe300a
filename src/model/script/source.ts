/** Running a file, or lines of a buffer, as a script. */
import { NO_CONTEXT, type ScriptFile } from "../../script/context.ts";
import { Frame } from "../../script/frames.ts";
import { Execution } from "../../script/run/execution.ts";
import { Program } from "../../script/run/program.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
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

/** A CTRL-V hides the line break after it. The line that is joined to the one before leaves a hole. */
function joinEscapedLines(lines: (Bytes | undefined)[]): void {
  for (let index = lines.length - 2; index >= 0; index--) {
    if (!/(?<!\x16)(?:\x16\x16)*\x16$/.test(lines[index]!)) continue;
    lines[index] += `\n${lines[index + 1]}`;
    lines[index + 1] = undefined;
  }
}

function splitLines(text: Bytes): (Bytes | undefined)[] {
  const lines = (text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text).split("\n");
  if (text.includes("\x16\n")) joinEscapedLines(lines);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** `clear` is `:source ++clear`. An undefined line only keeps the numbers of the others. */
function sourceLines(
  editor: Editor,
  file: ScriptFile,
  lines: readonly (Bytes | undefined)[],
  options: { clear?: boolean; vim9?: boolean } = {},
): void {
  const { script } = editor;
  const program = new Program("script", lines);
  program.joinsLines = () => !editor.options.cpoptions.includes("C");
  const frame = new Frame("script", file.path, { ...NO_CONTEXT, scriptId: file.id, vim9: options.vim9 ?? false });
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
  const file = script.linkedFileAt(path, editor.host.files.realPath(path));
  // It is legacy script again until it says otherwise.
  file.vim9 &&= /^[ \t:]*vim9s/m.test(text);
  sourceLines(editor, file, splitLines(text));
  if (options.verbose <= 1) return;
  showVerbose(editor, `finished sourcing ${name}`);
  if (script.frame.name !== "") showVerbose(editor, `continuing in ${script.frame.name}`);
}

/** Lines of the current buffer, under the buffer's name and with their own numbers. */
export function sourceBuffer(editor: Editor, { first, last }: LineRange, clear: boolean): void {
  const { buffer, script } = editor;
  const subject = { match: buffer.fullPath ?? `:source buffer=${buffer.number}`, buffer: null };
  const lines = new Array<Bytes | undefined>(first - 1).concat(buffer.text.lines(first, last).map(lineToString));
  const vim9 = editor.modifiers.vim9cmd;
  fireEvent(editor, "SourcePre", subject);
  sourceLines(editor, script.fileAt(subject.match), lines, { clear, vim9 });
  fireEvent(editor, "SourcePost", subject);
}

/** False if it could not be read. Errors in it are reported as it runs. 'verbose' calls it `label`. */
export function sourceFile(editor: Editor, name: Bytes, label: Bytes = name): boolean {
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
    runFile(editor, label, path, text);
  }
  fireEvent(editor, "SourcePost", subject);
  return true;
}
