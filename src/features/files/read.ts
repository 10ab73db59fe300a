/** Reading a file as a buffer's text, or into it: the events, the options that follow the file, and the message. */
import { Interrupt, VimError, vimError } from "../../errors/error.ts";
import { attempt, type FileStatus, HostError } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { adoptRequestedOptions } from "../../model/buffers/load.ts";
import { readOnlyMode } from "../../model/buffers/mod.ts";
import { toFirstNonBlank } from "../../model/cursor/mod.ts";
import { appendLines, applyEdit, resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { type EventName, fireEvent, hasListenersFor } from "../../model/events/mod.ts";
import type { EventDetails } from "../../model/events/fire.ts";
import { eventsOf } from "../../model/events/store.ts";
import { didReadFile, type ReadOptions, type ReadOutcome } from "../../model/files/ports.ts";
import { setChangeMarks } from "../../model/marks/changes.ts";
import { setMark } from "../../model/marks/mod.ts";
import { messageAreaOf, silenceOf } from "../../model/messages/mod.ts";
import { headOf, tailOf } from "../../model/paths/mod.ts";
import { terminalOf } from "../../model/terminal/mod.ts";
import { closeUndoBlock, markOthersModified } from "../../model/undo/mod.ts";
import { flushScreen, redraw } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { diskStateOf, formatOf, isReadOnlyFile, noteSynchronized } from "./disk_state.ts";
import { type LoadedFile, loadFile } from "./load.ts";
import { fileTooBig, LARGEST_FILE } from "./pieces.ts";
import { describeSize, note, showFileMessage } from "./report.ts";

export interface ReadRequest extends ReadOptions {
  /** For `v:cmdbang`. */
  readonly bang?: boolean;
  /** The file holds a filter's output. */
  readonly isFiltering?: boolean;
}

const PREVIEWED_SIZE = 1 << 24;

const KIND_NOTES: Partial<Record<FileStatus["kind"], string>> = {
  fifo: "fifo",
  socket: "socket",
  characterDevice: "character special",
};

function adoptFormat({ options }: Buffer, file: LoadedFile): void {
  options.fileformat = file.format;
  options.fileencoding = file.encoding;
  options.bomb = file.markLength > 0;
  options.endofline = file.endsInLineBreak;
  options.endoffile = file.hasEndOfFileMark;
}

class Reading {
  /** As it is shown and matched. */
  readonly #name: Bytes;
  readonly #replacesText: boolean;

  constructor(private readonly editor: Editor, private readonly buffer: Buffer, private readonly request: ReadRequest) {
    this.#name = request.name ?? buffer.name ?? "";
    this.#replacesText = request.after === undefined;
  }

  get #path(): Bytes {
    return this.request.name ?? this.buffer.fullPath ?? "";
  }

  run(): ReadOutcome {
    const { editor, buffer, request } = this;
    diskStateOf(buffer).unendedLine = undefined;
    if (request.standardInput) return this.#readStandardInput();
    if (!this.#replacesText) setMark(editor, "[", at(request.after || 1), buffer);
    if (!request.isFiltering && this.#delegate()) return editor.script.aborting ? "failed" : "read";
    const status = editor.host.files.status(this.#path);
    if (this.#replacesText) {
      const isJudgedAnew = buffer.neverLoaded || request.isEdited || !diskStateOf(buffer).wasUnloaded;
      if (isJudgedAnew && !readOnlyMode(editor).on) buffer.options.readonly = false;
      diskStateOf(buffer).wasUnloaded = false;
      buffer.isNew = buffer.hadReadErrors = false;
      adoptRequestedOptions(editor, buffer, request.fileOptions);
      noteSynchronized(editor, buffer, status);
    }
    if (status?.kind === "directory") return this.#refuse("is a directory", "directory");
    const isSpecial = status?.kind === "blockDevice" ||
      (status?.kind === "characterDevice" && !/^\/dev\/(fd\/\d+|null)$/.test(this.#path));
    if (isSpecial) return this.#refuse("is not a file");
    if (!status) return this.#replacesText ? this.#readMissingFile() : "failed";
    if (!editor.host.files.canAccess(this.#path, "read")) return this.#refuse("[Permission Denied]");
    if (status.size > LARGEST_FILE) return this.#refuse(fileTooBig().message);
    return this.#readExistingFile(status);
  }

  #fire(event: EventName): boolean {
    const { bang, fileOptions } = this.request;
    return fireEvent(this.editor, event, { ...this.#subject(), command: { bang, fileOptions } });
  }

  /** A filter's events go by the buffer, with the temporary file as `<afile>`. */
  #subject(): EventDetails {
    if (this.request.isFiltering) return { file: this.#name };
    if (!this.#replacesText) return { match: this.#name, buffer: null };
    return this.request.name === undefined ? {} : { match: this.#name };
  }

  /** A type that was set by hand, and that nothing detects, still gets its settings anew. */
  #announceRead(event: EventName): void {
    const { editor, buffer } = this;
    const { fileTypeCount } = eventsOf(editor);
    this.#fire(event);
    const isTyped = this.#replacesText && editor.buffer === buffer && buffer.options.filetype !== "";
    if (isTyped && eventsOf(editor).fileTypeCount === fileTypeCount) {
      fireEvent(editor, "FileType", { match: buffer.options.filetype, file: buffer.name, force: true });
    }
  }

  /** Whether an autocommand did the reading. */
  #delegate(): boolean {
    const { buffer, request } = this;
    if (this.#replacesText && request.undoable) return this.#delegateReload();
    if (!this.#fire(this.#replacesText ? "BufReadCmd" : "FileReadCmd")) return false;
    if (this.#replacesText && buffer.valid) buffer.notEdited = buffer.options.modified = false;
    return true;
  }

  /** The old text is still there for undo, and the autocommand must find the buffer empty. */
  #delegateReload(): boolean {
    const { editor, buffer } = this;
    if (!hasListenersFor(editor, "BufReadCmd", this.#name, buffer)) return false;
    this.#replaceText(Rope.empty);
    const ran = this.#fire("BufReadCmd");
    if (buffer.valid) buffer.notEdited = buffer.options.modified = false;
    return ran;
  }

  #tell(text: Bytes): void {
    const { editor, request } = this;
    const isHushed = this.#replacesText && editor.options.shortmess.includes("F");
    const name = this.buffer.options.buftype === "help" ? tailOf(this.#name) : this.#name;
    if (!request.quiet && !request.isFiltering && !isHushed) showFileMessage(editor, name, text, "read");
  }

  /** Unlike the message about a file that was read, this is not captured under `:silent`. */
  #remark(text: Bytes): void {
    if (silenceOf(this.editor).messages === 0) this.#tell(text);
  }

  /** The buffer stays empty, and must not be written over the file by mistake. */
  #refuse(reason: Bytes, outcome: ReadOutcome = "failed"): ReadOutcome {
    this.#remark(reason);
    if (this.#replacesText) {
      this.#replaceText(Rope.empty);
      if (outcome === "failed") this.buffer.options.readonly = this.buffer.hadReadErrors = true;
    }
    return outcome;
  }

  #readMissingFile(): ReadOutcome {
    const { editor, buffer } = this;
    const folder = headOf(this.#path) || ".";
    const hasFolder = editor.host.files.isDirectory(folder);
    if (hasFolder && !editor.host.files.canAccess(folder, "execute")) return this.#refuse("[Permission Denied]");
    this.#replaceText(Rope.empty);
    buffer.isNew = true;
    this.#remark(`[${hasFolder ? note(editor, "new") : "New DIRECTORY"}]`);
    this.#fire("BufNewFile");
    diskStateOf(buffer).format = formatOf(buffer);
    return editor.script.aborting ? "failed" : "new";
  }

  #readStandardInput(): ReadOutcome {
    const { editor, buffer } = this;
    fireEvent(editor, "StdinReadPre");
    const file = loadFile(editor, buffer, editor.host.terminal.openInput(), 0, this.request.fileOptions);
    this.#takeIn(file);
    buffer.options.modified = !readOnlyMode(editor).on && !buffer.isEmpty;
    fireEvent(editor, "StdinReadPost");
    return "read";
  }

  #readExistingFile(status: FileStatus): ReadOutcome {
    const { editor, buffer } = this;
    const prefix = this.request.isFiltering ? "Filter" : this.#replacesText ? "Buf" : "File";
    const isReadOnly = buffer.options.buftype === "help" || isReadOnlyFile(editor, this.#path, status);
    if (this.#replacesText && isReadOnly) buffer.options.readonly = true;
    const { fullPath } = buffer;
    this.#fire(`${prefix}ReadPre`);
    if (editor.script.aborting) return this.#refuse("[Interrupted]");
    if (editor.buffer !== buffer || buffer.fullPath !== fullPath) this.#abandon(vimError("E201"));
    const opened = attempt(() => editor.host.files.open(this.#path, "read")) ?? this.#abandon(vimError("E200"));
    const openedStatus = attempt(() => opened.status()) ?? status;
    let file: LoadedFile;
    try {
      file = loadFile(
        editor,
        buffer,
        opened,
        openedStatus.size,
        this.request.fileOptions,
        this.#previewer(openedStatus),
      );
    } catch (error) {
      if (error instanceof Interrupt) return this.#refuse("[Interrupted]");
      if (error instanceof HostError) return this.#refuse(`[READ ERRORS] ${error.message}`);
      if (error instanceof VimError) return this.#refuse(error.message);
      throw error;
    }
    this.#takeIn(file, openedStatus);
    this.#tell(this.#describe(file, openedStatus));
    // Writing it would not give the same bytes back.
    if (this.#replacesText && file.fault && this.request.fileOptions?.bad !== "keep") buffer.options.readonly = true;
    this.#announceRead(`${prefix}ReadPost`);
    return editor.script.aborting ? "failed" : "read";
  }

  /** A huge file's first lines are shown while the rest is read, unless that would disturb a script or a message. */
  #previewer({ size }: FileStatus): ((text: Rope) => void) | undefined {
    const { editor, buffer } = this;
    const isInSight = terminalOf(editor).isScreenOn && editor.tab.windows.includes(editor.window) &&
      editor.script.frame === editor.script.rootFrame && !messageAreaOf(editor).needsPrompt;
    if (size < PREVIEWED_SIZE || !this.#replacesText || this.request.undoable || !isInSight) return undefined;
    return (text) => {
      resetText(editor, buffer, text);
      redraw(editor);
      flushScreen(editor);
    };
  }

  #abandon(error: VimError): never {
    if (this.#replacesText) this.editor.buffer.options.readonly = true;
    throw error;
  }

  #replaceText(text: Rope): void {
    const { editor, buffer } = this;
    const { options } = buffer;
    if (this.request.undoable) {
      const { modifiable, readonly } = options;
      Object.assign(options, { modifiable: true, readonly: false });
      closeUndoBlock(editor);
      try {
        applyEdit(editor, buffer, { line: 1, count: buffer.lineCount, lines: text, keepMarks: true });
      } finally {
        Object.assign(options, { modifiable, readonly });
      }
      closeUndoBlock(editor);
      markOthersModified(buffer);
    } else if (text.lineCount > 0 || !buffer.isEmpty) resetText(editor, buffer, text);
    options.modified = false;
  }

  #takeIn(file: LoadedFile, status?: FileStatus): void {
    const { editor, buffer, request: { after = 0, fileOptions } } = this;
    const count = file.text.lineCount;
    if (this.#replacesText) this.#replaceText(file.text);
    else if (count > 0) appendLines(editor, buffer, after, file.text);
    if (this.#replacesText || fileOptions?.edit) adoptFormat(buffer, file);
    if (!file.endsInLineBreak) diskStateOf(buffer).unendedLine = after + count;
    if (this.#replacesText) {
      noteSynchronized(editor, buffer, status);
      didReadFile(editor, buffer);
    }
    const line = editor.exMode ? after + count : after + 1;
    toFirstNonBlank(editor, editor.window, Math.max(1, Math.min(line, buffer.lineCount)));
    setChangeMarks(editor, at(after + 1), at(Math.max(after + count, 1)), buffer);
  }

  #describe(file: LoadedFile, status: FileStatus): Bytes {
    const { editor } = this;
    const notes = [
      KIND_NOTES[status.kind],
      this.buffer.options.readonly && note(editor, "readOnly"),
      !file.endsInLineBreak && note(editor, "unended"),
      file.lacksReturn && "CR missing",
      file.conversion,
      file.fault && `${file.fault.kind} in line ${file.fault.line}`,
      note(editor, file.format),
    ];
    return describeSize(editor, notes, file.text.lineCount, file.byteCount);
  }
}

export function readFile(editor: Editor, buffer: Buffer, request: ReadRequest = {}): ReadOutcome {
  return new Reading(editor, buffer, request).run();
}
