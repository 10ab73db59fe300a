/** The buffer list: adding to it and finding things in it. */
import { vimError } from "../../errors/error.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { isNumber, type Value } from "../../script/value.ts";
import { bisect } from "../../text/bisect.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { clearMarks } from "../marks/mod.ts";
import { globToPattern, matchesFile } from "../paths/glob_pattern.ts";
import { homeRelative } from "../paths/resolve.ts";
import { matchesText } from "../patterns/compile.ts";
import { windowsShowing } from "../windows/find.ts";
import { isModified } from "./abandon.ts";
import { didCreateBuffer } from "./hooks.ts";
import { findBufferByName, nameBuffer } from "./names.ts";
import { copyGlobalOptions, resetFileOptions } from "./options.ts";
import { emptyBuffer, forgetContents } from "./unload.ts";
import { rememberPosition } from "./visits.ts";
import { unlessRefused } from "./carry_on.ts";

export function findBuffer({ buffers }: Editor, number: number): Buffer | undefined {
  const buffer = buffers.at(bisect(0, buffers.length, (index) => buffers[index].number < number));
  return buffer?.number === number ? buffer : undefined;
}

export function alternateBuffer(editor: Editor): Buffer | undefined {
  const buffer = editor.window.alternateBuffer;
  return buffer?.valid ? buffer : undefined;
}

export interface AddOptions {
  /** The default is true. */
  readonly listed?: boolean;
  readonly line?: number;
  /** An empty, unnamed current buffer takes the name, in place of a new one. */
  readonly reuseCurrent?: boolean;
  readonly dummy?: boolean;
}

export function isCurrentBufferReusable(editor: Editor): boolean {
  const { buffer } = editor;
  return buffer.fullPath === undefined && buffer.lineCount === 1 && buffer.line(1) === "" &&
    buffer.options.buftype !== "quickfix" && !isModified(editor, buffer) && windowsShowing(editor, buffer).length <= 1;
}

/** The buffer for a file, which is made if there is none; it is not loaded. Without a name it is always a new one. */
export function addBuffer(editor: Editor, name: Bytes | undefined, options: AddOptions = {}): Buffer {
  const { listed = true, line = 0, dummy = false } = options;
  const known = name && !dummy ? findBufferByName(editor, name) : undefined;
  if (known) {
    if (line > 0) rememberPosition(known, editor.window, at(line));
    if (listed) setListed(editor, known, true);
    return known;
  }
  const buffer = (options.reuseCurrent ? recycleCurrentBuffer(editor) : undefined) ?? createBuffer(editor);
  buffer.isDummy = dummy;
  nameBuffer(editor, buffer, name || undefined);
  buffer.options.buflisted = listed;

  buffer.neverLoaded = true;
  buffer.visits = [{ slots: [], window: editor.window, position: at(line), options: undefined }];
  didCreateBuffer(editor, buffer);
  if (!dummy) fireEvent(editor, "BufNew", { buffer });
  if (!dummy && listed && buffer.valid) fireEvent(editor, "BufAdd", { buffer });
  return buffer;
}

function createBuffer(editor: Editor): Buffer {
  const buffer = new Buffer(++editor.lastBufferNumber, editor.options);
  resetFileOptions(editor, buffer);
  editor.buffers.push(buffer);
  return buffer;
}

function recycleCurrentBuffer(editor: Editor): Buffer | undefined {
  const { buffer } = editor;
  if (!isCurrentBufferReusable(editor)) return undefined;
  emptyBuffer(editor, buffer, "wipe");
  if (buffer !== editor.buffer) return undefined;
  forgetContents(editor, buffer);
  clearMarks(buffer);
  copyGlobalOptions(editor, buffer);
  buffer.hasOwnOptions = true;
  return buffer;
}

export function setListed(editor: Editor, buffer: Buffer, listed: boolean): void {
  if (buffer.options.buflisted === listed) return;
  buffer.options.buflisted = listed;
  fireEvent(editor, listed ? "BufAdd" : "BufDelete", { buffer });
}

