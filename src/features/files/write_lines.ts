/** Writing lines to a named file, once it is settled that this may be done: the events, the save and the message. */
import { errorText, VimError, vimError } from "../../errors/error.ts";
import type { FileStatus } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { hasNoFileName, isShortened } from "../../model/buffers/mod.ts";
import { indexBuffer } from "../../model/buffers/names.ts";
import type { Editor } from "../../model/editor.ts";
import { whileBusy } from "../../model/event_loop/mod.ts";
import { type EventName, fireEvent, hasListeners } from "../../model/events/mod.ts";
import { didWriteFile } from "../../model/files/ports.ts";
import { setChangeMarks } from "../../model/marks/changes.ts";
import { askYesNo, showMessage } from "../../model/messages/mod.ts";
import { absolutePath, isSameFile } from "../../model/paths/mod.ts";
import { markSaved } from "../../model/undo/mod.ts";
import { withBuffer } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { prepareBackups } from "./backup.ts";
import { type Contents, contentsOf, type ContentsRequest } from "./contents.ts";
import { diskStateOf, isReadOnlyFile, noteSynchronized } from "./disk_state.ts";
import { describeSize, note, quotedName, showFileMessage } from "./report.ts";
import { saveFile } from "./save.ts";

export interface WriteRequest extends ContentsRequest {
  /** The default is the buffer's own file. */
  readonly name?: Bytes;
  /** The file is a filter's input. */
  readonly isFiltering?: boolean;
}

const LONGEST_PATH = 4096;

export function isOwnFile(editor: Editor, { fullPath }: Buffer, name: Bytes): boolean {
  return fullPath !== undefined && (absolutePath(editor, name) === fullPath || isSameFile(editor, name, fullPath));
}

class Writing {
  #range: LineRange;
  readonly #isWhole: boolean;
  readonly #isOwnFile: boolean;
  readonly #prefix: "Filter" | "FileAppend" | "Buf" | "File";

  constructor(
    private readonly editor: Editor,
    private readonly buffer: Buffer,
    private readonly request: WriteRequest,
  ) {
    const { range, name, append, isFiltering } = request;
    this.#range = range;
    this.#isWhole = range.first === 1 && range.last === buffer.lineCount;
    this.#isOwnFile = name === undefined || isOwnFile(editor, buffer, name);
    this.#prefix = append ? "FileAppend" : isFiltering ? "Filter" : this.#isWhole ? "Buf" : "File";
  }

