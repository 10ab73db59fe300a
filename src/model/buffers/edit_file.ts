/**
 * `:edit` and all that is built on it. The steps: check that the buffer may be left; find or make the other buffer; let
 * go of the old one; read the file if need be; place the cursor. Autocommands run between all of them.
 */
import { vimError } from "../../errors/error.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import { clampCursor, endSelection, toFirstNonBlank, toLineStart } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { eventsOf } from "../events/store.ts";
import type { FileOptions } from "../ex_command.ts";
import { checkFileTimes } from "../files/ports.ts";
import { setMark } from "../marks/mod.ts";
import { closeUndoBlock } from "../undo/mod.ts";
import { scrollToCursor } from "../viewport/mod.ts";
import { followBufferDirectory } from "../windows/directory.ts";
import { windowsShowing } from "../windows/find.ts";
import { checkAbandon, shouldHide } from "./abandon.ts";
import { checkArgumentIndex } from "./arguments.ts";
import { showFileInfo } from "./file_info.ts";
import { applyModelines, didShowBuffer } from "./hooks.ts";
import { addBuffer, setListed } from "./list.ts";
import { openBuffer } from "./load.ts";
import { findBufferByName } from "./names.ts";
import { adoptGlobalOptions, makeHelpBuffer } from "./options.ts";
import { centreCursor, ensureLiveBuffer, resetView } from "./switch.ts";
import { emptyBuffer, releaseBuffer } from "./unload.ts";
import { noteUse, rememberedPosition, restoreVisit, saveVisit } from "./visits.ts";

export interface EditOptions {
  /** By default a buffer that is still loaded gets its cursor back; with "remembered" any buffer does. */
  readonly line?: number | "remembered";
  /** Drop the changes of the current buffer. */
  readonly force?: boolean;
  /** Keep the current buffer loaded. The default is what 'hidden', 'bufhidden' and `:hide` say. */
  readonly hide?: boolean;
  /** If it is the current buffer, do not read it again. */
  readonly keepText?: boolean;
  /** The window was just split off for this. */
  readonly newWindow?: boolean;
  readonly help?: boolean;
  /** `+cmd` */
  readonly command?: Bytes;
  readonly fileOptions?: FileOptions;
}

/**
 * Edits a file or buffer in the current window. Undefined is a new, empty buffer and "" the current file. Gives false if
 * the user or an autocommand called it off.
 */
export function editFile(editor: Editor, target: Bytes | Buffer | undefined, options: EditOptions = {}): boolean {
  const { buffer: old } = editor;
  const known = typeof target !== "string" ? target : target === "" ? old : findBufferByName(editor, target);
  const hide = options.hide ?? shouldHide(editor, old);
  const isOther = known !== old;
  if (isOther ? !hide : !options.keepText) {
    if (!mayLeave(editor, isOther && typeof target === "string" ? target : undefined, !isOther, options)) return false;
  }
  endSelection(editor);
  const ownsSwapCommand = announceSwapCommand(editor, options);
  try {
    return isOther ? editOther(editor, target, hide, options) : editAgain(editor, options);
  } finally {
    if (ownsSwapCommand) editor.script.setVimVariable("swapcommand", "");
    ensureLiveBuffer(editor, editor.window);
  }
}

/** A file that could not be edited becomes the alternate file, so that `:e! #` tries again. */
function mayLeave(editor: Editor, name: Bytes | undefined, everywhere: boolean, { force }: EditOptions): boolean {
  let allowed = false;
  try {
    return allowed = checkAbandon(editor, editor.buffer, { force, everywhere });
  } finally {
    if (!allowed && name !== undefined) setAlternate(editor, addBuffer(editor, name, { listed: false }));
  }
}

export function setAlternate(editor: Editor, buffer: Buffer): void {
  if (!editor.modifiers.keepalt) editor.window.alternateBuffer = buffer;
}

function announceSwapCommand({ script }: Editor, { command, line }: EditOptions): boolean {
  const keys = command !== undefined ? `:${command}\r` : typeof line === "number" && line > 1 ? `${line}G` : "";
  if (keys === "" || script.vimVariable("swapcommand") !== "") return false;
  script.setVimVariable("swapcommand", keys);
  return true;
}

function editOther(editor: Editor, target: Bytes | Buffer | undefined, hide: boolean, options: EditOptions): boolean {
  const { window, buffer: old } = editor;
  const { alternateBuffer } = window;
  setAlternate(editor, old);
  if (!options.newWindow) saveVisit(editor, window);
  const buffer = typeof target === "object"
    ? target
    : addBuffer(editor, target, { listed: !options.help, reuseCurrent: true });
  if (window.alternateBuffer === buffer && alternateBuffer) window.alternateBuffer = alternateBuffer;
  const { buffer: current } = editor;
  if (buffer.loaded) checkFileTimes(editor, buffer);
  if (!buffer.valid || editor.buffer !== current || editor.script.aborting) return false;
  const remembers = options.line === "remembered" || (options.line === undefined && buffer.loaded);
  const position = remembers ? rememberedPosition(editor, buffer) : undefined;
  if (buffer !== current) {
    const outcome = exchangeBuffer(editor, buffer, hide, options);
    if (outcome !== "exchanged") return outcome === "entered";
  }
  return finishEditing(editor, options, position);
}

