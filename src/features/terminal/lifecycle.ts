/** A terminal's job, from its start to its end. */
import { VimError, vimError } from "../../errors/error.ts";
import { HostError, type Pty, type Size } from "../../host/host.ts";
import { wipeBuffer } from "../../model/buffers/mod.ts";
import { widthRules } from "../../model/columns/rules.ts";
import { isInserting } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { callbacksOf, noteBackgroundChange, runInBackground } from "../../model/event_loop/callback.ts";
import { eventSource, Interest, waitOnly, waitUntil } from "../../model/event_loop/mod.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { feedKeys, inputOf } from "../../model/input/mod.ts";
import { closeTerminalPopup } from "../../model/jobs/ports.ts";
import { beep } from "../../model/messages/mod.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import type { Window } from "../../model/window.ts";
import { withBuffer } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { glyphWidth } from "../../text/width.ts";
import { inputBuffer } from "../jobs/buffers.ts";
import { type Job, noticeExit } from "../jobs/job.ts";
import type { JobOptions } from "../jobs/options.ts";
import { startJob } from "../jobs/start.ts";
import { checkMayRunPrograms } from "../shell/process.ts";
import { Emulator } from "./emulator.ts";
import { openTerminal } from "./open.ts";
import { paletteOf } from "./palette.ts";
import { serveCommand } from "./requests.ts";
import { resizeWindows, startingSize } from "./size.ts";
import { type Terminal, terminalsOf, windowsOf } from "./terminal.ts";

/** After this long without output the buffer gets a snapshot of the screen. */
const QUIET_TIME = 100;
const HANG_UP_PATIENCE = 100;
const STOP_PATIENCE = 1000;

function terminalName(editor: Editor): Bytes {
  const { term } = editor.options;
  return term.startsWith("xterm") && !/kitty|ghostty/.test(term)
    ? term
    : colorCount(editor) >= 256
    ? "xterm-256color"
    : "xterm";
}

/** Gives the function that feeds it. What the job asks for is done after parsing, because it may run any command. */
function attachEmulator(editor: Editor, terminal: Terminal, size: Size): (data: Bytes) => void {
  const commands: [number, Bytes][] = [];
  let requested: Size | undefined;
  terminal.emulator = new Emulator(size, {
    widthOf: (code) => glyphWidth(code, widthRules(editor)),
    reply: (data) => terminal.send(data),
    scrolledOff: (line) => terminal.addScrollback(line),
    command: (number, text) => commands.push([number, text]),
    ring: () => beep(editor, "term"),
    requestSize: (size) => requested = size,
  });
  return (data) => {
    if (data === "") return;
    terminal.emulator?.write(data);
    terminal.snapshotAt = editor.host.now() + QUIET_TIME;
    terminal.hasNews = true;
    for (const [number, text] of commands.splice(0)) serveCommand(editor, terminal, number, text);
    if (requested) resizeWindows(editor, terminal, requested);
    requested = undefined;
  };
}

function openPty(editor: Editor, size: Size): Pty {
  try {
    return editor.host.processes.openPty(size);
  } catch (error) {
    throw error instanceof HostError ? new VimError(`Cannot open a terminal: ${error.message}`) : error;
  }
}

export interface TerminalRequest {
  /** Empty for a terminal without a job. */
  readonly words: readonly Bytes[];
  /** The command as the buffer's name shows it, and as a session would run it again. */
  readonly label: Bytes;
  readonly text: Bytes;
  readonly options: JobOptions;
  readonly force?: boolean;
}

export function startTerminalJob(editor: Editor, { words, label, text, options, force }: TerminalRequest): Terminal {
  checkMayRunPrograms(editor);
  if ((["in", "out", "err"] as const).every((part) => options[`${part}_io`] !== undefined)) throw vimError("E474");
  const input = inputBuffer(editor, options);
  const palette = paletteOf(editor, options.ansi_colors ?? editor.script.getVariable("g:terminal_ansi_colors"));
  const pty = openPty(editor, { rows: editor.window.height, columns: editor.window.width });
  let terminal: Terminal | undefined;
  try {
    terminal = openTerminal(editor, words.length > 0 ? `!${label}` : pty.name, options, force);
    const size = startingSize(editor, options);
    pty.resize(size);
    Object.assign(terminal, { pty, palette, restoreCommand: options.norestore || words.length === 0 ? "NONE" : text });
    const variables = { TERM: terminalName(editor), VIM_TERMINAL: String(editor.script.vimVariable("version")) };
    const link = { pty, size, variables, consume: attachEmulator(editor, terminal, size) };
    terminal.job = startJob(editor, words, { ...options, in_buf: input }, link);
  } catch (error) {
    pty.close();
    if (terminal?.buffer.valid) wipeBuffer(editor, terminal.buffer);
    throw error;
  }
  const started = terminal;
  started.job!.channel!.onClose = () => finish(editor, started);
  withBuffer(editor, started.buffer, () => {
    fireEvent(editor, "TerminalOpen");
    if (!options.hidden) fireEvent(editor, "TerminalWinOpen");
  });
  noticeArrival(editor);
  return started;
}

