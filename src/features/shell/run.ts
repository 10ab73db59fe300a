/** The two ways to run a command: with the user's terminal, or for its output. */
import { Interrupt } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import { isModified } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { commandLineRow, messageAreaOf } from "../../model/messages/state.ts";
import { runningEvent } from "../../model/events/store.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { didRunShell, type ShellOptions, type ShellResult } from "../../model/files/ports.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { readPlainKey } from "../../model/input/mod.ts";
import { retypeKey } from "../../model/input/typeahead.ts";
import { acceptMessages, silenceOf } from "../../model/messages/mod.ts";
import {
  invalidateScreen,
  startTerminal,
  stopTerminal,
  terminalOf,
  withCookedInput,
} from "../../model/terminal/mod.ts";
import { testOverride } from "../../model/test_overrides.ts";
import { flushScreen, requestRedraw } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { callShell, checkMayRunPrograms } from "./process.ts";

/** `command` with its input and output sent through files, as 'shellredir' says. */
export function redirected(
  { options }: Editor,
  command: Bytes,
  input: Bytes | undefined,
  output: Bytes | undefined,
): Bytes {
  const isFish = /(^|\/)fish( |$)/.test(options.shell);
  const grouped = isFish ? `begin; ${command}; end` : `(${command})`;
  const fed = input === undefined ? grouped : `${grouped} < ${input}`;
  if (output === undefined) return fed;
  const { shellredir } = options;
  return shellredir.includes("%s")
    ? fed + shellredir.replace(/%[s%]/g, (item) => item === "%s" ? output : "%")
    : `${fed} ${shellredir} ${output}`;
}

/** Names for a command's input and output. Undefined where pipes must do. */
export function exchangeFiles(editor: Editor): { input: Bytes; output: Bytes } | undefined {
  const [input, output] = editor.options.shelltemp ? [temporaryName(editor), temporaryName(editor)] : [];
  return input && output && /^[\w/.+:-]+$/.test(input) ? { input, output } : undefined;
}

export function removeFiles({ host: { files } }: Editor, { input, output }: { input: Bytes; output: Bytes }): void {
  for (const path of [input, output]) attempt(() => files.remove(path));
}

/** Under `:silent` the terminal stays raw, so that typing meanwhile leaves no trace on the screen. */
export function callUnseen(editor: Editor, command: Bytes, options?: ShellOptions): ShellResult {
  const call = () => callShell(editor, command, options);
  const result = silenceOf(editor).messages > 0 ? call() : withCookedInput(editor, call);
  if (result.wasInterrupted) throw new Interrupt();
  return result;
}

function capture(editor: Editor, command: Bytes, input: Bytes | undefined): ShellResult {
  const { files } = editor.host;
  const names = exchangeFiles(editor);
  if (!names) return callUnseen(editor, command, { capture: true, input });
  try {
    const hasInput = input !== undefined && attempt(() => (files.writeFile(names.input, input), true));
    if (input !== undefined && !hasInput) return callUnseen(editor, command, { capture: true, input });
    const { status } = callUnseen(
      editor,
      redirected(editor, command, hasInput ? names.input : undefined, names.output),
    );
    return { status, output: files.readFile(names.output) ?? "" };
  } finally {
    removeFiles(editor, names);
  }
}

/** The prompt goes below the command's output, on the terminal's own screen. */
function awaitKey(editor: Editor): void {
  if (testOverride(editor, "no_wait_return") || editor.exMode || runningEvent(editor)) return;
  const { mode } = editor;
  startTerminal(editor, { screen: false });
  editor.host.terminal.write("\r\nPress ENTER or type command to continue");
  editor.mode = "hitEnter";
  try {
    const key = readPlainKey(editor);
    if (!"\r\n \x03\x1b".includes(key)) retypeKey(editor, key);
  } finally {
    editor.mode = mode;
    editor.host.terminal.write("\r\n");
  }
}

function withScreenLent(editor: Editor, command: Bytes | undefined, input: Bytes | undefined): ShellResult {
  const { terminal } = editor.host;
  flushScreen(editor);
  stopTerminal(editor);
  try {
    const warns = editor.options.warn && !runningEvent(editor) &&
      editor.buffers.some((buffer) => isModified(editor, buffer));
    terminal.write(warns ? "\r\n[No write since last change]\r\n" : "\r\n");
    const result = callShell(editor, command, { input });
    if (command === undefined) return result;
    if (result.status !== 0) terminal.write(`\r\nshell returned ${result.status}\r\n`);
    awaitKey(editor);
    return result;
  } finally {
    startTerminal(editor);
    acceptMessages(editor);
    Object.assign(messageAreaOf(editor), { scrolled: 0, startRow: undefined, row: commandLineRow(editor) });
    requestRedraw(editor, "clear");
  }
}

/** Without a command, an interactive shell. */
export function runVisibly(editor: Editor, command: Bytes | undefined, input?: Bytes): ShellResult {
  checkMayRunPrograms(editor);
  const isShown = terminalOf(editor).isScreenOn && silenceOf(editor).messages === 0;
  const result = isShown
    ? withScreenLent(editor, command, input)
    : withCookedInput(editor, () => callShell(editor, command, { input }));
  // Nobody knows what it wrote over the screen.
  invalidateScreen(editor);
  didRunShell(editor);
  return result;
}

export function run(editor: Editor, command: Bytes, options: ShellOptions = {}): ShellResult {
  checkMayRunPrograms(editor);
  if (options.capture) return capture(editor, command, options.input);
  const result = runVisibly(editor, command, options.input);
  fireEvent(editor, "ShellCmdPost");
  return result;
}