export function bufferNameMatches(editor: Editor, buffer: Buffer, pattern: Bytes): boolean {
  const flags = { ignoreCase: editor.options.fileignorecase, magic: true };
  const isPlain = !flags.ignoreCase && /^[\w/-]+$/.test(pattern);
  const fits = (name?: Bytes) =>
    name !== undefined && (isPlain ? name.includes(pattern) : matchesText(editor, pattern, name, flags));
  return fits(buffer.name) || fits(buffer.fullPath) ||
    (pattern.includes("~") && fits(buffer.fullPath && homeRelative(editor, buffer.fullPath)));
}

/** All matches of the first reading of the file pattern that has any. Listed buffers come before the others. */
function buffersMatching(editor: Editor, glob: Bytes, candidates: readonly Buffer[] = editor.buffers): Buffer[] {
  if (glob === "%") return [editor.buffer];
  if (glob === "#" || (glob === "%%" && editor.script.isVim9)) return [alternateBuffer(editor) ?? []].flat();
  const whole = globToPattern(glob);
  const loose = whole.replace(/^\^/, "").replace(/\$$/, "");
  const [start, end] = [whole[0] === "^" ? "^" : "", whole.endsWith("$") ? "$" : ""];
  let ambiguous: Buffer[] = [];
  for (const listed of [true, false]) {
    let left = candidates.filter((buffer) => buffer.options.buflisted === listed && !buffer.isDummy);
    left = left.filter((buffer) => bufferNameMatches(editor, buffer, loose));
    for (const pattern of [loose, start + loose, loose + end, whole]) {
      const found = pattern === loose ? left : left.filter((buffer) => bufferNameMatches(editor, buffer, pattern));
      if (found.length === 1) return found;
      if (found.length > 1) ambiguous = found;
    }
    if (ambiguous.length > 0) break;
  }
  return ambiguous;
}

export function findBufferByPattern(editor: Editor, glob: Bytes, candidates?: readonly Buffer[]): Buffer {
  // A bad pattern is an error even where there is no name to try it on.
  if (glob.includes("\\")) matchesFile(editor, glob, "");
  const found = buffersMatching(editor, glob, candidates);
  if (found.length !== 1) throw vimError(found.length === 0 ? "E94" : "E93", glob);
  return found[0];
}

/** The buffer that a builtin function's `{buf}` stands for: a number, "", "%", "#", "$" or a file pattern. */
export function bufferArgument(editor: Editor, value: Value | undefined): Buffer | undefined {
  if (value === undefined || value === "") return editor.buffer;
  if (isNumber(value)) return value === 0 ? alternateBuffer(editor) : findBuffer(editor, Number(value));
  if (typeof value !== "string") return void toNumber(value);
  if (value === "$") return editor.buffers.at(-1);
  const found = unlessRefused(() => buffersMatching(editor, value)) ?? [];
  return found.length === 1 ? found[0] : exactBufferArgument(editor, value);
}

/** Like {@link bufferArgument}, but a name that fits no buffer is an error. */
export function namedBufferArgument(editor: Editor, value: Value): Buffer | undefined {
  const buffer = bufferArgument(editor, value);
  if (buffer || typeof value !== "string") return buffer;
  throw vimError(unlessRefused(() => buffersMatching(editor, value))?.length ? "E93" : "E94", value);
}

/** As `bufexists()` reads its argument: a number or an exact name. */
export function exactBufferArgument(editor: Editor, value: Value): Buffer | undefined {
  if (isNumber(value)) return bufferArgument(editor, value);
  if (typeof value !== "string" || value === "") return undefined;
  return findBufferByName(editor, value) ?? editor.buffers.find(({ name }) => name === value);
}

/** {@link bufferArgument} for a function that refuses a buffer which does not exist. */
export function requireBuffer(editor: Editor, value: Value | undefined): Buffer {
  const name = toText(value ?? "");
  const buffer = bufferArgument(editor, value);
  if (buffer === undefined) throw vimError("E158", name);
  return buffer;
}