/** "entered": an autocommand has gone to the buffer already. */
function exchangeBuffer(
  editor: Editor,
  buffer: Buffer,
  hide: boolean,
  options: EditOptions,
): "exchanged" | "entered" | "aborted" {
  fireEvent(editor, "BufLeave");
  if (!buffer.valid) throw vimError("E143", buffer.name ?? "");
  if (editor.script.aborting) return "aborted";
  if (buffer === editor.buffer) return "entered";
  const { window } = editor;
  const { closing } = window;
  adoptGlobalOptions(editor, buffer);
  closeUndoBlock(editor);
  window.closing = true;
  buffer.locks++;
  try {
    releaseBuffer(editor, window.buffer, hide ? "keep" : "unload", { window, passing: options.newWindow });
  } finally {
    window.closing = closing;
    buffer.locks--;
  }
  if (editor.script.aborting && window.buffer.loaded) return "aborted";
  if (buffer === editor.buffer) return ensureLiveBuffer(editor, window), "entered";
  editor.window.buffer = buffer;
  if (window !== editor.window) ensureLiveBuffer(editor, window);
  restoreVisit(editor);
  return "exchanged";
}

function editAgain(editor: Editor, options: EditOptions): boolean {
  const { window, buffer } = editor;
  const position = typeof options.line === "number" || editor.options.cpoptions.includes("g")
    ? undefined
    : window.cursor;
  if (options.keepText && buffer.loaded) return finishEditing(editor, options, position);
  if (buffer.loaded && buffer.name === undefined) throw vimError("E32");
  const { undoreload } = editor.options;
  const undoable = buffer.loaded && !buffer.neverLoaded &&
    (undoreload < 0 || buffer.lineCount <= undoreload);
  setMark(editor, '"');
  closeUndoBlock(editor);
  emptyBuffer(editor, buffer, undoable ? "undoableReload" : "reload");
  if (!buffer.valid) throw vimError("E143", buffer.name ?? "");
  if (buffer !== editor.buffer) return false;
  buffer.notEdited = false;
  return finishEditing(editor, options, position, undoable);
}

function finishEditing(editor: Editor, options: EditOptions, remembered?: Position, undoable = false): boolean {
  const { buffer } = editor;
  const wasLoaded = buffer.loaded;
  if (options.help) makeHelpBuffer(editor);
  if (options.help || buffer.options.buftype !== "help") setListed(editor, buffer, !options.help);
  if (buffer !== editor.buffer) return false;
  eventsOf(editor).didFiletype = false;
  checkArgumentIndex(editor, editor.window);
  resetView(editor.window);
  followBufferDirectory(editor);
  if (wasLoaded) {
    applyModelines(editor, "window");
    fireEvent(editor, "BufEnter");
    fireEvent(editor, "BufWinEnter");
  } else openBuffer(editor, { fileOptions: options.fileOptions, bang: options.force, undoable, isEdited: true });
  const { window } = editor;
  const wasScrolled = window.topLine !== 1;
  checkArgumentIndex(editor, window);
  didShowBuffer(editor, window);
  if (options.command === undefined) {
    placeCursor(editor, remembered ?? (typeof options.line === "number" ? at(options.line, -1) : undefined));
  }
  for (const other of windowsShowing(editor, editor.buffer)) {
    clampCursor(editor, other);
    other.topLine = Math.min(other.topLine, other.buffer.lineCount);
  }
  if (wasLoaded && !editor.options.shortmess.includes("F")) showFileInfo(editor);
  noteUse(editor);
  if (options.command !== undefined) editor.script.execute(options.command);
  if (wasScrolled || options.command !== undefined) scrollToCursor(editor, editor.window);
  else centreCursor(editor);
  return wasLoaded || !editor.script.aborting;
}

/** A column of -1 is not known. A cursor that an autocommand has moved stays where it is. */
function placeCursor(editor: Editor, position: Position | undefined): void {
  const { window, buffer } = editor;
  const { line, column } = window.cursor;
  if (line !== 1 || (column !== 0 && column !== skipBlanks(buffer.line(1)))) return;
  if (!position || position.line < 1) return toFirstNonBlank(editor, window, editor.exMode ? buffer.lineCount : 1);
  const target = Math.min(position.line, buffer.lineCount);
  if (position.column < 0 || editor.options.startofline) return toLineStart(editor, window, target);
  window.cursor = at(target, position.column);
  window.wantedColumn = undefined;
}
