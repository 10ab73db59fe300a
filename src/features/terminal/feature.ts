import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { hasRunningJob, wantsConfirmation, willUnloadBuffer } from "../../model/buffers/mod.ts";
import { featureBufferName } from "../../model/buffers/names.ts";
import { willChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import {
  drawTerminalWindow,
  isInTerminalJobMode,
  killTerminalJob,
  resumeTerminalJob,
  runTerminalMode,
  stopTerminalJob,
  swapTerminalDumps,
  terminalLineStyles,
} from "../../model/jobs/ports.ts";
import { confirm } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { capability } from "../../model/script/ports.ts";
import { didChangeFocus } from "../../model/terminal/mod.ts";
import { didEnterWindow } from "../../model/windows/hooks.ts";
import type { Window } from "../../model/window.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { insertionOf } from "../../modes/insert/insertion.ts";
import { willReadInsertKey } from "../../modes/insert/key.ts";
import type { Bytes } from "../../text/bytes.ts";
import { restoringCommands } from "../sessions/view.ts";
import { terminalCommand } from "./command.ts";
import { drawWindow, lineStyles } from "./display.ts";
import { dumpFunctions, swapDumps } from "./dumps.ts";
import { terminalFunctions } from "./functions.ts";
import { discard, noticeArrival, stopJob, terminalEvents } from "./lifecycle.ts";
import { liveTerminal, resumeJob, runJobMode } from "./mode.ts";
import { SIZE_FORM } from "./size.ts";
import { describeTerminalBuffer, terminalsOf, windowsOf } from "./terminal.ts";

function stopIfAllowed(editor: Editor, buffer: Buffer): boolean {
  const terminal = terminalsOf(editor).get(buffer);
  if (!terminal?.isRunning) return true;
  if (terminal.killSignal !== "" || !wantsConfirmation(editor)) return stopJob(editor, terminal);
  return confirm(editor, `Kill job in "${buffer.name}"?`, "&Yes\n&No", 1) === 1 && stopJob(editor, terminal, "kill");
}

function sessionCommands(editor: Editor, window: Window): Bytes[] | undefined {
  const terminal = terminalsOf(editor).get(window.buffer);
  if (!terminal?.isRunning || terminal.restoreCommand === "NONE") return undefined;
  const variable = `s:term_buf_${window.buffer.number}`;
  if (windowsOf(editor, terminal)[0] !== window) return [`execute 'buffer ' . ${variable}`];
  const { rows, columns } = terminal.emulator!.size;
  return [`terminal ++curwin ++cols=${columns} ++rows=${rows} ${terminal.restoreCommand}`, `let ${variable} = bufnr()`];
}

function forget(editor: Editor, buffer: Buffer): void {
  const terminal = terminalsOf(editor).get(buffer);
  if (!terminal) return;
  discard(editor, terminal);
  buffer.options.buftype = "";
}

export const feature: Feature = [
  capability("terminal", ({ host }) => host.processes.hasPty),
  terminalCommand,
  terminalFunctions,
  dumpFunctions,
  terminalEvents,
  provide(runTerminalMode, runJobMode),
  provide(resumeTerminalJob, resumeJob),
  provide(isInTerminalJobMode, (editor) => liveTerminal(editor) !== undefined),
  provide(stopTerminalJob, stopIfAllowed),
  provide(killTerminalJob, (editor, buffer) => void terminalsOf(editor).get(buffer)?.job?.stop("kill")),
  provide(swapTerminalDumps, swapDumps),
  provide(drawTerminalWindow, drawWindow),
  provide(terminalLineStyles, lineStyles),
  provide(restoringCommands, sessionCommands),
  provide(hasRunningJob, (editor, buffer) => {
    const terminal = terminalsOf(editor).get(buffer);
    return terminal?.job?.child !== undefined && terminal.isRunning;
  }),
  provide(featureBufferName, (editor, buffer) => {
    const terminal = terminalsOf(editor).get(buffer);
    return terminal && describeTerminalBuffer(terminal);
  }),
  listen(willUnloadBuffer, forget),
  // Keys are the job's, however its window became current.
  listen(willReadInsertKey, (editor) => {
    if (editor.buffer.options.buftype === "terminal" && liveTerminal(editor)) insertionOf(editor).stopRequested = true;
  }),
  listen(didEnterWindow, noticeArrival),
  listen(didChangeFocus, (editor, focused) => {
    const terminal = liveTerminal(editor);
    if (terminal?.emulator?.modes.sendFocusMode) terminal.send(focused ? "\x1b[I" : "\x1b[O");
  }),
  // Once it is changed, a finished terminal is a buffer like any other.
  listen(willChange, (editor, buffer) => {
    if (buffer.options.buftype === "terminal" && !terminalsOf(editor).get(buffer)?.emulator) forget(editor, buffer);
  }),
  onOptionChange("modifiable", (editor, { window, value, target }) => {
    if (value && target !== "global" && terminalsOf(editor).get(window.buffer)?.isRunning) throw vimError("E946");
  }),
  onOptionChange("termwinsize", (_, { value }) => {
    if (!SIZE_FORM.test(String(value))) throw vimError("E474");
  }),
];