/** A callback has made a terminal current while another mode waits for a key, which is now the job's. */
export function noticeArrival(editor: Editor): void {
  if (
    callbacksOf(editor).depth === 0 || !terminalsOf(editor).get(editor.buffer)?.isLive || inputOf(editor).waiting === 0
  ) return;
  if (isInserting(editor)) editor.script.execute("stopinsert");
  if (isInserting(editor) || editor.mode === "normal") feedKeys(editor, KEYS.ignore, { remap: "none" });
}

function release(terminal: Terminal): void {
  terminal.lastSize = terminal.emulator?.size ?? terminal.lastSize;
  terminal.emulator?.dispose();
  terminal.emulator = terminal.pty = undefined;
  terminal.snapshotAt = Infinity;
  terminal.title = "";
}

function isLastOrdinaryWindow({ tabs, tab, window }: Editor): boolean {
  const isAuxiliary = ({ buffer, options }: Window) => buffer.options.buftype === "help" || options.previewwindow;
  return tabs.length === 1 && tab.windows.includes(window) &&
    tab.windows.every((other) => other === window || isAuxiliary(other));
}

/** The job's output has ended. In Terminal-Normal mode the rest waits until that is left. */
export function finish(editor: Editor, terminal: Terminal): void {
  const { buffer, options } = terminal;
  if (!terminal.emulator || terminal.isNormalMode) return noteBackgroundChange(editor);
  // The wait for a key has to end, so that the next one is mapped for another mode.
  if (editor.mode === "terminal" && editor.buffer === buffer) feedKeys(editor, KEYS.ignore, { remap: "none" });
  terminal.takeSnapshot(editor);
  terminal.showEnd(editor);
  release(terminal);
  runInBackground(editor, () => {
    if (terminal.job) noticeExit(editor, terminal.job);
    if (!buffer.valid) return;
    if (options.term_finish === "close") {
      closeTerminalPopup(editor, buffer);
      if (editor.buffer === buffer && isLastOrdinaryWindow(editor)) editor.script.execute("quit");
      else if (buffer.valid) wipeBuffer(editor, buffer);
    } else if (options.term_finish === "open" && windowsOf(editor, terminal).length === 0) {
      editor.script.execute((options.term_opencmd ?? "botright sbuf %d").replace("%d", String(buffer.number)));
    }
  });
}

/** A shell gets a moment to pass the hang-up on to its own jobs, which would outlive it if it were killed at once. */
function hangUp(editor: Editor, job: Job): void {
  const child = job.child!;
  const deadline = editor.host.now() + HANG_UP_PATIENCE;
  job.stop("hup");
  while (!child.status() && editor.host.now() < deadline) {
    const interest = new Interest(deadline);
    interest.children.push(child);
    waitOnly(editor, interest);
  }
  if (!child.status()) job.stop("kill");
}

/** The buffer is going, or becomes an ordinary one. */
export function discard(editor: Editor, terminal: Terminal): void {
  terminalsOf(editor).delete(terminal.buffer);
  const { job } = terminal;
  release(terminal);
  if (job?.status === "run") hangUp(editor, job);
  job?.channel?.closeStreams();
}

/** Sends the job its kill signal, or `signal`, and gives whether it has ended. */
export function stopJob(editor: Editor, terminal: Terminal, signal: Bytes = terminal.killSignal): boolean {
  const { job } = terminal;
  if (!job || signal === "") return false;
  if (!job.child) job.channel?.closeStreams();
  job.stop(signal);
  return waitUntil(editor, STOP_PATIENCE, () => !terminal.isRunning);
}

/** `term_wait()`. Once the job has ended, all that it wrote is waited for. */
export function awaitOutput(editor: Editor, terminal: Terminal, time: number): void {
  const { job } = terminal;
  if (!job?.channel) return;
  noticeExit(editor, job);
  if (!job.exit) waitUntil(editor, time, () => false);
  if (job.exit) waitUntil(editor, STOP_PATIENCE, () => !job.channel!.isOpen && !job.channel!.isClosing);
}

export const terminalEvents = eventSource({
  watch(editor, interest) {
    for (const terminal of terminalsOf(editor).values()) interest.wakeAt(terminal.snapshotAt);
  },
  dispatch(editor) {
    for (const terminal of terminalsOf(editor).values()) {
      if (editor.host.now() >= terminal.snapshotAt) terminal.takeSnapshot(editor);
      if (!terminal.hasNews) continue;
      terminal.hasNews = false;
      terminal.storeScrollback(editor);
      if (terminal.isLive && terminal.buffer === editor.buffer && hasListeners(editor, "TextChangedT")) {
        runInBackground(editor, () => withBuffer(editor, terminal.buffer, () => fireEvent(editor, "TextChangedT")));
      }
      if (editor.tab.windows.some(({ buffer }) => buffer === terminal.buffer) || terminal.options.hidden) {
        noteBackgroundChange(editor);
      }
    }
  },
});