  /** Autocommands may rename the buffer, or change the directory. */
  get #name(): Bytes {
    return this.request.name ?? this.buffer.name ?? "";
  }

  get #path(): Bytes {
    return this.request.name ?? this.buffer.fullPath ?? "";
  }

  run(): boolean {
    const { editor, buffer } = this;
    const { lineCount } = buffer;
    setChangeMarks(editor, at(this.#range.first), at(this.#range.last), buffer);
    if (!this.request.isFiltering && this.#fire("Cmd")) return this.#afterDelegation();
    if (this.#isOwnFile && hasNoFileName(buffer)) throw vimError("E676", buffer.options.buftype);
    this.#fire("Pre");
    if (!buffer.valid || !buffer.loaded) throw vimError("E203");
    if (editor.script.aborting) return false;
    this.#followLineCount(buffer.lineCount - lineCount);
    if (!this.#write()) return false;
    diskStateOf(buffer).unendedLine = undefined;
    this.#fire("Post");
    return !editor.script.aborting;
  }

  #fire(moment: "Cmd" | "Pre" | "Post"): boolean {
    const { editor, buffer, request: { force, fileOptions } } = this;
    const event =
      (this.#prefix === "FileAppend" ? this.#prefix + moment : `${this.#prefix}Write${moment}`) as EventName;
    if (!hasListeners(editor, event)) return false;
    const details = { match: this.request.isFiltering ? undefined : this.#name, command: { bang: force, fileOptions } };
    return withBuffer(editor, buffer, () => fireEvent(editor, event, details));
  }

  #afterDelegation(): boolean {
    const { editor, buffer } = this;
    if (editor.script.aborting) return false;
    if (!buffer.valid) return true;
    if (this.#isOwnFile) buffer.isNew = false;
    if (this.#isOwnFile && !this.request.append) buffer.notEdited = buffer.hadReadErrors = false;
    if (this.#prefix === "Buf" && !buffer.options.modified) markSaved(editor, buffer);
    return !(this.#savesBuffer && buffer.options.modified);
  }

  /** Autocommands added or removed lines, which are taken to lie in the range. */
  #followLineCount(added: number): void {
    const { first, last } = this.#range;
    this.#range = { first, last: this.#isWhole ? this.buffer.lineCount : last + added };
    if (this.#range.last < first) throw vimError("E204");
  }

  get #savesBuffer(): boolean {
    return this.#prefix === "Buf" && (this.#isOwnFile || this.editor.options.cpoptions.includes("+"));
  }

  #checkTarget(old: FileStatus): void {
    const { editor, request } = this;
    const name = quotedName(editor, this.#name);
    if (old.kind === "directory") throw new VimError(`E502: ${name} is a directory`);
    if (old.kind === "socket" || old.kind === "blockDevice") throw vimError("E503", this.#name);
    if (old.kind !== "file" || !isReadOnlyFile(editor, this.#path, old)) return;
    if (editor.options.cpoptions.includes("W")) {
      throw new VimError(`E504: ${name} is read-only (cannot override: "W" in 'cpoptions')`);
    }
    if (!request.force) throw new VimError(errorText("E505", this.#name));
  }

  #mayOverwriteChanges(old: FileStatus): boolean {
    const { editor } = this;
    const known = diskStateOf(this.buffer).synchronized;
    if (!this.#isOwnFile || !known || old.kind !== "file") return true;
    if (known.modified === old.modified && known.size === old.size) return true;
    showMessage(editor, "WARNING: The file has been changed since reading it!!!", { group: "ErrorMsg" });
    return askYesNo(editor, "Do you really want to write to it");
  }

  #write(): boolean {
    const { editor, request: { isFiltering } } = this;
    if (this.#path.length >= LONGEST_PATH) throw vimError("E75");
    const old = editor.host.files.status(this.#path);
    if (old) this.#checkTarget(old);
    if (old && !this.#mayOverwriteChanges(old)) return false;
    const contents = this.#save(old);
    if (!isFiltering) showFileMessage(editor, this.#name, this.#describe(contents, old), "written");
    this.#updateBuffer();
    return true;
  }

  #save(old: FileStatus | undefined): Contents {
    const { editor, buffer, request } = this;
    const { append = false, force = false } = request;
    try {
      if (append && !old && !force) throw vimError("E212");
      const contents = contentsOf(editor, buffer, {
        ...request,
        range: this.#range,
        append: append && old !== undefined,
      });
      whileBusy(editor, true);
      const backups = prepareBackups(editor, buffer, this.#path, old, { append, force });
      const sync = editor.options.fsync && !request.isFiltering;
      saveFile(editor.host.files, this.#path, { ...backups, pieces: contents.pieces, append, force, sync });
      return contents;
    } catch (error) {
      if (!(error instanceof VimError) || error.message === "") throw error;
      throw new VimError(`${quotedName(editor, this.#name)} ${error.message}`);
    }
  }

  #updateBuffer(): void {
    const { editor, buffer, request } = this;
    if (this.#savesBuffer) {
      if (buffer.options.modified) buffer.changedTick++;
      buffer.options.modified = false;
      markSaved(editor, buffer);
    }
    if (!this.#isOwnFile) return;
    buffer.isNew = false;
    if (!request.append) buffer.notEdited = buffer.hadReadErrors = false;
    if (request.force && this.#isWhole && !editor.options.cpoptions.includes("Z")) buffer.options.readonly = false;
    noteSynchronized(editor, buffer);
    indexBuffer(editor, buffer);
    if (this.#savesBuffer) didWriteFile(editor, buffer);
  }

  #describe(contents: Contents, old: FileStatus | undefined): Bytes {
    const { editor } = this;
    const notes = [
      contents.conversion,
      old ? old.kind !== "file" && "Device" : note(editor, "new"),
      !contents.endsInLineBreak && note(editor, "unended"),
      note(editor, contents.format),
    ];
    const verb = this.request.append ? "appended" : "written";
    const ending = editor.options.shortmess.includes("W")
      ? ""
      : isShortened(editor, "w")
      ? ` [${verb[0]}]`
      : ` ${verb}`;
    return describeSize(editor, notes, contents.lineCount, contents.byteCount) + ending;
  }
}

/** Gives false if the user declined, or an autocommand left the buffer unwritten. */
export function writeLines(editor: Editor, buffer: Buffer, request: WriteRequest): boolean {
  return new Writing(editor, buffer, request).run();
}
