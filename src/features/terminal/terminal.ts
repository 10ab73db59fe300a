/**
 * A terminal buffer. While the job runs, windows show the emulator's screen, and the buffer holds the rows that have
 * scrolled off it. A *snapshot* of the screen is added below those whenever somebody may read the buffer: when the job
 * goes quiet, in Terminal-Normal mode, and for good once the job has finished.
 */
import type { Pty, Size } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { allWindows, floatingWindows } from "../../model/windows/find.ts";
import type { Window } from "../../model/window.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import type { Job } from "../jobs/job.ts";
import type { JobOptions } from "../jobs/options.ts";
import type { ScreenLine } from "./cells.ts";
import type { Emulator } from "./emulator.ts";

export class Terminal {
  /** Both are gone once the job has finished. */
  emulator: Emulator | undefined;
  pty: Pty | undefined;
  job: Job | undefined;
  /** The size that the screen had when the job finished. */
  lastSize: Size = { rows: 0, columns: 0 };
  isNormalMode = false;
  title: Bytes = "";
  cursorColor: Bytes = "";
  palette: readonly number[] | undefined;
  /** What a session runs to bring it back; "NONE" for nothing. */
  restoreCommand: Bytes | undefined;
  killSignal: Bytes;
  apiPrefix: Bytes;
  /** The rows of the first dump, for `term_dumpdiff()`. */
  diffRows: { top: number; bottom: number } | undefined;
  /** When the next snapshot is due. */
  snapshotAt = Infinity;
  /** The job has written since windows were last told. */
  hasNews = false;
  /** The colours of each buffer line. */
  runs: ScreenLine["runs"][] = [];
  /** Rows that have scrolled off and are not in the buffer yet. */
  #pending: ScreenLine[] = [];
  #scrollback: Rope = Rope.empty;

  constructor(readonly buffer: Buffer, readonly options: JobOptions) {
    this.killSignal = options.term_kill ?? "";
    this.apiPrefix = options.term_api ?? "Tapi_";
  }

  get isRunning(): boolean {
    return this.job !== undefined && !this.job.exit && (this.job.channel?.isOpen ?? false);
  }

  /** Keys go to the job. */
  get isLive(): boolean {
    return this.emulator !== undefined && !this.isNormalMode;
  }

  /** The number of buffer lines above the screen's first row. */
  get scrollbackLength(): number {
    return this.#scrollback.lineCount;
  }

  send(data: Bytes): void {
    const sink = this.job?.channel?.sink;
    if (sink?.isOpen) sink.write(data);
  }

  addScrollback(line: ScreenLine): void {
    const limit = this.buffer.options.termwinscroll;
    if (this.#pending.push(line) > 2 * limit) this.#pending.splice(0, limit);
  }

  /** Moves the rows that scrolled off into the buffer. Past 'termwinscroll' the oldest go, a tenth at a time. */
  storeScrollback(editor: Editor): void {
    const pending = this.#pending;
    if (pending.length === 0 || this.isNormalMode) return;
    this.#pending = [];
    this.runs.length = this.#scrollback.lineCount;
    for (const { runs } of pending) this.runs.push(runs);
    const text = this.#scrollback.replace(this.#scrollback.lineCount + 1, 0, pending.map((line) => line.text));
    const limit = this.buffer.options.termwinscroll;
    const step = Math.max(Math.floor(limit / 10), 1);
    const dropped = Math.min(Math.max(Math.ceil((text.lineCount - limit) / step) * step, 0), text.lineCount);
    this.runs.splice(0, dropped);
    this.#show(editor, this.#scrollback = text.slice(dropped + 1, text.lineCount));
  }

  /** Blank rows at the bottom are left out, as far up as the cursor. */
  takeSnapshot(editor: Editor): void {
    const { emulator } = this;
    this.snapshotAt = Infinity;
    if (!emulator || this.isNormalMode) return;
    this.storeScrollback(editor);
    const lines = Array.from({ length: emulator.size.rows }, (_, row) => emulator.line(row));
    const count = Math.max(lines.findLastIndex(({ text }) => text !== "") + 1, emulator.cursor.row);
    this.showLines(editor, lines.slice(0, count));
  }

  /** Puts these lines below the scrollback. */
  showLines(editor: Editor, lines: readonly ScreenLine[]): void {
    const { lineCount } = this.#scrollback;
    this.runs = this.runs.slice(0, lineCount).concat(lines.map(({ runs }) => runs));
    this.#show(editor, this.#scrollback.replace(lineCount + 1, 0, lines.map(({ text }) => text)));
  }

  #show(editor: Editor, text: Rope): void {
    const { buffer } = this;
    const windows = windowsOf(editor, this);
    const views = windows.map(({ cursor, topLine }) =>
      this.emulator ? { line: cursor.line, topLine } : { line: 1, topLine: 1 }
    );
    resetText(editor, buffer, text);
    windows.forEach((window, index) => {
      window.cursor = at(Math.min(views[index].line, buffer.lineCount));
      window.topLine = Math.min(views[index].topLine, buffer.lineCount);
    });
  }

  /** Moves the cursor of each of its windows to the last line. While the job merely writes, they stay where they are. */
  showEnd(editor: Editor): void {
    const { lineCount } = this.buffer;
    for (const window of windowsOf(editor, this)) {
      window.cursor = at(lineCount);
      window.topLine = Math.max(lineCount - window.height + 1, 1);
    }
  }
}

/** By buffer, oldest first. */
export const terminalsOf = slot((_: Editor) => new Map<Buffer, Terminal>());

export function windowsOf(editor: Editor, { buffer }: Terminal): Window[] {
  return [...allWindows(editor), ...floatingWindows(editor)].filter((window) => window.buffer === buffer);
}

/** "running" or "finished", with ",normal" in Terminal-Normal mode. */
export function statusOf(terminal: Terminal): Bytes {
  return (terminal.isRunning ? "running" : "finished") + (terminal.isNormalMode ? ",normal" : "");
}

/** What stands for its name in the status line. */
export function describeTerminalBuffer(terminal: Terminal): Bytes {
  const { isRunning, title, buffer, job } = terminal;
  const running = job?.child ? "running" : "active";
  const state = terminal.isNormalMode
    ? (isRunning ? "Terminal" : "Terminal-finished")
    : title || (isRunning ? running : "finished");
  return `${buffer.name ?? "[No Name]"} [${state}]`;
}
